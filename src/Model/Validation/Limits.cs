namespace Eelrp.Model.Validation;

/// <summary>The largest input that is accepted.</summary>
internal static class Limits
{
    public const int Customers = 50_000;
    public const int Depots = 2_000;
    public const int VehicleTypes = 100;
    public const int Products = 100;
    public const int Days = 1_000;

    /// <summary>Of all days together.</summary>
    public const int Orders = 2_000_000;
    public const int Sites = Customers + Depots;
    public const long FileBytes = 512L * 1024 * 1024;
    public const long UnpackedBytes = 2 * FileBytes;

    /// <summary>Of one table, where order lines may be many more than customers.</summary>
    public const int Rows = 4_000_000;
    public const int NestingDepth = 16;

    /// <summary>The largest size of any number. Beyond it, whole numbers are no longer exact.</summary>
    public const double Magnitude = 1e15;

    public static string TooMany(string what, int limit) =>
        $"There are more than {Words.Number(limit)} {what}, which is the limit.";
}
