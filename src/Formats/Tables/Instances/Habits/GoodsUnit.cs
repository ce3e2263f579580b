using Eelrp.Formats.Documents;
using Eelrp.Formats.Questions;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Units;
using Eelrp.Formats.Text;
using Eelrp.Model;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>
/// What orders and capacities are counted in. Without a table of products, the headings say. Orders with both a size
/// and a weight become two products: one that only takes room, and one that only weighs.
/// </summary>
internal static class GoodsUnit
{
    private const string Mass = "kg";

    /// <summary>Where goods go by weight alone, the payload is the capacity and the weight is the demand.</summary>
    /// <param name="ordering">The blocks of customers and of orders.</param>
    public static void SettleColumns(IEnumerable<HeadedTable> ordering, RecordTable vehicles)
    {
        foreach (var block in vehicles.Blocks.Where(block => block["capacity"] is null))
        {
            if (block["payloadKg"] is { } payload)
            {
                var unit = payload.Meaning.Unit;
                bool isInKg = unit.Of is null && payload.Meaning.Closeness >= Closeness.Name;
                block.Replace(
                    payload,
                    payload.As(block.Vocabulary["capacity"], isInKg ? unit with { Of = UnitNames.Kilogram } : unit)
                );
            }
        }

        var holds = vehicles["capacity"] is { } capacity
            ? UnitOf(vehicles.Blocks.Find(b => b["capacity"] == capacity)!, capacity)?.Dimension
            : null;
        foreach (var block in ordering.Where(block => block["weight"] is not null))
        {
            var (weight, demand) = (block["weight"]!, block["demand"]);
            if (
                demand is not null
                && (UnitOf(block, demand)?.Dimension == Dimension.Mass || (holds == Dimension.Mass && demand.IsMapped))
            )
            {
                block.Doubt(weight, $"The orders are weighed by {Words.Quote(demand.Line.Heading)}.");
            }
            else if (holds == Dimension.Mass || (demand is null && holds is null))
            {
                block.Replace(weight, weight.As(block.Vocabulary["demand"]));
                if (demand is not null)
                {
                    block.Doubt(demand, "The vehicles are limited by weight alone.");
                }
            }
            else if (UnitOf(block, weight) is null)
            {
                block.Asker.Ask(weight.Location, "It names no unit.", weight.In("kg"), weight.In("t"), weight.In("lb"));
            }
        }
    }

    /// <param name="blocks">With those of the orders first.</param>
    public static void Settle(IEnumerable<HeadedTable> blocks, RecordTable? products, ReadingContext context)
    {
        if (products is not null)
        {
            context.Converter.HasProducts = true;
            context.Converter.KgPerUnit =
                products.Records is [var only] && only.Number("size") is null or 1 ? only.Number("massKg") : null;
            return;
        }

        var columns = (
            from block in blocks
            from binding in block.Bindings
            where
                Quantity.IsGoods(binding.Column.Quantity.Of)
                && binding.Column.Kind != CellKind.Curve
                && block.Cells(binding.Column.Field).Any()
            select (Binding: binding, Unit: UnitOf(block, binding))
        ).ToList();
        var (stating, stated) = columns.Find(column => column.Unit is not null);
        var goods = context.Converter.Goods = context.Converter.Meant(stated, stating?.Location ?? "");
        foreach (
            var (bare, _) in goods is { Dimension: not Dimension.Pieces } ? columns.FindAll(c => c.Unit is null) : []
        )
        {
            string[] units = [goods!.Name, .. goods.Dimension == Dimension.Mass ? ["kg", "t"] : (string[])["m³", "l"]];
            string text = $"It names no unit, and {stating!.Location} is in {goods.Name}.";
            context.Asker.Ask(bare.Location, text, units.Select(unit => bare.In(unit)));
        }
    }

    /// <summary>Makes a row's demand one for each product, if it has a column of products or a weight.</summary>
    public static void FileUnderProducts(Record line, bool hasWeights)
    {
        if (line["demand"] is NumberNode quantity && (hasWeights || line[Layout.OrderedProduct] is TextNode))
        {
            string product = (line[Layout.OrderedProduct] as TextNode)?.Value ?? Product.Goods.Id;
            var mass = line["weight"] ?? new NumberNode(0, 0);
            line["demand"] = new ObjectNode(
                [new(product, quantity), .. hasWeights ? [new(Mass, mass)] : (KeyValuePair<string, Node>[])[]],
                quantity.Line
            );
            if (hasWeights && line["weight"] is null && quantity.Value > 0 && line.Faults.Count == 0)
            {
                line.Faults.Add(
                    (line.Block["weight"] ?? line.Block["demand"]!, "The order has no weight, though others do.")
                );
            }
        }

        if (line["pickup"] is NumberNode pickup && (hasWeights || line[Layout.OrderedProduct] is TextNode))
        {
            line["pickup"] = new ObjectNode(
                [new((line[Layout.OrderedProduct] as TextNode)?.Value ?? Product.Goods.Id, pickup)],
                pickup.Line
            );
            if (hasWeights && pickup.Value > 0)
            {
                line.Faults.Add(
                    (
                        line.Block["pickup"]!,
                        "The orders have a weight each, but a pickup has none. Give the goods one massKg instead."
                    )
                );
            }
        }

        line[Layout.OrderedProduct] = line["weight"] = null;
    }

    /// <summary>Null if the goods have no mass.</summary>
    public static ListNode? Products(bool hasWeights, Converter converter, Mapping mapping)
    {
        double? kg = converter.Goods is { Dimension: Dimension.Mass, Size: var grams } ? grams / 1000 : null;
        foreach (var line in mapping.Values(["products"]))
        {
            kg =
                line is { Field: "massKg", Unit: "" or "kg" }
                && kg is null
                && !hasWeights
                && Line.TryNumber(line.Value.Replace(',', '.'), out double given)
                    ? given
                    : throw new BadInputException(
                        "Without a table of products, only goods that have no weight yet take a massKg, in kg.",
                        line.Location
                    );
        }

        return hasWeights ? new([Item(Product.Goods.Id, 0, 1), Item(Mass, 1, 0)], 0)
            : kg is { } each ? new([Item(Product.Goods.Id, each, 1)], 0)
            : null;

        static ObjectNode Item(string id, double massKg, double size) =>
            new(
                [
                    new("id", new TextNode(id, 0)),
                    new("massKg", new NumberNode(massKg, 0)),
                    new("size", new NumberNode(size, 0)),
                ],
                0
            );
    }

    private static Measure? UnitOf(HeadedTable block, Binding binding) =>
        binding.Meaning.Unit.Of
        ?? (
            block.Rows.Select(binding.Cell).OfType<object>().FirstOrDefault() is { } cell
            && StatedUnit.Parse(FigureReader.Split(cell).Unit) is { } unit
            && binding.Column.Quantity.Accepts(unit)
                ? unit.Of
                : null
        );
}
