using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Eelrp.Contracts.Settings;

/// <param name="valueName">Stands for its value in the command's help.</param>
/// <param name="expected">The values that are valid, for messages.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string valueName, string expected, string help) : Attribute
{
    public string ValueName => valueName;

    public string Expected => expected;

    public string Help => help;

    public double Min { get; set; } = double.NegativeInfinity;

    public double Max { get; set; } = double.PositiveInfinity;
}

/// <summary>One property of <see cref="SolveSettings"/>, as it is typed on a command line or in a query.</summary>
internal sealed record SolveSetting(
    PropertyInfo Property,
    string ValueName,
    string Expected,
    string Help,
    double Min,
    double Max
)
{
    /// <summary>In the order of their declaration.</summary>
    public static IReadOnlyList<SolveSetting> All { get; } =
    [
        .. from property in typeof(SolveSettings).GetProperties()
        let declared = property.GetCustomAttribute<SettingAttribute>()!
        orderby property.MetadataToken
        select new SolveSetting(
            property,
            declared.ValueName,
            declared.Expected,
            declared.Help,
            declared.Min,
            declared.Max
        ),
    ];

    public string Name => JsonNamingPolicy.CamelCase.ConvertName(Property.Name);

    public string Flag => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(Name)}";

    public Type ValueType => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    /// <summary>All, with a change to the time limit.</summary>
    public static IEnumerable<SolveSetting> WithTimeLimit(Func<SolveSetting, SolveSetting> change) =>
        All.Select(setting => setting.Property.Name == nameof(SolveSettings.TimeLimit) ? change(setting) : setting);

    /// <summary>All, with the help saying what the time limit covers.</summary>
    public static IEnumerable<SolveSetting> Timing(string covered) =>
        WithTimeLimit(limit => limit with { Help = $"Seconds for {covered}. {limit.Help}" });

    /// <summary>The settings with this one; null if the text is no valid value.</summary>
    public SolveSettings? Apply(SolveSettings settings, string text)
    {
        object? value = ValueType switch
        {
            { IsEnum: true } => Enum.GetValues(ValueType)
                .Cast<Enum>()
                .FirstOrDefault(choice => JsonNamingPolicy.CamelCase.ConvertName($"{choice}") == text),
            _ when ValueType == typeof(int) => OptionText.Number<int>(text),
            _ when ValueType == typeof(long) => OptionText.Number<long>(text),
            _ => (object?)OptionText.Number<double>(text),
        };
        var changed = settings with { };
        Property.SetValue(changed, value);
        return value is not null && IsValidIn(changed) ? changed : null;
    }

    public object? ValueIn(SolveSettings settings) => Property.GetValue(settings);

    public bool IsValidIn(SolveSettings settings) =>
        ValueIn(settings) is not { } value
        || (Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && number >= Min && number <= Max);
}
