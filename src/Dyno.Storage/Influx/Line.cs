using System.Text;

namespace Dyno.Storage.Influx;

/// <summary>
/// Builds points of one series in line protocol. The client's own builder mis-escapes backslashes and allocates per
/// field.
/// </summary>
internal sealed class Line
{
    private readonly StringBuilder text;
    private readonly int head;

    /// <summary>The tags come sorted by key; one without a value is left out.</summary>
    public Line(string measurement, params ReadOnlySpan<(string Key, string? Value)> tags)
    {
        text = new StringBuilder(measurement);
        foreach (var (key, value) in tags)
        {
            if (string.IsNullOrEmpty(value))
                continue;
            text.Append(',').Append(key).Append('=').Append(Escaped(value));
        }

        head = text.Length;
    }

    /// <summary>A user's text as a tag's value or a field's key.</summary>
    public static string Escaped(string name)
    {
        var escaped = new StringBuilder();

        // No spelling of a backslash means the same to all versions, so its full-width form stands in.
        foreach (var c in name.Select(c => c == '\\' ? '＼' : Printable(c)))
            escaped.Append(c is ' ' or ',' or '=' ? "\\" : "").Append(c);
        return escaped.ToString();
    }

    /// <summary>Always a float, so that a field never changes its type. An unknown value gives no field.</summary>
    public Line Number(string key, double? value)
    {
        if (value is { } known && double.IsFinite(known))
            Field(key).Append(CultureInfo.InvariantCulture, $"{known}");
        return this;
    }

    public Line Whole(string key, long value)
    {
        Field(key).Append(CultureInfo.InvariantCulture, $"{value}i");
        return this;
    }

    public Line Flag(string key, bool value)
    {
        Field(key).Append(value ? "true" : "false");
        return this;
    }

    public Line Text(string key, string? value)
    {
        if (string.IsNullOrEmpty(value))
            return this;
        Field(key).Append('"');
        foreach (var c in value)
            text.Append(c is '"' or '\\' ? "\\" : "").Append(Printable(c));
        text.Append('"');
        return this;
    }

    /// <summary>Adds the point unless it has no field, and starts the next.</summary>
    public void AddTo(List<string> lines, long timeNs)
    {
        if (text.Length > head)
            lines.Add(text.Append(CultureInfo.InvariantCulture, $" {timeNs}").ToString());
        text.Length = head;
    }

    private static char Printable(char c) => char.IsControl(c) ? ' ' : c;

    private StringBuilder Field(string key) => text.Append(text.Length == head ? ' ' : ',').Append(key).Append('=');
}
