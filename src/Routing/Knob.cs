namespace Eelrp.Routing;

internal static class Knob
{
    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;

    public static bool Log { get; } = Get("LOG", 0) > 0;
}
