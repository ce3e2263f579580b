namespace Eelrp.Model.Validation;

/// <summary>Lists of depots, as they are typed in an option or a cell.</summary>
internal static class DepotLists
{
    /// <summary>Ids stand between commas or semicolons. One that has such a mark in it is a list of its own.</summary>
    /// <param name="place">Where the lists stand, for the message.</param>
    /// <exception cref="BadInputException">The instance lacks one of them.</exception>
    public static string[] Read(Instance instance, string place, IEnumerable<string> lists)
    {
        var index = IdIndex.Of(instance.Depots);
        var known = index.Ids;
        string[] ids =
        [
            .. lists
                .SelectMany(list =>
                    index.Only(list) is not null ? [list] : list.Split(',', StringSplitOptions.TrimEntries)
                )
                .SelectMany(list =>
                    index.Only(list) is not null ? [list] : list.Split(';', StringSplitOptions.TrimEntries)
                )
                .Select(typed => index.Only(typed) ?? typed)
                .Distinct(),
        ];
        return ids.Except(known).FirstOrDefault() is { } unknown
            ? throw new BadInputException(
                $"there is no depot {Words.Quote(unknown)}.{Words.Suggestion(unknown, known)}",
                place
            )
            : ids;
    }

    /// <summary>The instance with some depots kept open, used or not, and others closed.</summary>
    public static Instance Apply(
        Instance instance,
        (string Name, string[] Lists) open,
        (string Name, string[] Lists) close
    )
    {
        var (opened, closed) = (Read(instance, open.Name, open.Lists), Read(instance, close.Name, close.Lists));
        return opened.Intersect(closed).FirstOrDefault() is { } both
            ? throw new BadInputException($"Depot {Words.Quote(both)} is in both {open.Name} and {close.Name}.")
            : instance.WithStatuses(opened, closed);
    }
}
