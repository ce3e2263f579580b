namespace Eelrp.Routing.Resources;

/// <summary>One drive of one vehicle type. Its km and minutes are infinite where there is no road.</summary>
/// <param name="DragKm">The distance through typical air, at the vehicle's stated speed, with as much drag.</param>
/// <param name="RollingKm">The length of typical road that is as hard to roll over.</param>
internal readonly record struct Leg(double Km, double Minutes, double DragKm, double RollingKm)
{
    public static Leg NoRoad => new(double.PositiveInfinity, double.PositiveInfinity, 0, 0);

    public bool Exists => double.IsFinite(Km);
}
