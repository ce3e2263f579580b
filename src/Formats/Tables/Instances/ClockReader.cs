using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Reading;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>Reads one table's times of day as minutes from midnight.</summary>
internal sealed class ClockReader(NumberStyle numbers, string label, FigureReader figures, ReadingContext context)
{
    /// <summary>The cells that neither look like a time nor have a unit.</summary>
    private readonly List<object> bareCells = [];

    private bool? areDays;

    public void Observe(Binding binding, object cell)
    {
        context.Clocks.Observe(cell, binding.Meaning.Unit);
        if (IsBare(binding) && TimeCell.Minutes(cell) is null)
        {
            bareCells.Add(cell);
        }
    }

    /// <exception cref="FormatException">With the cause.</exception>
    public double Read(Binding binding, object cell)
    {
        if ((TimeCell.Minutes(cell) ?? context.Clocks.Minutes(cell, binding.Meaning.Unit)) is { } minutes)
        {
            return minutes;
        }

        double figure = Figure(binding, cell);
        if (binding.Meaning.Unit.Of == UnitNames.BareClock || (IsBare(binding) && context.Clocks.LacksColons))
        {
            return ClockStyle.WithoutColon(figure)
                ?? throw new FormatException(
                    $"Other times are written like 0830 for 8:30, but {Sheet.Shown(cell)} is no such time."
                );
        }

        return IsBare(binding) && (areDays ??= AreDays()) ? Math.Round(figure * Words.MinutesPerDay * 60) / 60 : figure;
    }

    private static bool IsBare(Binding binding) => binding.Meaning.Unit.Of?.Dimension != Dimension.Time;

    private double Figure(Binding binding, object cell)
    {
        try
        {
            return figures.Read(binding, cell, isSmall: false);
        }
        catch (FormatException e) when (e is not AmbiguousNumberException)
        {
            throw new FormatException(
                $"Expected a time such as 8:30, or minutes from midnight, but found {Sheet.Shown(cell)}."
            );
        }
    }

    /// <summary>
    /// Bare numbers are minutes, unless all are below 2: that is a spreadsheet's time of day that has lost its format.
    /// </summary>
    private bool AreDays()
    {
        double[] bare = [.. bareCells.Select(NumberOrNull).OfType<double>().Where(number => number != 0)];
        bool areShares = bare.All(number => number < 2) && bare.Any(number => !double.IsInteger(number));
        string? reading =
            bare.Length == 0 ? null
            : areShares ? $"shares of a day: {Words.Number(bare[0])} is {Words.Clock(bare[0] * Words.MinutesPerDay)}"
            : bare.All(number => number <= 24) ? "minutes from midnight, not as hours"
            : bare.All(n => n is >= 400 and <= 2400 && n % 100 is 0 or 15 or 30 or 45) && bare.Any(n => n % 15 != 0)
                ? $"minutes from midnight: {Words.Number(bare[0])} is {Words.Clock(bare[0])}"
            : null;
        if (reading is not null)
        {
            context.Problems.Warn(
                Place.Top,
                $"Times that are bare numbers were read as {reading}. Write them like 8:30 to be sure.",
                label
            );
        }

        return areShares;
    }

    private double? NumberOrNull(object cell)
    {
        try
        {
            return numbers.Read(cell);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
