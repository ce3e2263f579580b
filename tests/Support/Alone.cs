namespace Eelrp.Tests.Support;

/// <summary>Tests with several silos, or much load. They run one at a time and after the others, since a starved
/// silo looks dead to its peers.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
