namespace Eelrp.Formats.Tables.Reading;

/// <summary>A cell is a number, but which one depends on the decimal mark.</summary>
internal sealed class AmbiguousNumberException(string message) : FormatException(message);
