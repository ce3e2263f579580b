using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Pricing.Relaxations;
using Eelrp.Routing.Resources;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <param name="completionBound">A lower bound on any route that takes the step, but for single precision.</param>
internal delegate void StepVisitor(int index, in Label label, int next, float completionBound);

/// <summary>
/// Grows routes from the depot in order of load, under every rule of the model, and drops those that cannot end below
/// the threshold. Subclasses say which labels are worth keeping and what to do with finished routes.
/// </summary>
internal abstract class Labeller : IDisposable
{
    private readonly PricedProblem problem;
    private readonly CompletionTable completions;
    private readonly List<Step>?[] stepsByLoad;

    /// <summary>No further trip, with its reload, adds less to the reduced cost. It is at most 0.</summary>
    private readonly double leastPerTrip;
    private Label[] labels = ArrayPool<Label>.Shared.Rent(4096);
    private long stepsTried;

    protected Labeller(PricedProblem problem, CompletionTable completions)
    {
        (Subproblem, Duals, this.problem, this.completions) = (problem.Subproblem, problem.Duals, problem, completions);
        Dominance = new Dominance(Subproblem.Network, Subproblem.Rules);
        CustomerCount = Subproblem.CanServe.Length;
        stepsByLoad = new List<Step>?[Subproblem.MaxRouteSteps + 1];
        leastPerTrip = Subproblem.Vehicle.MaxTrips > 1 ? Math.Min(0, LeastOfAnyTrip()) : 0;
    }

    public int LabelCount { get; private set; }

    /// <summary>No label takes more load steps.</summary>
    public int MaxSteps { get; init; } = int.MaxValue;

    protected Subproblem Subproblem { get; }

    protected TaskDuals Duals { get; }

    protected Dominance Dominance { get; }

    protected int CustomerCount { get; }

    /// <summary>How many labels of one load are extended, the most promising first.</summary>
    protected virtual int Beam => int.MaxValue;

    protected virtual bool HasEnough => false;

    /// <summary>False if it gave up.</summary>
    public bool Run(CancellationToken cancellation)
    {
        var start = Subproblem.Rules.Start;
        double cost = Subproblem.Rules.Cost(start);
        double reduced = (Duals.Task.CostWeight * cost) - Duals.Task.RouteDual;
        labels[LabelCount++] = new Label
        {
            Route = start,
            Cost = cost,
            Reduced = reduced,
            Customer = -1,
        };
        Offer(0);
        for (int load = 1; load < stepsByLoad.Length; load++)
        {
            var steps = CollectionsMarshal.AsSpan(stepsByLoad[load]);
            steps.Sort();
            for (int i = 0, kept = 0; i < steps.Length && kept < Beam; i++)
            {
                if (
                    LabelCount >= Duals.Task.MaxLabels
                    || stepsTried >= (long)Labelling.StepsPerLabel * Duals.Task.MaxLabels
                    || HasEnough
                    || cancellation.IsCancellationRequested
                )
                {
                    return false;
                }

                kept += Take(steps[i], load);
            }

            stepsByLoad[load] = null;
        }

        return true;
    }

    /// <summary>Shows every step from its labels by which these bounds let a route end below the threshold.</summary>
    public void ForEachStep(CompletionTable bounds, StepVisitor visit)
    {
        for (int index = 0; index < LabelCount; index++)
        {
            Scan(index, labels[index], bounds, new Visiting(visit));
        }
    }

    /// <summary>What each kg that is still to be delivered costs on the way so far.</summary>
    public double CostPerLaterKg(in Label label) =>
        Duals.Task.CostWeight * Subproblem.Vehicle.Costs.PerKwh * label.Route.Energy.KwhPerLaterKg(Subproblem.Vehicle);

    public List<int> StopsOf(int index)
    {
        var stops = new List<int>();
        for (int at = index; at != 0; at = labels[at].Parent)
        {
            stops.Add(labels[at].Customer);
        }

        stops.Reverse();
        return stops;
    }

    public void Dispose() => ArrayPool<Label>.Shared.Return(labels);

    protected ref Label LabelAt(int index) => ref labels[index];

    /// <summary>What a label remembers once it has reached the customer.</summary>
    protected virtual Bits Remember(Bits memory, int customer) => memory.With(customer);

    protected virtual bool IsWorthTrying(int load, int customer, float completionBound) => true;

    /// <summary>Whether the new label is worth extending. If so, the subclass may note it.</summary>
    protected abstract bool Keep(int index);

    /// <summary>The label can drive home, for a reduced cost below the threshold.</summary>
    protected abstract void Finish(int index, double reduced, double cost);

    protected Tour ToTour(int index, double cost)
    {
        var stops = StopsOf(index);
        int[] reloads = labels[index].Route.Reloads > 0 ? new int[labels[index].Route.Reloads] : [];
        for (int at = index, place = stops.Count - 1; labels[at].Route.Reloads > 0; at = labels[at].Parent, place--)
        {
            reloads[labels[at].Route.Reloads - 1] = place;
        }

        return new Tour(Subproblem.Depot, Subproblem.VehicleIndex, [.. stops], cost, labels[index].Route.TotalLoad)
        {
            Reloads = reloads,
        };
    }

    private double LeastOfAnyTrip()
    {
        var rest = completions.Within(Subproblem.Arcs.Steps.Max, 0);
        return problem.PerTrip
            - problem.Margin
            + Enumerable
                .Range(0, problem.Table.Count)
                .Min(c => (double)problem.Out[c] + rest.At(c, problem.OutPerKg[c]));
    }

    /// <summary>
    /// Returns how many labels it keeps. A trip leaves when the last of its orders is ready, which is not yet known, so
    /// it starts once for each such time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take(in Step step, int load)
    {
        double own = Subproblem.Network.Stops[step.Customer].ReadyAt;
        int kept = TryTake(step, load, own) ? 1 : 0;
        foreach (
            double readyAt in Subproblem.Network.HasReadyTimes && (step.Parent == 0 || step.Reloads)
                ? Subproblem.ReadyTimes
                : []
        )
        {
            kept += readyAt > own && TryTake(step, load, readyAt) ? 1 : 0;
        }

        return kept;
    }

    /// <param name="readyAt">What a trip that starts with this step waits for.</param>
    [MethodImpl(Jit.Hot)]
    private bool TryTake(in Step step, int load, double readyAt)
    {
        if (LabelCount == labels.Length)
        {
            var more = ArrayPool<Label>.Shared.Rent(4 * LabelCount);
            labels.CopyTo(more, 0);
            ArrayPool<Label>.Shared.Return(labels);
            labels = more;
        }

        var task = Duals.Task;
        ref readonly var parent = ref labels[step.Parent];
        ref var label = ref labels[LabelCount];
        int customer = step.Customer,
            from = step.Reloads ? -1 : parent.Customer;
        var stop = Subproblem.Network.Stops[customer];
        label = parent;
        if (step.Reloads)
        {
            Subproblem.Rules.TryReload(ref label.Route, Subproblem.LegsHome[parent.Customer]);
        }

        if (from < 0)
        {
            RouteRules.WaitFor(ref label.Route, readyAt);
        }

        // A later time that needs no wait gives the same label as the order's own.
        bool isRepeat = readyAt > stop.ReadyAt && !label.Route.OwesOrder;
        if (isRepeat || !Subproblem.Rules.TryExtend(ref label.Route, LegBetween(from, customer), stop))
        {
            return false;
        }

        (label.Customer, label.Parent, label.Memory) = (customer, step.Parent, Remember(parent.Memory, customer));
        (label.Cost, label.Steps) = (Subproblem.Rules.Cost(label.Route), load);
        label.Reduced +=
            (task.CostWeight * (label.Cost - parent.Cost))
            - (task.LoadDual * (label.Route.TotalLoad - parent.Route.TotalLoad))
            - (step.Reloads ? Duals.EarnedAfterReload(parent.Customer, customer) : Duals.Earned(from, customer))
            + Duals.Charge(ref label.Odd, customer);
        if (double.IsPositiveInfinity(label.Reduced) || !Keep(LabelCount))
        {
            return false;
        }

        int index = LabelCount++;
        double cost = Subproblem.Rules.CostAtHome(label.Route, Subproblem.LegsHome[customer]);
        if (
            double.IsFinite(cost)
            && label.Reduced + (task.CostWeight * (cost - label.Cost)) is var reduced
            && reduced < task.Threshold
            && (reduced += Duals.ChargeForLoad(label.Route.TotalLoad)) < task.Threshold
        )
        {
            Finish(index, reduced, cost);
        }

        Offer(index);
        return true;
    }

    private ref readonly Leg LegBetween(int from, int to) =>
        ref from < 0 ? ref Subproblem.LegsOut[to] : ref Subproblem.Arcs.Legs[(to * CustomerCount) + from];

    /// <summary>Queues each next stop from which the route could still end below the threshold.</summary>
    private void Offer(int index)
    {
        Scan(index, labels[index], completions, new Queueing(this, reloads: false));
        if (index > 0 && Subproblem.Vehicle.MaxTrips > 1)
        {
            OfferTrips(index);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void OfferTrips(int index)
    {
        var atDepot = labels[index];
        if (Subproblem.Rules.TryReload(ref atDepot.Route, Subproblem.LegsHome[atDepot.Customer]))
        {
            atDepot.Reduced += Duals.Task.CostWeight * (Subproblem.Rules.Cost(atDepot.Route) - atDepot.Cost);
            atDepot.Customer = -1;
            Scan(index, atDepot, completions, new Queueing(this, reloads: true));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Scan<TSink>(int index, in Label label, CompletionTable bounds, TSink sink)
        where TSink : struct, IStepSink
    {
        // The bounds cover only the present trip.
        int tripsLeft = Subproblem.Vehicle.MaxTrips - 1 - label.Route.Reloads;
        double reduced = label.Reduced + (tripsLeft * leastPerTrip) - Duals.MaxEarnedByReloads;
        var (steps, table) = (Subproblem.Arcs.Steps, problem.Table);
        int row = label.Customer < 0 ? 0 : table.NumberOf[label.Customer] * table.Stride;
        var (costs, costsPerKg) =
            label.Customer < 0 ? (problem.Out, problem.OutPerKg) : (table.Outward.Empty, table.Outward.PerKg);
        var rest = bounds.Within(
            steps.Within(Subproblem.Rules.MaxLoad - label.Route.Load.Delivery),
            (float)CostPerLaterKg(label)
        );
        var allowance = Vector256.Create(
            MathF.BitIncrement(
                (float)Math.Min(Duals.Task.Threshold + problem.Margin - reduced, CompletionTable.Unreachable / 2)
            )
        );
        for (int first = 0; first < table.Stride; first += ArcTable.Lanes)
        {
            var ahead = ArcTable.Load(costs, row + first) + rest.From(first, ArcTable.Load(costsPerKg, row + first));
            for (
                uint lanes = Vector256.LessThan(ahead, allowance).ExtractMostSignificantBits();
                lanes != 0;
                lanes &= lanes - 1
            )
            {
                int lane = BitOperations.TrailingZeroCount(lanes),
                    next = table.Customers[first + lane];
                if (!label.Memory.Contains(next))
                {
                    sink.Take(index, label, next, (float)(reduced + ahead[lane]));
                }
            }
        }
    }

    /// <summary>As a struct, it is compiled into the loop.</summary>
    private interface IStepSink
    {
        void Take(int index, in Label label, int next, float completionBound);
    }

    private readonly struct Queueing(Labeller labeller, bool reloads) : IStepSink
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int index, in Label label, int next, float completionBound)
        {
            int heavier = label.Steps + labeller.Subproblem.Arcs.Steps.Of[next];
            if (
                heavier <= Math.Min(labeller.stepsByLoad.Length - 1, labeller.MaxSteps)
                && labeller.IsWorthTrying(heavier, next, completionBound)
            )
            {
                (labeller.stepsByLoad[heavier] ??= []).Add(new Step(completionBound, index, (short)next, reloads));
                labeller.stepsTried++;
            }
        }
    }

    private readonly struct Visiting(StepVisitor visit) : IStepSink
    {
        public void Take(int index, in Label label, int next, float completionBound) =>
            visit(index, label, next, completionBound);
    }

    /// <param name="CompletionBound">
    /// A lower bound on the reduced cost of any route that takes this step. The step's own subset-row charge may not be
    /// added to it, since the bound on the rest can have paired the same visit.
    /// </param>
    private readonly record struct Step(float CompletionBound, int Parent, short Customer, bool Reloads)
        : IComparable<Step>
    {
        public int CompareTo(Step other) =>
            CompletionBound < other.CompletionBound ? -1
            : CompletionBound > other.CompletionBound ? 1
            : 0;
    }
}
