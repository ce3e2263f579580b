using System.CommandLine;
using Eelrp.Formats;
using Eelrp.Model;

namespace Eelrp.Bench.Shapes;

/// <summary>
/// Makes more days from an instance's own. Each later round lacks another order, so no two days are equal.
/// </summary>
internal static class LongerHorizon
{
    public static Instance Of(Instance instance, int days) =>
        instance with
        {
            Days =
            [
                .. Enumerable
                    .Range(0, days)
                    .Select(d => (Round: d / instance.Days.Count, Day: instance.Days[d % instance.Days.Count]))
                    .Select(copy => new Day
                    {
                        Id = $"{copy.Day.Id}.{copy.Round}",
                        Weight = copy.Day.Weight,
                        Orders = [.. copy.Day.Orders.Where((_, i) => i + 1 != copy.Round)],
                    }),
            ],
        };

    public static Command Create()
    {
        var from = new Argument<FileInfo>("instance").AcceptExistingOnly();
        var days = new Argument<int>("days");
        var to = new Argument<string>("output") { Description = "JSON, a workbook, or a folder of CSV tables." };
        var command = new Command("lengthen", "Writes an instance with more days, made from its own.")
        {
            from,
            days,
            to,
        };
        command.SetAction(parsed =>
            InstanceSaver.Save(
                Of(InstanceReader.ReadPath(parsed.GetRequiredValue(from).FullName).Instance, parsed.GetValue(days)),
                parsed.GetRequiredValue(to)
            )
        );
        return command;
    }
}
