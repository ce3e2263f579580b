using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Contracts;
using Eelrp.Routing;
using Eelrp.Routing.Networks;

namespace Eelrp.Master.Benders.Relaxation;

/// <summary>
/// The routing LP as min c·x, with x in a box and each row of A·x in a range, stored by columns for first-order steps.
/// The routes come first in x, then the depots, then the optional orders. Step sizes are Pock and Chambolle's diagonal
/// ones.
/// </summary>
internal sealed class ScaledLp
{
    private readonly Network network;
    private readonly RowSet rows;
    private readonly List<int> starts = [0];
    private readonly List<(int Row, float Value)> entries = [];
    private readonly List<(double Cost, double Lower, double Upper, double Step)> columns = [];
    private readonly (double Lower, double Upper, double Step, double Stiffness)[] ranges;
    private readonly double[] rowSums;

    public ScaledLp(
        Network network,
        RowSet rows,
        IReadOnlyList<Tour> routes,
        IReadOnlyList<Interval> opening,
        double costUnit
    )
    {
        (this.network, this.rows, rowSums) = (network, rows, new double[rows.Count]);
        var coefficients = new List<(int Row, double Value)>();
        foreach (var route in routes)
        {
            rows.Coefficients(route, 0, coefficients);
            AddColumn(coefficients, route.Cost / costUnit, new Interval(0, 1), pace: 1);
        }

        var terms = rows
            .All.SelectMany(
                (row, r) => rows.OpeningTerms(row).Select(term => (term.Depot, Entry: (r, term.Coefficient)))
            )
            .ToLookup(term => term.Depot, term => term.Entry);
        foreach (var (depot, range) in opening.Index())
        {
            AddColumn([.. terms[depot]], network.OpeningCost(depot) / costUnit, range, pace: range.IsPoint ? 0 : 2);
        }

        foreach (var (r, row) in rows.All.Index().Where(row => double.IsFinite(row.Item.OutsourceCost)))
        {
            AddColumn([(r, 1)], row.OutsourceCost / costUnit, new Interval(0, 1), pace: 1);
        }

        ranges =
        [
            .. rows.All.Select(
                (row, r) =>
                    (
                        row.Lower * rows.Scale(row),
                        row.Upper * rows.Scale(row),
                        1 / Math.Max(rowSums[r], 2 / Weight(row)),
                        Stiffness(row)
                    )
            ),
        ];
    }

    /// <summary>
    /// Moves x and the duals y by reflected steps that are pulled back towards where they began (Halpern's scheme).
    /// </summary>
    /// <param name="centre">The duals that y is held near.</param>
    /// <param name="reach">How far a customer's dual moves from the centre if no route serves it.</param>
    [MethodImpl(Jit.Hot)]
    public void Iterate(double[] x, double[] y, double[] centre, double reach, int steps)
    {
        double[] firstX = [.. x],
            firstY = [.. y],
            activity = new double[y.Length];
        var matrix = CollectionsMarshal.AsSpan(entries);
        var variables = CollectionsMarshal.AsSpan(columns);
        var firsts = CollectionsMarshal.AsSpan(starts);
        for (int step = 1; step <= steps; step++)
        {
            // The last step is a plain one, so that the result is within its bounds.
            double pull = 1.0 / (step + 1);
            bool isLast = step == steps;
            Array.Clear(activity);
            for (int c = 0; c < variables.Length; c++)
            {
                var column = matrix[firsts[c]..firsts[c + 1]];
                var (reduced, lower, upper, size) = variables[c];
                foreach (var (row, value) in column)
                {
                    reduced -= value * y[row];
                }

                double moved = double.ClampNative(x[c] - (size * reduced), lower, upper),
                    reflected = (2 * moved) - x[c];
                foreach (var (row, value) in Math.Abs(reflected) > 1e-9 ? column : [])
                {
                    activity[row] += value * reflected;
                }

                x[c] = isLast ? moved : double.Lerp(reflected, firstX[c], pull);
            }

            for (int r = 0; r < y.Length; r++)
            {
                var (lower, upper, size, stiffness) = ranges[r];
                double spring = size * stiffness / reach,
                    held = y[r] + (spring * centre[r]) - (size * activity[r]);
                double moved =
                    (double.MaxNative(held + (size * lower), 0) + double.MinNative(held + (size * upper), 0))
                    / (1 + spring);
                y[r] = isLast ? moved : double.Lerp((2 * moved) - y[r], firstY[r], pull);
            }
        }
    }

    // A cover's dual is of the size of an opening cost, and has to move that much faster.
    private static double Weight(Row row) => row.Kind == RowKind.OpenDepots ? 30 : 1;

    // How firmly a price is held, relative to a customer's. A depot's load sums many customers.
    private double Stiffness(Row row) =>
        row.Kind switch
        {
            RowKind.OpenDepots => 0,
            RowKind.DepotLoad => 0.1 * network.MaxShipped(row.Depot) * rows.Scale(row),
            RowKind.Overtime or RowKind.Co2 => 0.1 * network.CustomerCount,
            RowKind.Link => 0.3,
            _ => 1,
        };

    [MethodImpl(Jit.Hot)]
    private void AddColumn(List<(int Row, double Value)> column, double cost, Interval range, double pace)
    {
        double sum = 0;
        foreach (var (row, value) in column)
        {
            double scaled = value * rows.Scale(rows[row]),
                weight = Weight(rows[row]);
            entries.Add((row, (float)scaled));
            rowSums[row] += Math.Abs(scaled) * pace / weight;
            sum += Math.Abs(scaled) * weight;
        }

        starts.Add(entries.Count);
        columns.Add((cost, range.Lower, range.Upper, pace / Math.Max(sum, 1)));
    }
}
