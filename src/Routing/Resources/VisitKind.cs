namespace Eelrp.Routing.Resources;

/// <summary>What a vehicle does at a node between its first departure and its last return.</summary>
internal enum VisitKind
{
    /// <summary>Serves a <see cref="Stop"/>.</summary>
    Customer,

    /// <summary>Ends a trip at its depot, and starts the next.</summary>
    Reload,
}
