namespace Eelrp.Contracts;

/// <summary>Where a solve stands. Sent whenever the plan or the bound improves.</summary>
internal sealed record Progress(double? Objective, double? LowerBound, double? Gap, IReadOnlyList<string> OpenDepots);
