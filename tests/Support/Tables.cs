using System.Text;
using Eelrp.Formats;

namespace Eelrp.Tests.Support;

/// <summary>
/// A small network as CSV files, of which a test replaces some. Two slashes end a row, and null drops a file.
/// </summary>
internal static class Tables
{
    private static readonly (string File, string Text)[] Plain =
    [
        ("customers.csv", "id,x,y,demand // a,10,0,4 // b,0,10,5"),
        ("depots.csv", "id,x,y // D,0,0"),
        ("vehicles.csv", "id,capacity,costPerKm // van,10,1"),
    ];

    public static List<(string Name, ReadOnlyMemory<byte> Bytes)> Files(params (string File, string Text)[] changes) =>
        [
            .. changes
                .Concat(Plain)
                .DistinctBy(file => file.File)
                .Where(file => file.Text is not null)
                .Select(file =>
                    (file.File, (ReadOnlyMemory<byte>)Encoding.UTF8.GetBytes(file.Text.Replace(" // ", "\n")))
                ),
        ];

    public static Instance Read(params (string File, string Text)[] changes) =>
        InstanceReader.Read(Files(changes)).Instance;

    /// <summary>A mapping with these lines.</summary>
    public static (string File, string Text) Mapping(params string[] lines) =>
        ("mapping.csv", string.Join(" // ", lines.Prepend("table,heading,field,unit,value")));

    public static string Warnings(params (string File, string Text)[] changes) =>
        string.Join('\n', Read(changes).Warnings);

    /// <summary>Its errors and questions.</summary>
    public static string Refusal(params (string File, string Text)[] changes) =>
        Assert.Throws<BadInputException>(() => Read(changes)).Message;
}
