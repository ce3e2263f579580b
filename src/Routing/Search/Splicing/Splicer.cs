using System.Runtime.CompilerServices;

namespace Eelrp.Routing.Search;

/// <summary>
/// Puts routes together from stretches of others. The estimate takes O(1) for each stretch, under load-dependent energy
/// and one-way roads too. It leaves out the clock and takes every road as typical, so a full pricing follows.
/// </summary>
internal sealed class Splicer(Draft draft)
{
    private readonly Area area = draft.Area;

    /// <summary>Must be called on a route before its stretches are estimated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteSums.Entry[] SumsOf(Route route)
    {
        if (!route.Sums.AreCurrent)
        {
            route.Sums.Update(route, area);
        }

        return route.Sums.At;
    }

    /// <summary>The cost of driving these stretches in turn, from the host's depot and with its vehicle.</summary>
    [MethodImpl(Jit.Hot)]
    public double Estimate(Route host, params ReadOnlySpan<Stretch> stretches)
    {
        int depot = host.Nodes[0], at = depot;
        double km = 0, kgKm = 0, massKg = 0;
        foreach (ref readonly var stretch in stretches)
        {
            if (stretch.Count == 0)
            {
                continue;
            }

            var (nodes, sums) = (stretch.Route.Nodes, stretch.Route.Sums.At);
            ref readonly var before = ref sums[stretch.FromLeg];
            ref readonly var first = ref sums[stretch.FromLeg + 1];
            ref readonly var last = ref sums[stretch.ToLeg];
            double ownKg = last.MassKg - before.MassKg;
            massKg += ownKg;

            // Each stop's mass rides from the depot to that stop.
            if (stretch.IsReversed)
            {
                km += area.Km(at, nodes[stretch.ToLeg]);
                kgKm += (ownKg * (km + last.BackKm)) - (last.BackKgKm - before.BackKgKm);
                (km, at) = (km + last.BackKm - first.BackKm, nodes[stretch.FromLeg + 1]);
            }
            else
            {
                km += area.Km(at, nodes[stretch.FromLeg + 1]);
                kgKm += (ownKg * (km - first.Km)) + (last.KgKm - before.KgKm);
                (km, at) = (km + last.Km - first.Km, nodes[stretch.ToLeg]);
            }
        }

        km += at == depot ? 0 : area.Km(at, depot);
        return at == depot ? 0
            : double.IsFinite(km)
                ? draft.Evaluator.DrivingCost(Haul.Uniform(km, kgKm, massKg), host.Depot, host.Vehicle)
            : double.PositiveInfinity;
    }

    /// <summary>Makes a trial route of these stretches, and prices it. False if it cannot be driven.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryBuild(Route trial, Route host, params ReadOnlySpan<Stretch> stretches)
    {
        trial.Count = 0;
        foreach (ref readonly var stretch in stretches)
        {
            trial.Reserve(trial.Count + stretch.Count);
            var target = trial.Nodes.AsSpan(trial.Count + 1, stretch.Count);
            stretch.Route.Customers[stretch.FromLeg..stretch.ToLeg].CopyTo(target);
            if (stretch.IsReversed)
            {
                target.Reverse();
            }

            trial.Count += stretch.Count;
        }

        trial.Vehicle = host.Vehicle;
        trial.Base(host.Depot, host.Nodes[0]);
        draft.Evaluator.Price(trial);
        return trial.IsDrivable;
    }

    /// <summary>Gives a slot the stops of a trial route that was built on it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Adopt(int slot, Route trial)
    {
        draft.Edit(slot);
        draft.Adopt(slot, trial);
    }
}
