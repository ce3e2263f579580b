namespace Eelrp.Tests.Support;

/// <summary>
/// The values of the trait by which the tests are split. A test without it may depend on the clock, or on other
/// programs.
/// </summary>
internal static class Category
{
    public const string Name = nameof(Category);

    /// <summary>Needs only the SDK, and takes seconds.</summary>
    public const string Quick = nameof(Quick);

    /// <summary>Quick, and about the route kernel alone. The mutation run uses these.</summary>
    public const string Kernel = nameof(Kernel);

    /// <summary>A search of so many iterations. No clock can fail it.</summary>
    public const string Quality = nameof(Quality);
}
