namespace Eelrp.Routing;

/// <summary>Work that the master hands to a worker. It holds all its state, so it is safe to repeat.</summary>
internal abstract record WorkerTask
{
    /// <summary>
    /// Where days share depots and a fleet, the index of its day. Null where one network is the whole problem.
    /// </summary>
    public int? Day { get; init; }
}

/// <inheritdoc/>
internal abstract record WorkerTask<TResult> : WorkerTask;
