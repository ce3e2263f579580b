using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Contracts;
using Eelrp.Routing;

namespace Eelrp.Master;

/// <summary>
/// Lagrangian prices for an LP that is too large for the simplex method: a few hundred steps of the primal-dual hybrid gradient
/// method with Halpern averaging (Lu and Yang 2024), going on from the last ones. A proximal term holds the prices near
/// those, which keeps column generation from swinging. They need not be optimal, since a cut is valid at any prices.
/// </summary>
internal sealed class FirstOrderEngine(Network network, double costUnit, double[] initialDuals) : ILpEngine
{
    private const int StepsPerRestart = 60;
    private const int Restarts = 3;

    private readonly Dictionary<Tour, double> shares = new(ReferenceEqualityComparer.Instance);
    private double[] opening = new double[network.Depots.Length];
    private double[] duals = initialDuals;

    public bool IsExact => false;

    public LpSolution Solve(RowSet rows, IReadOnlyList<Tour> routes, IReadOnlyList<(double Lower, double Upper)> opening, LpCosts costs, CancellationToken cancellation)
    {
        var lp = new ScaledLp(network, rows, routes, opening, costUnit, costs.Artificial / costUnit);
        double[] x = [.. routes.Select(route => shares.GetValueOrDefault(route)), .. this.opening];
        double[] y = [.. rows.All.Select((row, r) => r < duals.Length ? duals[r] / rows.Scale(row) / costUnit : 0)];
        double[] centre = [.. y];
        for (int restart = 0; restart < Restarts; restart++)
        {
            cancellation.ThrowIfCancellationRequested();
            lp.Iterate(x, y, centre, StepsPerRestart);
        }

        shares.Clear();
        for (int c = 0; c < routes.Count; c++)
        {
            if (x[c] > 0)
            {
                shares[routes[c]] = x[c];
            }
        }

        this.opening = x[routes.Count..];
        duals = [.. rows.All.Select((row, r) => y[r] * rows.Scale(row) * costUnit)];
        (Tour Route, double Share)[] used = [.. shares.Where(share => share.Value > 1e-6).Select(share => (share.Key, share.Value))];
        double objective = used.Sum(u => u.Route.Cost * u.Share) + opening.Index().Sum(o => o.Item.Lower < o.Item.Upper ? this.opening[o.Index] * network.OpeningCost(o.Index) : 0);
        return new LpSolution(objective, duals, used, this.opening, Math.Max(0, network.CustomerCount - used.Sum(u => u.Route.Stops.Length * u.Share)));
    }

    public void Restart(IReadOnlyList<int> keptRows) => duals = [.. keptRows.Select(row => duals.ElementAtOrDefault(row))];

    public void Dispose()
    {
    }

    /// <summary>min c·x with x in a box and each row of A·x in a range, stored by columns.</summary>
    private sealed class ScaledLp
    {
        private const double LoadStiffness = 0.1;
        private const double LinkStiffness = 0.3;

        // How far a customer's price moves in one solve if no route serves it, in cost units.
        private const double Reach = 0.1;

        private readonly List<int> starts = [0];
        private readonly List<(int Row, float Value)> entries = [];
        private readonly List<(double Cost, double Lower, double Upper, double Step)> columns = [];
        private readonly (double Lower, double Upper, double Step, double Stiffness)[] ranges;
        private readonly double mostPrice;

        public ScaledLp(Network network, RowSet rows, IReadOnlyList<Tour> routes, IReadOnlyList<(double Lower, double Upper)> opening, double costUnit, double mostPrice)
        {
            this.mostPrice = mostPrice;

            // Pock and Chambolle's diagonal steps, on variables that are first scaled by how large they tend to be.
            double[] rowSums = new double[rows.Count];
            var coefficients = new List<(int Row, double Value)>();
            foreach (var route in routes)
            {
                rows.Coefficients(route, 0, coefficients);
                AddColumn(coefficients, route.Cost, 0, 1, 1);
            }

            var terms = rows.All.SelectMany((row, r) => rows.OpeningTerms(row).Select(term => (term.Depot, Row: r, term.Coefficient))).ToLookup(term => term.Depot);
            foreach (var (depot, (lower, upper)) in opening.Index())
            {
                AddColumn([.. terms[depot].Select(term => (term.Row, term.Coefficient))], network.OpeningCost(depot), lower, upper, lower < upper ? 2 : 0);
            }

            ranges = [.. rows.All.Select((row, r) => (row.Lower * rows.Scale(row), row.Upper * rows.Scale(row), 1 / Math.Max(rowSums[r], 2 / Weight(row)), Stiffness(row)))];

            // How much violation it takes to move a price by one unit. A depot's load sums many customers.
            double Stiffness(Row row) => row.Kind switch
            {
                RowKind.OpenDepots => 0,
                RowKind.DepotLoad => LoadStiffness * network.MostShipped(row.Depot) * rows.Scale(row) / Reach,
                RowKind.Link => LinkStiffness / Reach,
                _ => 1 / Reach,
            };

            void AddColumn(List<(int Row, double Value)> column, double cost, double lower, double upper, double size)
            {
                double sum = 0;
                foreach (var (row, value) in column)
                {
                    double scaled = value * rows.Scale(rows[row]), weight = Weight(rows[row]);
                    entries.Add((row, (float)scaled));
                    rowSums[row] += Math.Abs(scaled) * size / weight;
                    sum += Math.Abs(scaled) * weight;
                }

                starts.Add(entries.Count);
                columns.Add((cost / costUnit, lower, upper, size / Math.Max(sum, 1)));
            }
        }

        // A cover's price is of the size of an opening cost, and has to move that much faster.
        private static double Weight(Row row) => row.Kind == RowKind.OpenDepots ? 30 : 1;

        [MethodImpl(Jit.Hot)]
        public void Iterate(double[] x, double[] y, double[] centre, int steps)
        {
            double[] anchorX = [.. x], anchorY = [.. y], activity = new double[y.Length];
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
                    double reduced = variables[c].Cost;
                    foreach (var (row, value) in column)
                    {
                        reduced -= value * y[row];
                    }

                    double moved = double.ClampNative(x[c] - (variables[c].Step * reduced), variables[c].Lower, variables[c].Upper), reflected = (2 * moved) - x[c];
                    if (Math.Abs(reflected) > 1e-9)
                    {
                        foreach (var (row, value) in column)
                        {
                            activity[row] += value * reflected;
                        }
                    }

                    x[c] = isLast ? moved : double.Lerp(reflected, anchorX[c], pull);
                }

                for (int r = 0; r < y.Length; r++)
                {
                    var (lower, upper, size, stiffness) = ranges[r];
                    double held = y[r] + (size * ((stiffness * centre[r]) - activity[r]));
                    double moved = (double.ClampNative(held + (size * lower), 0, mostPrice) + double.MinNative(held + (size * upper), 0)) / (1 + (size * stiffness));
                    y[r] = isLast ? moved : double.Lerp((2 * moved) - y[r], anchorY[r], pull);
                }
            }
        }
    }
}
