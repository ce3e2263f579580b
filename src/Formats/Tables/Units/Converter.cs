using Eelrp.Formats.Questions;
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
internal sealed class Converter(Asker asker)
{
    // With fewer periods in a year, a period is no day.
    private const double MinDays = 100;

    private static readonly string[] Settings = ["settings"];

    /// <summary>Whether money is in dollars, so that a gallon is the US one.</summary>
    public bool IsAmerican { get; set; }

    public double? PeriodsPerYear { get; set; }

    public double KwhPerLitre { get; set; } = 10;

    /// <summary>What orders and capacities are counted in: the first unit that either states.</summary>
    public Measure? Goods { get; set; }

    /// <summary>Whether a table of products defines the goods, so that a stated unit cannot.</summary>
    public bool HasProducts { get; set; }

    /// <summary>The mass of a unit of goods, if it is the same for all.</summary>
    public double? KgPerUnit { get; set; }

    /// <summary>The same, for the instance's what-ifs.</summary>
    public Converter For(Instance instance, Asker own) =>
        new(own)
        {
            IsAmerican = IsAmerican,
            PeriodsPerYear = instance.PeriodsPerYear,
            KwhPerLitre = KwhPerLitre,
            Goods = Goods,
            HasProducts = Goods is null,
            KgPerUnit = instance.Products is [{ Size: 1 } only] ? only.MassKg : null,
        };

    /// <param name="unit">One that the quantity accepts.</param>
    /// <exception cref="FormatException">With what is missing, and the cure.</exception>
    public Conversion For(Quantity quantity, StatedUnit unit, string location)
    {
        unit = unit with { Of = Meant(unit.Of, location), Per = Meant(unit.Per, location) };
        if (quantity.IsInverse(unit))
        {
            var (far, fuel) = (Ratio(quantity.Per, unit.Of), Ratio(quantity.Of, unit.Per));
            return new Conversion(unit.Scale * far.Stated * fuel.Own, far.Own * fuel.Stated, IsInverse: true);
        }

        var (of, per) = (Ratio(quantity.Of, unit.Of), Ratio(quantity.Per, unit.Per));
        var (inYear, periods) = quantity.IsSpread ? Spread(unit.Period, location) : (1, 1);
        return new Conversion(unit.Scale * of.Stated * per.Own * inYear, of.Own * per.Stated * periods);
    }

    /// <summary>A ton and a gallon come in two sizes.</summary>
    public Measure? Meant(Measure? stated, string location)
    {
        if (stated?.Name == UnitNames.Ton.Name)
        {
            string? ton = asker.Choose(Topic.Ton, Settings, location, "A ton could be a metric or a short one.");
            return Scaled(UnitNames.Ton, ton == "short" ? "shortton" : "t");
        }

        if (stated?.Name == UnitNames.Gallon.Name)
        {
            string? gallon = IsAmerican
                ? asker.Mapping.Answer(Topic.Gallon, Settings)
                : asker.Choose(Topic.Gallon, Settings, location, "A gallon could be the US or the UK one.");
            return Scaled(UnitNames.Gallon, gallon == "uk" ? "ukgal" : "usgal");
        }

        return stated;

        Measure Scaled(Measure usual, string name) =>
            UnitNames.Of(name)! with
            {
                Size = UnitNames.Of(name)!.Size * (stated.Size / usual.Size),
            };
    }

    private (double InYear, double Periods) Spread(Measure? period, string location)
    {
        if (period == UnitNames.Day && PeriodsPerYear < MinDays)
        {
            throw new FormatException(
                $"It is per day, but with a periodsPerYear of {Words.Number(PeriodsPerYear.Value)} a period is no day. "
                    + "Give it per week, month or year."
            );
        }

        if (period is not null && period != UnitNames.Day && PeriodsPerYear is not > 0)
        {
            asker.Ask(
                location,
                $"It is per {period.Name}, and a plan is for one period, such as a working day. How many has a year?",
                Asker.Giving(Settings[0], "periodsPerYear", "250")
            );
        }

        return period is null || period == UnitNames.Day
            ? (1, 1)
            : (period.Size, PeriodsPerYear is > 0 and var periods ? periods : 250);
    }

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
