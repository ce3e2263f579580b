using Eelrp.Formats.Documents;
using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Units;
using Eelrp.Model;
using Eelrp.Model.Validation;

namespace Eelrp.Formats.Tables.Instances.Habits;

/// <summary>What orders and capacities are counted in. Without a table of products, the headings say.</summary>
internal static class GoodsUnit
{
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

        var columns = blocks
            .SelectMany(block =>
                block
                    .Bindings.Where(b => Quantity.IsGoods(b.Column.Quantity.Of))
                    .Select(b => (Binding: b, Unit: UnitOf(block, b)))
            )
            .ToList();
        var (stating, goods) = columns.Find(column => column.Unit is not null);
        context.Converter.Goods = goods;
        var bare = columns.FindAll(column => column.Unit is null && column.Binding.Column.Kind != CellKind.Curve);
        if (goods is { Dimension: not Dimension.Pieces } && bare.Count > 0)
        {
            context.Problems.Warn(
                Place.Top,
                $"It names no unit, and was taken to be in {goods.Name}, like {stating.Location}.",
                bare[0].Binding.Location
            );
        }
    }

    /// <summary>The one product, if goods are counted by weight.</summary>
    public static ListNode? Products(Converter converter) =>
        converter.Goods is { Dimension: Dimension.Mass, Size: var grams }
            ? new ListNode(
                [
                    new ObjectNode(
                        [new("id", new TextNode(Product.Goods.Id, 0)), new("massKg", new NumberNode(grams / 1000, 0))],
                        0
                    ),
                ],
                0
            )
            : null;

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
