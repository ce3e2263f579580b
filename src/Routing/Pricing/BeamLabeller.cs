using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>Heuristic pricing: elementary routes, and only the few most promising labels of each load.</summary>
internal sealed class BeamLabeller(
    Subproblem subproblem,
    DualPrices duals,
    CompletionBounds bounds,
    CompletionTable completions
) : BestRouteLabeller(subproblem, duals, bounds, completions)
{
    // With rules that the bounds do not see, the most promising step is often infeasible, so all are queued.
    private readonly float[]? bestPromises = subproblem.Network.HasTimeRules
        ? null
        : [.. Enumerable.Repeat(float.PositiveInfinity, (subproblem.Arcs.Steps.Most + 1) * subproblem.CanServe.Length)];

    protected override int Beam { get; } =
        Math.Clamp(Labelling.BeamLabels / subproblem.Arcs.Steps.Most, Labelling.NarrowestBeam, Labelling.WidestBeam);

    protected override bool IsWorthTrying(int load, int customer, float promise)
    {
        if (bestPromises is null)
        {
            return true;
        }

        ref float best = ref bestPromises[(load * CustomerCount) + customer];
        bool improves = promise < best;
        best = improves ? promise : best;
        return improves;
    }

    protected override bool Keep(int index, int load) => true;
}
