using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Grammar;

/// <summary>Reads lines by the user's regular expression, whose named groups are the channels.</summary>
internal sealed class LinePattern
{
    private const int MaxLength = 2000;
    private const string Example = @"F=(?<fc>\S+) T=(?<ft>\S+)";

    private readonly Regex regex;
    private readonly string[] names;
    private readonly LineAccount account;
    private readonly LineOptions options;
    private readonly StampClock clock = new();

    /// <exception cref="InputException">The pattern cannot be used.</exception>
    public LinePattern(LineAccount account, LineOptions options)
    {
        this.account = account;
        this.options = options;
        regex = Compile(options.Pattern!);
        names = [.. regex.GetGroupNames().Where(name => !char.IsAsciiDigit(name[0]))];
        if (names.Length is 0 or > SourceLayout.MaxColumns)
            throw Refusal($"needs a named group for each channel, as in {Example}");
    }

    public SourceLayout? Layout { get; private set; }

    public bool Matches(string text) => regex.IsMatch(text);

    public void Take(long number, ReadOnlySpan<byte> raw)
    {
        var line = new Line(number, raw.ToArray());
        var match = regex.Match(Envelope.TextOf(line) ?? "");
        var fields = Array.ConvertAll(names, name => match.Groups[name].Value.Trim());
        if (!match.Success || (Layout is null && !fields.Any(field => field.Any(char.IsAsciiDigit))))
        {
            if (raw[0] != '#')
                account.Skip(number, raw);
            return;
        }

        if (Layout is null)
        {
            var stamp = Array.FindIndex(fields, field => Stamp.Parse(field) is not null);
            var columns = names.Select((name, c) => new Channel(name, c == stamp ? "s" : UnitOf(fields[c])));
            Layout = new SourceLayout([.. columns]) { TimeColumn = stamp < 0 ? null : stamp };
            account.Begin(Layout);
        }
        var values = fields.Select((field, c) => Read(line, field, c)).ToArray();
        if (account.WantsSample)
            account.ShowSample(raw, Layout.Columns, values);
        values.CopyTo(account.Output.NextRow);
        account.Output.KeepRow();
    }

    private static string? UnitOf(string field) => NumberUnits.Split(field)?.Unit;

    /// <summary>Without backtracking, the time to match grows only with the length of the line.</summary>
    private static Regex Compile(string pattern)
    {
        if (pattern.Length > MaxLength)
            throw Refusal($"is longer than {MaxLength} characters");
        try
        {
            return new Regex(
                pattern.Replace("(?P<", "(?<"),
                RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
            );
        }
        catch (RegexParseException failure)
        {
            throw Refusal($"is not a regular expression: {failure.Message.TrimEnd('.')}");
        }
        catch (NotSupportedException)
        {
            throw Refusal($"could take too long to match. Leave out lookarounds, back-references and large counts");
        }
    }

    private static InputException Refusal(Wording fault) => new("bad-pattern", $"{Say.Setting("line")} {fault}.");

    private double Read(Line line, string field, int column)
    {
        if (column == Layout!.TimeColumn)
            return Stamp.Parse(field) is { } stamp ? clock.SecondsAt(stamp) : double.NaN;
        if (field is ['0', 'x', _, ..] && uint.TryParse(field[2..], NumberStyles.HexNumber, null, out var counts))
            return counts;
        var number = NumberUnits.Split(field)?.Number ?? field;
        var shown = double.IsNaN(NumberText.Parse(number, '.'));
        var value = CellMatch.Read(
            field,
            Layout.Columns[column],
            options.DecimalMark is { } mark ? mark == ',' : shown
        );
        if (double.IsNaN(value) && !NumberText.IsMissing(field) && !options.Missing.Contains(field))
        {
            account.Warn(
                "unreadable-cells",
                $"In \"{line.Shown}\", \"{Cell.Shorten(field)}\" is not a value of {names[column]}. Such values are "
                    + $"left missing."
            );
        }
        else if (options.DecimalMark is null && !shown && number.Contains(',') && !number.Contains('.'))
        {
            account.Warn(
                "unclear-decimal-mark",
                $"In \"{line.Shown}\", the comma was read as a thousands mark. If it is the decimal mark, give "
                    + $"{Say.Setting("decimal")} comma."
            );
        }
        return value;
    }
}
