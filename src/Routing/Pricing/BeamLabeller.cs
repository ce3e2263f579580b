using Eelrp.Routing.Pricing.Relaxations;
using static Eelrp.Routing.Tuning.PricingParameters;

namespace Eelrp.Routing.Pricing;

/// <summary>Heuristic pricing: only the few most promising labels of each load.</summary>
internal sealed class BeamLabeller(PricedProblem problem, CompletionTable completions, Bits[] neighbourhoods)
    : BestRouteLabeller(problem, completions, neighbourhoods)
{
    // With rules that the bounds do not see, the most promising step is often infeasible, so all are queued.
    private readonly float[]? bestBounds =
        problem.Subproblem.Network.HasTimeRules || problem.Subproblem.Vehicle.MaxTrips > 1
            ? null
            :
            [
                .. Enumerable.Repeat(
                    float.PositiveInfinity,
                    (problem.Subproblem.Arcs.Steps.Max + 1) * problem.Subproblem.CanServe.Length
                ),
            ];

    protected override int Beam { get; } =
        Math.Clamp(
            Labelling.BeamLabels / problem.Subproblem.MaxRouteSteps,
            Labelling.NarrowestBeam,
            Labelling.WidestBeam
        );

    protected override bool IsWorthTrying(int load, int customer, float completionBound)
    {
        if (bestBounds is null)
        {
            return true;
        }

        ref float best = ref bestBounds[(load * CustomerCount) + customer];
        bool improves = completionBound < best;
        best = improves ? completionBound : best;
        return improves;
    }

    protected override bool Keep(int index) => true;
}
