using Eelrp.Model;
using Eelrp.Model.Fields;

namespace Eelrp.Formats.Tables.Units;

/// <summary>Value × times ÷ over, or for an inverse unit, over ÷ (value × times).</summary>
internal readonly record struct Conversion(double Times, double Over, bool IsInverse = false)
{
    public static Conversion None { get; } = new(1, 1);

    public bool Changes => Times != Over || IsInverse;

    public double Apply(double value) =>
        IsInverse ? Over / (value * Times)
        : Changes ? value * Times / Over
        : value;

    public override string ToString() =>
        IsInverse ? $"{Words.Number(Over / Times)} ÷ the figure"
        : !Changes ? ""
        : Times > Over ? $"× {Words.Number(Times / Over)}"
        : $"÷ {Words.Number(Over / Times)}";
}

/// <summary>Converts stated units to the model's, with what the settings and the other tables say.</summary>
internal sealed class Converter
{
    // With fewer periods in a year, a period is no day.
    private const double FewestDays = 100;

    public double? PeriodsPerYear { get; set; }

    public double KwhPerLitre { get; set; } = 10;

    /// <summary>What orders and capacities are counted in: the first unit that either states.</summary>
    public Measure? Goods { get; set; }

    /// <summary>Whether a table of products defines the goods, so that a stated unit cannot.</summary>
    public bool HasProducts { get; set; }

    /// <summary>The mass of a unit of goods, if it is the same for all.</summary>
    public double? KgPerUnit { get; set; }

    /// <param name="unit">One that the quantity accepts.</param>
    /// <exception cref="FormatException">With what is missing, and the cure.</exception>
    public Conversion For(Quantity quantity, StatedUnit unit)
    {
        if (quantity.IsInverse(unit))
        {
            var (far, fuel) = (Ratio(quantity.Per, unit.Of), Ratio(quantity.Of, unit.Per));
            return new Conversion(unit.Scale * far.Stated * fuel.Own, far.Own * fuel.Stated, IsInverse: true);
        }

        var (of, per) = (Ratio(quantity.Of, unit.Of), Ratio(quantity.Per, unit.Per));
        var (inYear, periods) = quantity.IsSpread ? Spread(unit.Period) : (1, 1);
        return new Conversion(unit.Scale * of.Stated * per.Own * inYear, of.Own * per.Stated * periods);
    }

    private (double InYear, double Periods) Spread(Measure? period) =>
        (period, PeriodsPerYear) switch
        {
            (null, _) => (1, 1),
            (_, < FewestDays and var few) when period == UnitNames.Day => throw new FormatException(
                $"It is per day, but with a periodsPerYear of {Words.Number(few)} a period is no day. "
                    + "Give it per week, month or year."
            ),
            _ when period == UnitNames.Day => (1, 1),
            (_, > 0 and var periods) => (period.Size, periods),
            _ => throw new FormatException(
                $"It is per {period.Name}, and a plan is for one period, such as a day. "
                    + "Add the setting periodsPerYear, such as 250 working days, to spread it."
            ),
        };

    /// <summary>The sizes of the stated unit and of ours, in a common one.</summary>
    private (double Stated, double Own) Ratio(Unit own, Measure? stated) =>
        stated is null || own == Unit.None || stated.Dimension == Dimension.ClockFormat ? (1, 1)
        : Quantity.IsGoods(own) ? GoodsRatio(stated)
        : (own, stated.Dimension) is (Unit.Kwh, Dimension.Volume) ? (stated.Size * KwhPerLitre, 1)
        : (stated.Size, Quantity.MeasureOf(own)!.Size);

    private (double Stated, double Own) GoodsRatio(Measure stated)
    {
        if (
            stated is { Dimension: Dimension.Pieces, Name: UnitNames.Any }
            && Goods?.Dimension is null or Dimension.Pieces
        )
        {
            return (1, 1);
        }

        if (HasProducts && stated.Dimension != Dimension.Pieces)
        {
            return stated.Dimension == Dimension.Mass && KgPerUnit is > 0 and var kg
                ? (stated.Size, kg * UnitNames.Kilogram.Size)
                : throw new FormatException(
                    $"It is in {stated.Name}, but the table of products counts goods in units of their own. "
                        + "Give it in those units. A vehicle's limit on mass is its payloadKg."
                );
        }

        if (HasProducts || Goods is null)
        {
            return (1, 1);
        }

        bool isAlike =
            Goods.Dimension == stated.Dimension
            && (stated.Dimension != Dimension.Pieces || Goods.Name == UnitNames.Any || Goods.Name == stated.Name);
        return isAlike
            ? (stated.Size, Goods.Size)
            : throw new FormatException(
                $"It counts goods by the {NameOf(stated)}, but other columns by the {NameOf(Goods)}. "
                    + "Give both in one unit, or add a table of products with the massKg and size of a unit."
            );

        static string NameOf(Measure measure) => measure.Name == UnitNames.Any ? "unit" : measure.Name;
    }
}
