using Eelrp.Routing.Search;

namespace Eelrp.Contracts;

/// <summary>How far evolution has got. It is stored as it stands.</summary>
/// <param name="Plans">
/// The population. A route is the numbers of its depot, its vehicle type and its customers, with -1 for a reload.
/// </param>
/// <param name="Rivals">The depot sets that won the race, best first.</param>
/// <param name="Size">How many initial plans there are to be.</param>
/// <param name="Founded">How many of them have been annealed.</param>
/// <param name="BreedingLeft">The share of the time for breeding that is still to come.</param>
internal sealed record Generation(
    int[][][] Plans,
    int[][] Rivals,
    Penalties Penalties,
    int Size,
    int Founded,
    double BreedingLeft
);
