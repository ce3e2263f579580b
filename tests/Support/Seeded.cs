using CsCheck;

namespace Eelrp.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// CsCheck seeds only its first sample, so each sample gets a fixed seed of its own. EELRP_SAMPLES multiplies their
    /// number.
    /// </summary>
    public static void ForAll<T>(Gen<T> generator, int samples, Action<T> property)
    {
        int factor = int.TryParse(Environment.GetEnvironmentVariable("EELRP_SAMPLES"), out int given) ? given : 1;
        for (uint sample = 1; sample <= samples * factor; sample++)
        {
            generator.Sample(property, seed: new PCG(sample, 2026).ToString(), iter: 1, threads: 1);
        }
    }

    public static void Close(double expected, double actual, double share = 1e-9) =>
        Assert.True(
            Math.Abs(expected - actual) <= share * Math.Max(1, Math.Abs(expected)),
            $"expected {expected}, but found {actual}"
        );
}
