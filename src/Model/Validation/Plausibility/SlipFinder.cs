namespace Eelrp.Model.Validation.Plausibility;

/// <summary>
/// Finds what is valid but probably not meant. Each check compares the data with itself, and names the likely cause.
/// </summary>
internal static class SlipFinder
{
    public static void Find(Instance instance, ProblemList problems)
    {
        var legs = new LegSample(instance);
        new PriceSlips(instance, problems).Find();
        new RoadSlips(instance, legs, problems).Find();
        new TimeSlips(instance, legs, problems).Find();
        new PlaceSlips(instance, legs, problems).Find();
        OrderSplitter.FindOversized(instance, problems);
    }
}
