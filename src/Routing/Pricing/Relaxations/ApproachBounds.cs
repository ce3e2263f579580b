using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The <see cref="LoadRelaxation"/> from the other end: for each customer and load, a lower bound on the reduced cost
/// of getting there with that much still on board, or more. Each stop on the way counts at its least.
/// </summary>
internal sealed class ApproachBounds
{
    private const int Depot = -1;

    private readonly PricedProblem problem;
    private readonly ArcTable table;

    // By steps × stride + customer: the least cost, where it comes from, and the least that comes from elsewhere.
    private readonly float[] best;
    private readonly float[] second;
    private readonly int[] before;

    [MethodImpl(Jit.Hot)]
    public ApproachBounds(PricedProblem problem)
    {
        (this.problem, table) = (problem, problem.Table);
        var steps = problem.Subproblem.Arcs.Steps;
        int cells = (steps.Max + 1) * table.Stride;
        (best, second, before) = (new float[cells], new float[cells], new int[cells]);
        for (int load = steps.Max; load > 0; load--)
        {
            LeaveDepot(load, steps);
            for (int from = 0; from < table.Count; from++)
            {
                if (load + steps.Of[table.Customers[from]] is var arrived && arrived <= steps.Max)
                {
                    Leave(from, (arrived * table.Stride) + from, load, (float)steps.LeastMassKg[load]);
                }
            }
        }
    }

    /// <summary>By the table's number. It includes setting off and the charge for the whole load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float To(int number, int load) => best[(load * table.Stride) + number];

    [MethodImpl(Jit.Hot)]
    private void LeaveDepot(int load, LoadSteps steps)
    {
        float setOff = (float)(problem.SetOff + problem.Duals.LeastChargeForLoad(steps.LeastSize[load])),
            cargoKg = (float)steps.LeastMassKg[load];
        for (int to = 0, cell = load * table.Stride; to < table.Stride; to++, cell++)
        {
            best[cell] = setOff + problem.Out[to] + (problem.OutPerKg[to] * cargoKg);
            (second[cell], before[cell]) = (float.PositiveInfinity, Depot);
        }
    }

    /// <summary>Serves a customer, and drives on to every other but the one that it came from.</summary>
    [MethodImpl(Jit.Hot)]
    private void Leave(int from, int arrival, int load, float cargoKg)
    {
        var (empty, perKg, _, _) = table.Outward;
        var served = Vector256.Create(best[arrival] + problem.LeastStopCosts[from]);
        var servedOtherwise = Vector256.Create(second[arrival] + problem.LeastStopCosts[from]);
        var (cameFrom, source) = (Vector256.Create(before[arrival]), Vector256.Create(from));
        for (int to = 0, arc = from * table.Stride, cell = load * table.Stride; to < table.Stride; to += Lanes)
        {
            var turnsBack = Vector256.Equals(Vector256<int>.Indices + Vector256.Create(to), cameFrom).AsSingle();
            var cost =
                Vector256.ConditionalSelect(turnsBack, servedOtherwise, served)
                + Load(empty, arc + to)
                + (Load(perKg, arc + to) * cargoKg);
            var known = Load(best, cell + to);
            Vector256
                .ConditionalSelect(
                    Vector256.LessThan(cost, known).AsInt32(),
                    source,
                    Vector256.Create(before, cell + to)
                )
                .CopyTo(before, cell + to);
            Vector256.MinNative(Load(second, cell + to), Vector256.MaxNative(cost, known)).CopyTo(second, cell + to);
            Vector256.MinNative(known, cost).CopyTo(best, cell + to);
        }
    }
}
