using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eelrp.Routing.Networks;
using static Eelrp.Routing.Pricing.Relaxations.ArcTable;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>
/// The tightest relaxation: ng-routes under <see cref="RelaxedRules"/>, which keep load, windows, shifts, wages, cargo
/// and energy together. Labels grow from the depot in layers, as long as the other relaxations leave them hope.
/// </summary>
internal sealed class RelaxedLabeller
{
    private readonly PricedProblem problem;
    private readonly ArcTable table;
    private readonly LoadSteps steps;
    private readonly RelaxedRules rules;
    private readonly Neighbourhoods neighbourhoods;
    private readonly CompletionTable byLoad;
    private readonly TimedCompletions? byTime;
    private readonly RelaxedFronts fronts;
    private readonly Anchors anchors;
    private readonly List<Step>?[] queued;
    private readonly Stack<List<Step>> spareLists = [];
    private readonly List<RelaxedLabel> labels = [];
    private readonly List<RelaxedLabel> hopefuls = [];
    private readonly List<(float Reduced, int Hopeful)> ranking = [];
    private readonly float limit;
    private long stepsQueued;

    public RelaxedLabeller(
        PricedProblem problem,
        Neighbourhoods neighbourhoods,
        CompletionTable byLoad,
        TimedCompletions? byTime
    )
    {
        (this.problem, this.neighbourhoods, this.byLoad, this.byTime) = (problem, neighbourhoods, byLoad, byTime);
        (table, steps, rules, anchors) = (problem.Table, problem.Subproblem.Arcs.Steps, new(problem), new(problem));
        fronts = new RelaxedFronts(table.Count, rules.Dominance);
        queued = new List<Step>?[rules.Layers];
        limit = (float)(2 * problem.Margin);
    }

    [MethodImpl(Jit.Hot)]
    public PricingResult Run(CancellationToken cancellation)
    {
        labels.Add(rules.Start);
        Offer(0, 0);
        bool isComplete = true;
        for (int layer = 1; layer < queued.Length && isComplete; layer++)
        {
            if (queued[layer] is { } waiting)
            {
                Rank(waiting);
                waiting.Clear();
                spareLists.Push(waiting);
                isComplete = Settle(layer) && !cancellation.IsCancellationRequested;
            }
        }

        return anchors.Result(atStart: false, isProof: isComplete, Trace) with
        {
            IsComplete = isComplete,
            Labels = labels.Count,
        };
    }

    /// <summary>Most steps fall to earlier layers, and need not be sorted.</summary>
    [MethodImpl(Jit.Hot)]
    private void Rank(List<Step> waiting)
    {
        hopefuls.Clear();
        ranking.Clear();
        var known = CollectionsMarshal.AsSpan(labels);
        var outward = table.Outward;
        RelaxedLabel label = default;
        foreach (var (parent, customer, slot) in CollectionsMarshal.AsSpan(waiting))
        {
            ref readonly var from = ref known[parent];
            var (arcs, row) = parent == 0 ? (rules.FromDepot, 0) : (outward, from.Customer * table.Stride);
            if (!rules.TryExtend(from, arcs, row + customer, customer, rules.Slots[customer][slot], ref label))
            {
                continue;
            }

            label.Parent = parent;
            label.Memory =
                parent == 0
                    ? 0
                    : neighbourhoods.Carry(table.Customers[from.Customer], from.Memory, table.Customers[customer]);
            if (!fronts.Dominate(label))
            {
                ranking.Add((label.Reduced, hopefuls.Count));
                hopefuls.Add(label);
            }
        }

        CollectionsMarshal.AsSpan(ranking).Sort();
    }

    /// <summary>False if it has to give up.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Settle(int layer)
    {
        foreach (var (_, hopeful) in CollectionsMarshal.AsSpan(ranking))
        {
            ref readonly var label = ref CollectionsMarshal.AsSpan(hopefuls)[hopeful];
            if (fronts.Dominate(label))
            {
                continue;
            }

            fronts.Add(label);
            labels.Add(label);
            anchors.Note(label.Customer, rules.AtHome(label) - problem.Margin, label.Load, labels.Count - 1);
            Offer(labels.Count - 1, layer);
            if (
                labels.Count > problem.Task.MaxLabels
                || stepsQueued > (long)Labelling.RelaxedStepsPerLabel * problem.Task.MaxLabels
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Queues each next stop from which the route could still pay.</summary>
    [MethodImpl(Jit.Hot)]
    private void Offer(int index, int layer)
    {
        var label = labels[index];
        var (arcs, row) = index == 0 ? (rules.FromDepot, 0) : (table.Outward, label.Customer * table.Stride);
        var (costs, costsPerKg, minutes, lastStarts) = (arcs.Empty, arcs.PerKg, arcs.Minutes, rules.LastStarts);
        var rest = byLoad.Within(steps.Within(rules.MaxLoad - label.Load), label.CostPerKg);
        var timed = byTime?.Within(steps.Within(rules.MaxLoad - label.Load), label.CostPerKg) ?? default;
        var (reduced, clock) = (Vector256.Create(label.Reduced), Vector256.Create(label.Clock));
        for (int first = 0, stride = table.Stride; first < stride; first += Lanes)
        {
            var arrived = reduced + Load(costs, row + first);
            var completionBounds = arrived + rest.From(first, Load(costsPerKg, row + first));
            var arrivals = clock + Load(minutes, row + first);
            var isHopeful =
                Vector256.LessThan(completionBounds, Vector256.Create(limit))
                & Vector256.LessThanOrEqual(arrivals, Load(lastStarts, first));
            for (uint lanes = isHopeful.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes),
                    next = first + lane;
                float completionBound = completionBounds[lane];
                if (byTime is not null)
                {
                    completionBound = float.MaxNative(
                        completionBound,
                        arrived[lane] + byTime.From(timed, next, arrivals[lane], costsPerKg[row + next])
                    );
                }

                if (
                    completionBound < limit
                    && (
                        index == 0
                        || !neighbourhoods.Remembers(
                            table.Customers[label.Customer],
                            label.Memory,
                            table.Customers[next]
                        )
                    )
                )
                {
                    Queue(index, layer, next, arrivals[lane]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(int parent, int layer, int customer, float arrival)
    {
        var slots = rules.Slots[customer];
        for (int s = 0; s < slots.Length; s++)
        {
            if (
                arrival <= slots[s].To
                && rules.LayerAfter(layer, arrival, slots[s]) is var next
                && next < queued.Length
            )
            {
                (queued[next] ??= spareLists.TryPop(out var spare) ? spare : []).Add(
                    new Step(parent, (short)customer, (short)s)
                );
                stepsQueued++;
            }
        }
    }

    private Tour Trace(int last, int index, double reduced)
    {
        List<int> stops = [];
        for (int at = index; at != 0; at = labels[at].Parent)
        {
            stops.Insert(0, labels[at].Customer);
        }

        return problem.Column(stops, reduced + problem.Margin + rules.Margin, labels[index].Delivered);
    }

    private readonly record struct Step(int Parent, short Customer, short Slot);
}
