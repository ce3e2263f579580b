using System.Runtime.CompilerServices;
using Eelrp.Routing.Resources;
using Eelrp.Routing.Search.Areas;
using Eelrp.Routing.Search.Evaluation;

namespace Eelrp.Routing.Search.Exchanges;

/// <summary>
/// Puts routes together from stretches of others. The estimate takes O(1) for each stretch, under load-dependent energy
/// and one-way roads too. It leaves out windows and takes every road as typical, so a full pricing follows.
/// </summary>
internal sealed class Concatenator(WorkingSolution solution)
{
    private readonly Area area = solution.Area;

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
        int depot = host.Nodes[0],
            at = depot;
        EnergySegment energy = default;
        double load = 0,
            serviceMin = 0;
        foreach (ref readonly var stretch in stretches)
        {
            if (stretch.Count == 0)
            {
                continue;
            }

            var (nodes, sums) = (stretch.Route.Nodes, stretch.Route.Sums);
            var (first, last) = (nodes[stretch.FromLeg + 1], nodes[stretch.ToLeg]);
            energy = EnergySegment.Merge(
                energy,
                EnergySegment.Uniform(area.Legs.Km(at, stretch.IsReversed ? last : first))
            );
            energy = EnergySegment.Merge(energy, sums.Between(stretch.FromLeg, stretch.ToLeg, stretch.IsReversed));
            load += sums.At[stretch.ToLeg].Load - sums.At[stretch.FromLeg].Load;
            serviceMin += sums.At[stretch.ToLeg].ServiceMin - sums.At[stretch.FromLeg].ServiceMin;
            at = stretch.IsReversed ? first : last;
        }

        if (at == depot)
        {
            return 0;
        }

        energy = EnergySegment.Merge(energy, EnergySegment.Uniform(area.Legs.Km(at, depot)));
        if (host.Reloads > 0)
        {
            // On each trip, a share of the cargo rides a share of the way.
            (energy.KgKm, energy.MassKg) = (energy.KgKm / (1 + host.Reloads), energy.MassKg / (1 + host.Reloads));
        }

        return double.IsFinite(energy.Km)
            ? solution.Evaluator.Estimate(energy, load, serviceMin, host.Depot, host.Vehicle)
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
        solution.Evaluator.Price(trial);
        return trial.IsDrivable;
    }

    /// <summary>Gives a slot the stops of a trial route that was built on it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Adopt(int slot, Route trial)
    {
        solution.Edit(slot);
        solution.Adopt(slot, trial);
    }
}
