namespace Eelrp.Model.Validation;

/// <summary>
/// Finds what a typed name stands for: an id, or else an id or another name in other letter case or without its
/// leading zeros.
/// </summary>
internal sealed class IdIndex
{
    private readonly HashSet<string> ids = [];
    private readonly Dictionary<string, HashSet<string>> byName = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlySet<string> Ids => ids;

    public static IdIndex Of(IEnumerable<Site> sites) =>
        sites.Aggregate(new IdIndex(), (index, site) => index.Add(site.Id, site.TypedId, site.Name));

    public static IdIndex Of(IEnumerable<Vehicle> vehicles) =>
        vehicles.Aggregate(new IdIndex(), (index, vehicle) => index.Add(vehicle.Id));

    public IdIndex Add(string id, params IEnumerable<string?> names)
    {
        ids.Add(id);
        foreach (string name in names.Append(id).OfType<string>().Where(name => name.Length > 0).Select(Unpadded))
        {
            byName.TryAdd(name, []);
            byName[name].Add(id);
        }

        return this;
    }

    /// <summary>All that go by it, as the vehicles of one class do.</summary>
    public IReadOnlyCollection<string> All(string text) =>
        ids.Contains(text) ? [text] : byName.GetValueOrDefault(Unpadded(text)) ?? [];

    /// <summary>Null unless just one goes by it.</summary>
    public string? Only(string text) =>
        ids.TryGetValue(text, out string? id) ? id
        : All(text) is { Count: 1 } found ? found.First()
        : null;

    private static string Unpadded(string name) =>
        name.Length > 0 && !name.AsSpan().ContainsAnyExceptInRange('0', '9')
            ? name[..^1].TrimStart('0') + name[^1]
            : name;
}
