using Eelrp.Model;
using Eelrp.Model.Validation;
using Eelrp.Model.Validation.Plausibility;

namespace Eelrp.Formats.Questions;

/// <summary>How a field is tied to its column.</summary>
/// <param name="Unit">The one that it was read in.</param>
/// <param name="IsSure">Whether the user has said so.</param>
internal sealed record Tie(MappingLine Line, string Unit, bool IsSure);

/// <summary>Turns the likely slips of tables and routers into questions.</summary>
/// <param name="tieOf">By table and field. Null if no column has it.</param>
internal sealed class SlipQuestions(Asker asker, Func<string, string, Tie?> tieOf)
{
    private static readonly string[] Customers = ["customers"];

    /// <summary>
    /// What an answer on a place is about. It holds only for these coordinates, so that it ends when they are mended.
    /// </summary>
    public static string Subject(double? first, double? second) =>
        $"{Words.Number(first ?? 0)} {Words.Number(second ?? 0)}";

    /// <summary>The instance as the mapping's answer makes it.</summary>
    /// <param name="found">With the field that it is about.</param>
    /// <param name="location">Where that stands in the user's files.</param>
    public Instance Settle(Instance instance, Problem found, string? location)
    {
        var (slip, (table, _, _, field)) = (found.Slip!, found.Place);
        string[] scope = [table.Length > 0 ? table : "settings"];
        string text = field.Length > 0 && slip.Kind == SlipKind.Idle ? $"{field}: {found.Message}" : found.Message;
        switch (slip.Kind)
        {
            case SlipKind.FreeRoads or SlipKind.Placeholders:
                var topic = slip.Kind == SlipKind.FreeRoads ? Topic.ZeroRoads : Topic.BigRoads;
                return Choose(topic, scope) == Topic.Skip ? slip.WithoutRoads!(instance) : instance;
            case SlipKind.OtherUnit when tieOf(table, field) is { } tie:
                AskUnit(tie, slip.Unit, location, text);
                break;
            case SlipKind.OtherUnit when field == "distanceKm":
                Choose(Topic.RouterUnit, scope);
                break;
            case SlipKind.Misplaced or SlipKind.Swapped:
                AskPlaces(slip, scope, location, text);
                break;
            case SlipKind.AllSwapped:
                Choose(Topic.Axes, Customers, "swapped", "asWritten");
                break;
            case SlipKind.DegreesAsKm:
                Choose(Topic.Axes, Customers, "lonLat", "latLon", "asWritten");
                break;
            case SlipKind.MetresAsKm:
                Choose(Topic.Axes, Customers, "metres", "asWritten");
                break;
            case SlipKind.NextDay:
                Choose(Topic.SmallHours, Customers);
                break;
            case SlipKind.Oversized when tieOf("settings", "splitOrders") is null:
                asker.Ask(
                    location,
                    text,
                    new(
                        "Split such orders into full loads and a remainder",
                        new("settings", "", "splitOrders", "", "yes")
                    ),
                    new("Keep each order whole", new("settings", "", "splitOrders", "", "no")) { IsAsWritten = true }
                );
                break;

            // A column that is still in question may be the very one that is lacking.
            case SlipKind.Idle
                when !asker.Offered.Any(reading =>
                    reading.Line.Heading.Length > 0 && reading.Line.Field == slip.Lacks.Field
                ):
                var (other, lacking, example) = slip.Lacks;
                Answer[] cures = tieOf(other, lacking) is null ? [Asker.Giving(other, lacking, example)] : [];
                asker.Confirm(scope, field, location, text, cures);
                break;

            // Of a router's table. The readers of other tables have asked.
            case SlipKind.OtherUnit
            or SlipKind.HalfFilled when tieOf(table, field) is null:
                asker.Confirm(scope, field, location, text);
                break;
        }

        return instance;

        string? Choose(Topic topic, string[] within, params string[] among) =>
            asker.Choose(topic, within, location, text, among: among.Length > 0 ? among : null);
    }

    private void AskUnit(Tie tie, string likely, string? location, string text)
    {
        if (!tie.IsSure)
        {
            asker.Ask(
                location,
                text,
                new($"They are {likely}", tie.Line with { Unit = likely }),
                new($"They are {tie.Unit}", tie.Line with { Unit = tie.Unit }) { IsAsWritten = true }
            );
        }
    }

    private void AskPlaces(Slip slip, string[] scope, string? location, string text)
    {
        var answers = asker.Mapping.Answers(Topic.Place, scope);
        string[] places =
        [
            .. slip
                .Sites.Select(site => Subject(site.Lat ?? site.X, site.Lon ?? site.Y))
                .Where(place => !answers.ContainsKey(place))
                .Distinct(),
        ];
        string[] among = slip.Kind == SlipKind.Swapped ? ["swap", Topic.Skip, "keep"] : [Topic.Skip, "keep"];
        if (places.Length > 0)
        {
            asker.Choose(Topic.Place, scope, location, text, string.Join("; ", places), among);
        }
    }
}
