using System.Text.RegularExpressions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Reads numbers in the model's units, from those that their headings and their own cells state.</summary>
internal sealed partial class FigureReader(NumberStyle numbers, ReadingContext context)
{
    private const string Percent = "%";

    /// <summary>The number of a cell, and the unit that its text or its format adds.</summary>
    public static (object Figure, string Unit) Split(object cell) =>
        cell switch
        {
            MeasuredNumber measured => (measured.Value, measured.Unit),
            string text when NumberStyle.SignOf(text) is { } sign && !double.IsNaN(NumberStyle.Roughly(text)) => (
                text,
                sign
            ),
            string text
                when !char.IsAsciiDigit(text[^1])
                    && WithUnit().Match(text) is { Success: true } parts
                    && StatedUnit.Parse(parts.Groups["unit"].Value) is { } unit
                    && unit != StatedUnit.None => (parts.Groups["figure"].Value, parts.Groups["unit"].Value),
            _ => (cell, ""),
        };

    /// <exception cref="FormatException">With the cause.</exception>
    public double Read(Binding binding, object cell, bool isSmall)
    {
        var (figure, unit) = Split(cell);
        if (unit == Percent && (binding.Column.Kind == CellKind.Share || cell is MeasuredNumber))
        {
            // In decimal, so that 7% is exactly the 0.07 that a user would type.
            return cell is MeasuredNumber share
                ? share.Value
                : (double)((decimal)Math.Clamp(numbers.Read(figure, true), -Limits.Magnitude, Limits.Magnitude) / 100);
        }

        var conversion = ConversionOf(binding, unit);
        double value = numbers.Read(figure, isSmall);
        return conversion.IsInverse && value <= 0
            ? throw new FormatException(
                $"Expected a distance above 0 for each unit of fuel, but found {Sheet.Shown(cell)}."
            )
            : conversion.Apply(value);
    }

    /// <exception cref="FormatException">If it cannot be converted.</exception>
    public Conversion ConversionOf(Binding binding, string cellUnit)
    {
        if (!binding.Conversions.TryGetValue(cellUnit, out var conversion))
        {
            var (quantity, unit) = (binding.Column.Quantity, UnitOf(binding, cellUnit));
            context.Audit.See(unit, binding.Location);
            binding.Conversions[cellUnit] = conversion = context.Converter.For(quantity, unit, binding.Location);
        }

        return conversion;
    }

    [GeneratedRegex(@"\A(?<figure>[+-]?[.,]?\d([\d.,'’\s]*\d)?)\s*(?<unit>[^\d\s.,:].{0,20})\z")]
    private static partial Regex WithUnit();

    private StatedUnit UnitOf(Binding binding, string cellUnit)
    {
        var headed = binding.Meaning.Unit;
        if (cellUnit.Length == 0)
        {
            return headed;
        }

        // Only a number format can show a unit that is not known. The number under it is still a plain one.
        if (StatedUnit.Parse(cellUnit) is not { } own)
        {
            if (headed == StatedUnit.None && binding.Line.Unit.Length == 0)
            {
                string text = $"Its cells are shown with {Words.Quote(cellUnit)}, which is no known unit.";
                context.Asker.Ask(binding.Location, text, binding.In(binding.Column.Quantity.OwnUnit));
            }

            return headed;
        }

        context.Audit.See(own, binding.Location);
        return headed.With(UnitWords.Of(cellUnit)) is { } unit && binding.Column.Quantity.Accepts(unit)
            ? unit
            : throw new FormatException(
                headed == StatedUnit.None
                    ? $"{binding.Column.Heading} cannot be in {own}."
                    : $"It is in {own}, but its heading says {headed}."
            );
    }
}
