using System.Buffers.Binary;
using System.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>
/// The units in the schema that Arrow and pandas store in a Parquet file. Parquet has no type for a duration, so only
/// this says that a column of whole numbers is one. The schema is a FlatBuffer, laid out in Arrow's Schema.fbs.
/// </summary>
internal sealed class ArrowSchema(byte[] bytes)
{
    public const string ParquetKey = "ARROW:schema";

    private const int DurationType = 18;
    private const int MostEntries = 1024;

    private static readonly string[] TimeUnits = ["s", "ms", "us", "ns"];

    /// <summary>By the column's name; none from a schema that is absent or damaged.</summary>
    public static Dictionary<string, (string Unit, bool IsDuration)> UnitsIn(string? base64)
    {
        try
        {
            return base64 is null ? [] : new ArrowSchema(Convert.FromBase64String(base64)).Units();
        }
        catch (Exception damage) when (damage is FormatException or ArgumentException or IndexOutOfRangeException)
        {
            return [];
        }
    }

    private Dictionary<string, (string Unit, bool IsDuration)> Units()
    {
        // A message starts with its length, and since Arrow 0.15 with four bytes of 0xFF before that.
        var message = Follow(Int32At(0) == -1 ? 8 : 4);
        Dictionary<string, (string, bool)> units = [];
        foreach (var field in Table(message, 2) is { } schema ? Tables(schema, 1) : [])
        {
            var isDuration = Slot(field, 2) is { } type && bytes[type] == DurationType;
            var unit = isDuration ? DurationUnit(field) : StatedUnit(field);
            if (unit is not null)
                units[Text(field, 0)] = (unit, isDuration);
        }
        return units;
    }

    /// <summary>A value that equals its default, here milliseconds, is left out.</summary>
    private string DurationUnit(int field) =>
        Table(field, 3) is { } duration && Slot(duration, 0) is { } unit ? TimeUnits[bytes[unit]] : "ms";

    private string? StatedUnit(int field) =>
        Tables(field, 6)
            .Where(pair => Text(pair, 0).ToUpperInvariant() is "UNIT" or "UNITS")
            .Select(pair => Text(pair, 1))
            .FirstOrDefault(unit => unit.Length > 0);

    private int Int32At(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private int UInt16At(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    private int Follow(int at) => at + Int32At(at);

    /// <summary>Where a table holds its field of this number, if it does.</summary>
    private int? Slot(int table, int number)
    {
        var offsets = table - Int32At(table);
        var entry = 4 + 2 * number;
        return entry < UInt16At(offsets) && UInt16At(offsets + entry) is > 0 and var offset ? table + offset : null;
    }

    private int? Table(int table, int number) => Slot(table, number) is { } slot ? Follow(slot) : null;

    private IEnumerable<int> Tables(int table, int number) =>
        Table(table, number) is { } list
            ? Enumerable.Range(1, Math.Min(Int32At(list), MostEntries)).Select(i => Follow(list + 4 * i))
            : [];

    private string Text(int table, int number) =>
        Table(table, number) is { } at
            ? Encoding.UTF8.GetString(bytes, at + 4, Math.Min(Int32At(at), MostEntries))
            : "";
}
