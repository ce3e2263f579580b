using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Instances;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Doubts;

/// <summary>Traces what the validator finds in an instance back to the file, row and column that gave it.</summary>
internal sealed class Origins(FoundTables found, Dictionary<string, RecordTable> records, OrderHistory? history)
{
    /// <summary>A road table is often named for km whatever it holds, so only a mapping makes its unit sure.</summary>
    public Tie? TieOf(string table, string field) =>
        (
            table == "roads"
                ? found.RoadBinding(field)
                : records.GetValueOrDefault(table)?[field] ?? (table == "customers" ? found.Lines![field] : null)
        )
            is { } binding
            ? new(
                binding.Line,
                binding.Meaning.Unit.Of is null ? binding.Column.Quantity.OwnUnit : $"{binding.Meaning.Unit}",
                binding.Line.Unit.Length > 0 || (table != "roads" && binding.Meaning.Unit.Of is not null)
            )
            : null;

    public Problem Locate(Problem problem)
    {
        if (history?.Locate(problem.Place) is { } ofDay)
        {
            return problem with { Place = Place.Top, Location = ofDay };
        }

        var (section, index, id, field) = problem.Place;
        string bare = field.Split('[')[0];
        var own = records.GetValueOrDefault(section);
        string? location = problem.Location
            ?? own?.Locate(index, field)
            ?? records.GetValueOrDefault(field)?.Label
            ?? records["settings"][bare]?.Location
            ?? found.RoadBinding(bare)?.Location;

        // The field is named only where no column does that.
        bool hasColumn =
            problem.Location is not null || (own?.HasColumn(index, field) ?? records["settings"][bare] is not null);
        return location is null
            ? problem with
            {
                Line = null,
            }
            : problem with
            {
                Place = Place.Top.At(hasColumn ? "" : field),
                Location = location + (string.IsNullOrEmpty(id) ? "" : $" (id {Words.Quote(id)})"),
                Message = problem.Earlier is { } earlier
                    ? Problem.RepeatedIdMessage(id!, records[earlier.Section].Locate(earlier.Index, ""))
                    : problem.Message,
            };
    }
}
