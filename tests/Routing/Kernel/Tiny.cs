using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Routing.Kernel;

/// <summary>One van and two customers on a line, to be changed in one respect. A km takes a minute.</summary>
internal static class Tiny
{
    /// <summary>Uses 0.0001 kWh for each kg and km.</summary>
    public const string Physics = """, "rollingResistance": 0.036697247706422, "tareKg": 1000""";

    public static Network Of(
        string van = "",
        string first = "",
        string depot = "",
        string top = "",
        string product = ""
    ) =>
        new(
            Fixtures.Parse(
                $$"""
                {"products": [{"id": "crate", "massKg": 10{{product}}}], {{top}}
                 "depots": [{"id": "hub", "x": 0, "y": 0{{depot}}}],
                 "customers": [{"id": "a", "x": 10, "y": 0, "demand": 4, "serviceMin": 5{{first}}},
                               {"id": "b", "x": 30, "y": 0, "demand": 6}],
                 "vehicles": [{"id": "van", "capacity": 20{{van}}}]}
                """
            )
        );
}
