using Eelrp.Master.Solve;

namespace Eelrp.Master.Benders.Rounds;

/// <summary>The best bound at one point after each round that proved one.</summary>
internal sealed class BoundTrend(BestKnown bestKnown)
{
    private readonly List<double> bounds = [];

    public double Best => bounds.Count > 0 ? bounds[^1] : double.NegativeInfinity;

    public void Note(double bound) => bounds.Add(bound > Best ? bound : Best);

    /// <summary>The estimates so far were too high: this is all that was proved.</summary>
    public void Lower(double proved)
    {
        double excess = Math.Max(0, Best - proved);
        for (int round = 0; round < bounds.Count; round++)
        {
            bounds[round] -= excess;
        }
    }

    public void Clear() => bounds.Clear();

    /// <summary>
    /// Whether the bound has gained less than this share of the gap that is left, over so many rounds.
    /// </summary>
    public bool HasStalled(int rounds, double gain)
    {
        double gapLeft = Math.Clamp(bestKnown.Cost - Best, 1e-3 * Math.Abs(Best), Math.Abs(Best) + double.Epsilon);
        return bounds.Count > rounds && Best - bounds[^(rounds + 1)] < gain * gapLeft;
    }
}
