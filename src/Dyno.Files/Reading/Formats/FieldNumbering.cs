using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Formats;

/// <summary>
/// In <c>100,12.5,N,7.1,N</c> the 7.1 is the third value, but the fourth column of a table. Where all the numbers
/// that the user gave fit the table, its text columns keep their places, as in any other table.
/// </summary>
/// <param name="Places">The field of each value, from 0.</param>
/// <param name="Warning">Names both readings, where the numbers fit the values as well.</param>
internal sealed record FieldNumbering(int[] Places, Problem? Warning)
{
    /// <summary>Null when the values are to be counted, or when it makes no difference.</summary>
    public static FieldNumbering? Of(SampleForm? form, IReadOnlyList<int> numbers)
    {
        if (form is not { HasHeader: false, Parts: [var line] } || numbers.Count == 0)
            return null;
        var text = System.Text.Encoding.UTF8.GetString(line.Raw).Trim();
        var separator = ";\t,".FirstOrDefault(text.Contains, ' ');
        var options = separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.TrimEntries;
        var fields = text.Split(separator, options);
        int[] places = [.. Enumerable.Range(0, fields.Length).Where(field => IsBareValue(fields[field]))];
        if (places.Length != form.Layout.Columns.Count || !numbers.All(number => places.Contains(number - 1)))
            return null;
        var moved = numbers.FirstOrDefault(number => Array.IndexOf(places, number - 1) != number - 1);
        if (moved == 0)
            return null;
        if (numbers.Max() > places.Length)
            return new FieldNumbering(places, null);
        var warning = new Problem(
            "column-numbers",
            $"In \"{line.Shown}\", column {moved} was taken to be \"{fields[moved - 1]}\". Counting only the values "
                + $"it would be \"{fields[places[moved - 1]]}\". For that one, give {places[moved - 1] + 1} in "
                + $"{Say.Setting("map")}."
        );
        return new FieldNumbering(places, warning);
    }

    public SourceLayout Spread(SourceLayout layout) =>
        layout with
        {
            Columns = Spread([.. layout.Columns.Select(column => column with { Name = "" })], () => new Channel("")),
            TimeColumn = layout.TimeColumn is { } time ? Places[time] : null,
        };

    public Rows Spread(Rows rows) =>
        rows with
        {
            Columns = Spread(rows.Columns, () => [.. Enumerable.Repeat(double.NaN, rows.Count)]),
        };

    /// <summary>A number, a date or a clock time, with no unit or label.</summary>
    private static bool IsBareValue(string field) =>
        field.Any(char.IsAsciiDigit) && field.All(letter => char.IsAsciiDigit(letter) || "+-.,:/ eET".Contains(letter));

    private T[] Spread<T>(T[] values, Func<T> empty) =>
        [
            .. Enumerable
                .Range(0, Places[^1] + 1)
                .Select(field => Array.IndexOf(Places, field) is >= 0 and var value ? values[value] : empty()),
        ];
}
