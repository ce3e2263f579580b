using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Pricing.Relaxations;

/// <summary>What the relaxations that know time say about the rest of a route, for a labeller to prune by.</summary>
internal sealed class TimedCompletions : IDisposable
{
    private readonly TimeRelaxation? byTime;
    private readonly PeriodLayout layout;
    private readonly CompletionTable byLoadAndTime;

    public TimedCompletions(PricedProblem problem, LoadTimeRelaxation joint, TimeRelaxation? byTime) =>
        (this.byTime, layout, byLoadAndTime) = (byTime, joint.Layout, new CompletionTable(problem, joint.At));

    /// <inheritdoc cref="CompletionTable.Within"/>
    public CompletionTable.Rest Within(int room, float costPerKg) => byLoadAndTime.Within(room, costPerKg);

    /// <summary>
    /// The least reduced cost from a customer home, itself included, if it is reached no sooner than this.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float From(in CompletionTable.Rest rest, int customer, float arrival, float legPerKg) =>
        float.MaxNative(
            rest.At(layout.Place(customer, layout.Of(arrival)), legPerKg),
            byTime?.After(arrival, customer) ?? float.NegativeInfinity
        );

    public void Dispose() => byLoadAndTime.Dispose();
}
