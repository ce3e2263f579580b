namespace Eelrp.Master.Solve;

/// <summary>Parts of the algorithm that a test or a benchmark leaves out, to see what the others do alone.</summary>
[Flags]
internal enum Ablation
{
    None = 0,

    /// <summary>Every plan has to come from the decomposition.</summary>
    NoSearch = 1,

    /// <summary>Gaps are closed by cuts and branching alone.</summary>
    NoEnumeration = 2,

    /// <summary>The solve ends with the search, and has no bound.</summary>
    NoProof = 4,

    /// <summary>
    /// The master's cuts come from first-order rounds and the relaxations, however small the instance.
    /// </summary>
    NoSimplexCuts = 8,

    /// <summary>The search gets no starts from the master, and no depot set is struck.</summary>
    NoSteering = 16,

    /// <summary>The solve ends with its proof, and spends no time on the depots' opposite choices.</summary>
    NoVerdictProof = 32,

    /// <summary>The estimate alone chooses the depots.</summary>
    NoRace = 64,

    /// <summary>The population has no offspring.</summary>
    NoBreeding = 128,

    /// <summary>No MIP picks a plan from pooled routes.</summary>
    NoRecombination = 256,

    /// <summary>A plan is always annealed whole.</summary>
    NoRegions = 512,

    /// <summary>Days are routed as if vehicles cost nothing to own.</summary>
    NoFleetCoupling = 1024,
}
