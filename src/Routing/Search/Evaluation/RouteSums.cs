using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;

namespace Eelrp.Routing.Search.Evaluation;

/// <summary>Running sums along a route, by node, to price any stretch of it in O(1), either way round.</summary>
internal sealed class RouteSums
{
    // Stands for a missing road, which has to cancel out of the stretches that do not contain it.
    private const float NoRoadKm = 1e9f;

    public Entry[] At = [];
    public bool AreCurrent;

    [MethodImpl(Jit.Hot)]
    public void Update(Route route, Area area)
    {
        if (At.Length < route.Nodes.Length)
        {
            At = new Entry[route.Nodes.Length];
        }

        int[] nodes = route.Nodes,
            placeOf = area.PlaceOf;
        bool isSymmetric = area.IsSymmetric;
        Entry sum = default;
        for (int i = 1; i <= route.Count; i++)
        {
            int customer = nodes[i];
            sum.Km += route.LegKm[i - 1];
            sum.BackKm += isSymmetric ? route.LegKm[i - 1] : Math.Min(area.Legs.Km(customer, nodes[i - 1]), NoRoadKm);
            sum.Load += area.Sizes[customer];
            sum.ServiceMin += area.ServiceMins[customer];
            sum.MassKg += area.MassesKg[customer];
            sum.KgKm += area.MassesKg[customer] * sum.Km;
            sum.BackKgKm += area.MassesKg[customer] * sum.BackKm;
            sum.VisitFirst = i > 1 && placeOf[nodes[i - 1]] == placeOf[customer] ? sum.VisitFirst : i;
            At[i] = sum;
        }

        for (int i = route.Count; i > 0; i--)
        {
            At[i].VisitLast = i < route.Count && At[i + 1].VisitFirst <= i ? At[i + 1].VisitLast : i;
        }

        AreCurrent = true;
    }

    /// <summary>
    /// The stops between two legs, from the first that is driven to on, with every road taken as typical.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EnergySegment Between(int fromLeg, int toLeg, bool isReversed)
    {
        ref readonly var before = ref At[fromLeg];
        ref readonly var first = ref At[fromLeg + 1];
        ref readonly var last = ref At[toLeg];
        double massKg = last.MassKg - before.MassKg;
        var (km, kgKm) = isReversed
            ? (last.BackKm - first.BackKm, (massKg * last.BackKm) - (last.BackKgKm - before.BackKgKm))
            : (last.Km - first.Km, last.KgKm - before.KgKm - (massKg * first.Km));
        return EnergySegment.Uniform(km, kgKm, massKg);
    }

    /// <summary>From the depot up to a stop, that stop included.</summary>
    internal struct Entry
    {
        public double Km;

        /// <summary>The same legs, each driven the other way.</summary>
        public double BackKm;
        public double Load;
        public double ServiceMin;
        public double MassKg;

        /// <summary>Σ mass × <see cref="Km"/> over the stops.</summary>
        public double KgKm;
        public double BackKgKm;

        /// <summary>The ends of the visit that the stop is part of: the run of stops at its place.</summary>
        public int VisitFirst;
        public int VisitLast;
    }
}
