namespace Eelrp.Model.Studies;

/// <summary>
/// What a study has found, from which it can be shown or go on. It is stored as it stands, and its plans are checked
/// anew when it is read.
/// </summary>
/// <param name="Plans">Which scenario found one does not matter, since each counts in all.</param>
/// <param name="Sitings">The places that were tried for new sites. Once those are chosen, it holds only them.</param>
/// <param name="Caps">Those of the frontier, in kg.</param>
internal sealed record StudyState(
    IReadOnlyList<IReadOnlyList<PlannedRoute>> Plans,
    IReadOnlyList<VariantState> Variants,
    IReadOnlyList<IReadOnlyList<SitePlace>> Sitings,
    bool IsSited,
    IReadOnlyList<double> Caps,
    ScenarioCount Count
);

/// <param name="Bound">−∞ if there is none, and +∞ if it is proved that there is no plan.</param>
/// <param name="Solves">How many solves of its own have ended.</param>
internal sealed record VariantState(
    Variant Variant,
    double Bound,
    IReadOnlyList<string> Reasons,
    int Solves,
    SolveStatistics Statistics
);

/// <param name="Done">How many of a study's scenarios have had their turn, or need none.</param>
/// <param name="Total">It can change, since some scenarios follow from others.</param>
internal sealed record ScenarioCount(int Done, int Total);
