namespace Eelrp.Model.Costing;

/// <summary>
/// Energy bought for driving: kWh = (9.81 × rollingResistance × (tare + cargo) + ½ × drag × area × airDensity × (m/s)²)
/// × metres ÷ efficiency ÷ 3.6e6.
/// </summary>
internal static class Physics
{
    public const double DefaultSpeedKmh = 60;

    private const double Gravity = 9.81;
    private const double KwhPerNewtonKm = 1000 / 3.6e6;

    public static double RollingKwhPerKgKm(Vehicle vehicle, double rollingResistance) =>
        Gravity * rollingResistance * KwhPerNewtonKm / vehicle.Efficiency;

    /// <summary>Where consumption is stated in place of the physics: what each kg of cargo adds.</summary>
    public static double StatedKwhPerKgKm(Vehicle vehicle, IReadOnlyList<Product> products) =>
        vehicle.FullKwhPer100Km - vehicle.EmptyKwhPer100Km is > 0 and var extra
            ? extra / 100 / vehicle.RatedLoadKg(products)
            : 0;

    public static double AuxiliaryKwh(Vehicle vehicle, double minutes) => vehicle.AuxiliaryKw * minutes / 60;

    public static double DragKwhPerKm(Vehicle vehicle, double airDensity, double speedKmh)
    {
        double metresPerSecond = speedKmh / 3.6;
        double newtons =
            0.5 * vehicle.DragCoefficient * vehicle.FrontalAreaM2 * airDensity * metresPerSecond * metresPerSecond;
        return newtons * KwhPerNewtonKm / vehicle.Efficiency;
    }
}
