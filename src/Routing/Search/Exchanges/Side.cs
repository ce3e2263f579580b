using System.Runtime.CompilerServices;
using Eelrp.Routing.Search.Evaluation;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>A route as seen from a cut at one of its legs, looking forwards (step 1) or backwards (step -1).</summary>
internal readonly record struct Side(Route Route, int Slot, int Leg, int Step)
{
    public int StopsAhead => Step > 0 ? Route.Count - Leg : Leg;

    /// <summary>Looking the same way, with the whole route ahead.</summary>
    public Side FromDepot => this with { Leg = Step > 0 ? 0 : Route.Count };

    /// <summary>The host's route, less so many stops beyond its cut, and with so many of the guest's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Stretch Head, Stretch Middle, Stretch Tail) Exchanged(
        in Side host,
        in Side guest,
        int given,
        int taken
    )
    {
        Stretch lost = host.Ahead(given),
            won = guest.Ahead(taken);
        return (
            Stretch.Head(host.Route, lost.FromLeg),
            won with
            {
                IsReversed = host.Step != guest.Step,
            },
            Stretch.Tail(host.Route, lost.ToLeg)
        );
    }

    /// <summary>The index of the node so many steps beyond the cut. Step 0 is the node before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(int steps) => Leg + (Step * steps) + (Step > 0 ? 0 : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Node(int steps) => Route.Nodes[Index(steps)];

    /// <summary>Of the leg beyond that node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float LegKm(int steps) => Route.LegKm[Leg + (Step * steps)];

    /// <summary>Of so many stops beyond the cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Load(int steps) => Math.Abs(Route.Sums.At[Leg + (Step * steps)].Load - Route.Sums.At[Leg].Load);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch Ahead(int steps) => Step > 0 ? new(Route, Leg, Leg + steps) : new(Route, Leg - steps, Leg);
}
