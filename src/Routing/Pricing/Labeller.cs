using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eelrp.Routing.Networks;
using Eelrp.Routing.Rules;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>
/// Grows routes from the depot in order of load, under every rule of the model, and drops those that cannot end below
/// the threshold. Subclasses say which labels are worth keeping and what to do with finished routes.
/// </summary>
internal abstract class Labeller
{
    private readonly CompletionBounds bounds;
    private readonly CompletionTable completions;
    private readonly float[] arcCosts;
    private readonly List<Step>?[] stepsByLoad;
    private Label[] labels = new Label[256];
    private long stepsTried;

    protected Labeller(Subproblem subproblem, DualPrices duals, CompletionBounds bounds, CompletionTable completions)
    {
        (Subproblem, Duals, this.bounds, this.completions) = (subproblem, duals, bounds, completions);
        Dominance = new Dominance(subproblem.Network, subproblem.Rules);
        int n = CustomerCount = subproblem.CanServe.Length;
        stepsByLoad = new List<Step>?[subproblem.Arcs.Steps.Most + 1];

        // Row 0 is the depot's.
        arcCosts = new float[(n + 1) * n];
        for (int to = 0; to < n; to++)
        {
            double fromDepot = subproblem.Vehicle.EmptyCost(subproblem.LegsOut[to]);
            arcCosts[to] = (float)(double.IsFinite(fromDepot) ? duals.Task.CostWeight * fromDepot : fromDepot);
            for (int from = 0; from < n; from++)
            {
                arcCosts[((from + 1) * n) + to] = bounds.ArcCost(from, to);
            }
        }
    }

    public int LabelCount { get; private set; }

    protected Subproblem Subproblem { get; }

    protected DualPrices Duals { get; }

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
        double reduced = (Duals.Task.CostWeight * cost) - Duals.Task.RoutePrice;
        labels[LabelCount++] = new Label
        {
            Route = start,
            Cost = cost,
            Reduced = reduced,
            Customer = -1,
        };
        Offer(0, 0);
        for (int load = 1; load < stepsByLoad.Length; load++)
        {
            var steps = CollectionsMarshal.AsSpan(stepsByLoad[load]);
            steps.Sort();
            for (int i = 0, kept = 0; i < steps.Length && kept < Beam; i++)
            {
                if (
                    LabelCount >= Duals.Task.MostLabels
                    || stepsTried >= (long)Labelling.StepsPerLabel * Duals.Task.MostLabels
                    || HasEnough
                    || cancellation.IsCancellationRequested
                )
                {
                    return false;
                }

                kept += TryTake(steps[i], load) ? 1 : 0;
            }

            stepsByLoad[load] = null;
        }

        return true;
    }

    protected ref Label LabelAt(int index) => ref labels[index];

    /// <summary>What a label remembers once it has reached the customer.</summary>
    protected virtual Bits Remember(Bits memory, int customer) => memory.With(customer);

    protected virtual bool IsWorthTrying(int load, int customer, float promise) => true;

    /// <summary>Whether the new label is worth extending. If so, the subclass may note it.</summary>
    protected abstract bool Keep(int index, int load);

    /// <summary>The label can drive home, for a reduced cost below the threshold.</summary>
    protected abstract void Finish(int index, double reduced, double cost);

    protected Tour ToTour(int index, double cost)
    {
        var stops = new List<int>();
        for (int at = index; at != 0; at = labels[at].Parent)
        {
            stops.Add(labels[at].Customer);
        }

        stops.Reverse();
        return new Tour(Subproblem.Depot, Subproblem.VehicleIndex, [.. stops], cost, labels[index].Route.Load);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryTake(in Step step, int load)
    {
        if (LabelCount == labels.Length)
        {
            Array.Resize(ref labels, 2 * LabelCount);
        }

        var task = Duals.Task;
        ref readonly var parent = ref labels[step.Parent];
        ref var label = ref labels[LabelCount];
        int customer = step.Customer;
        label = parent;
        if (
            !Subproblem.Rules.TryExtend(
                ref label.Route,
                LegBetween(parent.Customer, customer),
                Subproblem.Network.Stops[customer]
            )
        )
        {
            return false;
        }

        (label.Customer, label.Parent, label.Memory) = (customer, step.Parent, Remember(parent.Memory, customer));
        label.Cost = Subproblem.Rules.Cost(label.Route);
        label.Reduced +=
            (task.CostWeight * (label.Cost - parent.Cost))
            - (task.LoadPrice * (label.Route.Load - parent.Route.Load))
            - Duals.Earned(parent.Customer, customer)
            + Duals.Charge(ref label.Odd, customer);
        if (!Keep(LabelCount, load))
        {
            return false;
        }

        int index = LabelCount++;
        double cost = Subproblem.Rules.CostAtHome(label.Route, Subproblem.LegsHome[customer]);
        if (
            double.IsFinite(cost)
            && label.Reduced + (task.CostWeight * (cost - label.Cost)) is var reduced
            && reduced < task.Threshold
        )
        {
            Finish(index, reduced, cost);
        }

        Offer(index, load);
        return true;
    }

    private ref readonly Leg LegBetween(int from, int to) =>
        ref from < 0 ? ref Subproblem.LegsOut[to] : ref Subproblem.Arcs.Legs[(from * CustomerCount) + to];

    /// <summary>Queues each next stop from which the route could still end below the threshold.</summary>
    [MethodImpl(Jit.Hot)]
    private void Offer(int index, int load)
    {
        ref readonly var label = ref labels[index];
        var steps = Subproblem.Arcs.Steps;
        int room = steps.Within(Subproblem.Rules.MostLoad - label.Route.Load);
        var rest = completions.Within(room);
        var arcs = arcCosts.AsSpan((label.Customer + 1) * CustomerCount, CustomerCount);
        float allowance = MathF.BitIncrement((float)(Duals.Task.Threshold + bounds.Margin - label.Reduced));
        var vehicle = Subproblem.Vehicle;
        double kwhPrice = Subproblem.Arcs.PerKg is null ? 0 : Duals.Task.CostWeight * vehicle.Costs.PerKwh;
        double kwhPerKgSoFar = label.Route.Energy.KwhPerLaterKg(vehicle);
        for (int next = 0; next < rest.Length; next++)
        {
            float ahead = arcs[next] + rest[next];
            if (!(ahead < allowance) || label.Memory.Contains(next) || load + steps.Of[next] > steps.Most)
            {
                continue;
            }

            if (kwhPrice > 0)
            {
                double kwhPerKg = kwhPerKgSoFar + vehicle.KwhPerKg(LegBetween(label.Customer, next));
                ahead = arcs[next] + completions.WithCargo(room, next, (float)(kwhPrice * kwhPerKg));
            }

            float promise = (float)(label.Reduced + ahead);
            if (ahead < allowance && IsWorthTrying(load + steps.Of[next], next, promise))
            {
                (stepsByLoad[load + steps.Of[next]] ??= []).Add(new Step(promise, index, next));
                stepsTried++;
            }
        }
    }

    /// <param name="Promise">
    /// A lower bound on the reduced cost of any route that takes this step. The step's own triple charge may not be
    /// added to it, since the bound on the rest can have paired the same visit.
    /// </param>
    private readonly record struct Step(float Promise, int Parent, int Customer) : IComparable<Step>
    {
        public int CompareTo(Step other) =>
            Promise < other.Promise ? -1
            : Promise > other.Promise ? 1
            : 0;
    }
}
