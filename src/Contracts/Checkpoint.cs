using Eelrp.Model;

namespace Eelrp.Contracts;

/// <summary>What a solve needs in order to go on elsewhere: its plan, bound and time used, and the master's cuts.</summary>
internal sealed record Checkpoint(Claim Claim, IReadOnlyList<BendersCut> Cuts)
{
    public static Checkpoint Empty { get; } = new(new Claim(), []);
}
