using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>How far a line may stray from a shape and still be read by it.</summary>
internal enum Leeway
{
    /// <summary>Other numbers, units and words for motion.</summary>
    SameKind,

    /// <summary>Also other status words, missing values and another order of labels.</summary>
    SameColumns,

    /// <summary>Also further labels and units. Such lines make new columns if they persist.</summary>
    MoreColumns,
}

/// <summary>Reads lines by a shape, though their status words, units or order may differ from it.</summary>
internal sealed partial class ShapeMatch(LineShape shape, LineAccount account)
{
    /// <summary>Indicators leave out the unit while the load moves, so the last one holds.</summary>
    private readonly double[] factors = [.. shape.Columns.Select(_ => 1.0)];
    private bool converts;

    public LineShape Shape => shape;

    /// <summary>For a line that is exactly like the shape.</summary>
    public bool TryReadExact(ReadOnlySpan<byte> line, Span<double> values)
    {
        if (!shape.TryRead(line, values))
            return false;
        if (converts)
            Array.Fill(factors, 1);
        converts = false;
        return true;
    }

    public bool TryRead(Line line, Leeway leeway, Span<double> values)
    {
        if (TryReadExact(line.Bytes, values) || TryReadAs(line, line.Text, leeway, values))
            return true;
        if (leeway == Leeway.SameKind)
            return false;
        if (CellMatch.TryRead(shape, line.Text, values))
            return true;
        var commasPart = shape.Separator == ',' && !shape.HasNamedValues && shape.ValueCount > 1;
        var respelt = Spelling.WithEveryDashAsSign(line.Text);
        respelt = commasPart || shape.DecimalComma ? respelt : Spelling.WithoutThousandsCommas(respelt);
        return respelt != line.Text && TryReadAs(line, respelt, leeway, values);
    }

    /// <summary>Whether the line is nothing but an indicator's way to say that it has no reading.</summary>
    public bool IsVoid(Line line)
    {
        var words = Letters().Matches(line.Words).Select(word => word.Value).ToList();
        var onlyStatus = words.TrueForAll(word => StatusWords.IsAny(word) || ColumnNames.IsUnit(word));
        return (words.Count > 0 && NumberText.IsMissing(line.Words))
            || (line.Text == "nan")
            || (shape.ValueCount == 1 && words.Count > 0 && onlyStatus && !line.Words.Any(char.IsAsciiDigit));
    }

    private bool TryReadAs(Line line, string text, Leeway leeway, Span<double> values)
    {
        if (ShapeFinder.Find(text, shape.DecimalComma ? ',' : '.') is not { } own)
            return false;
        var isSameKind = own.Kind == shape.Kind;
        if (!isSameKind && leeway == Leeway.SameKind)
            return false;
        var sources =
            isSameKind || (!shape.HasNamedValues && DiffersInStatus(own)) ? [.. Enumerable.Range(0, values.Length)]
            : shape.HasNamedValues ? ByName(own, text, leeway)
            : null;
        if (sources is null || HasStrayLetter(own) || !UnitsFit(own, sources, leeway))
            return false;
        Span<double> read = stackalloc double[own.Columns.Count];
        if (!own.TryRead(System.Text.Encoding.UTF8.GetBytes(text), read))
            return false;

        for (var c = 0; c < values.Length; c++)
            values[c] = sources[c] < 0 || own.IsFault ? double.NaN : Converted(line, own, c, sources[c], read);
        if (!isSameKind && !own.IsFault)
            TellDifference(line, own);
        return true;
    }

    private bool DiffersInStatus(LineShape own)
    {
        // Another NMEA sentence, or a value with a name of its own, is other data.
        if (own.Skeleton != shape.Skeleton || shape.Skeleton.StartsWith('$'))
            return false;
        var changed = own.Words.Except(shape.Words).ToList();
        var gone = shape.Words.Except(own.Words);
        var cells = string.Join('0', own.Texts).Split(shape.Separator, StringSplitOptions.TrimEntries);
        bool IsTrailing(string word) => own.Texts[^1].Contains(word) && !own.Texts[0].Contains(word);
        bool IsStatus(string word) =>
            StatusWords.IsAny(word) || IsTrailing(word) || (shape.Separator != ' ' && cells.Contains(word));
        return changed.TrueForAll(IsStatus)
            && !gone.Concat(changed).Any(word => Analysis.Rigs.ChannelMap.RoleOf(word) is not null)
            && (changed.Count > 0 || shape.Words.All(StatusWords.IsAny) || !shape.Texts[0].Any(char.IsLetter));
    }

    /// <summary>A letter against a number that had none is a damaged digit.</summary>
    private bool HasStrayLetter(LineShape own) =>
        own.Texts.Count == shape.Texts.Count
        && own.Texts.Zip(shape.Texts)
            .Any(pair =>
                !pair.Second.Any(char.IsLetter)
                && pair.First.Length > 0
                && (char.IsLetter(pair.First[0]) || char.IsLetter(pair.First[^1]))
            );

    private int[]? ByName(LineShape own, string text, Leeway leeway)
    {
        var names = own.Columns.Select(column => column.Name).ToList();
        var wanted = shape.Columns.Select(column => column.Name).ToList();
        if (names.SequenceEqual(wanted))
        {
            var isClean = own.Skeleton.Count(char.IsAsciiDigit) == shape.Skeleton.Count(char.IsAsciiDigit);
            return isClean ? [.. Enumerable.Range(0, names.Count)] : null;
        }

        // A label twice means that two lines ran together.
        if (names.Distinct().Count() < names.Count || wanted.Distinct().Count() < wanted.Count)
            return null;
        var sources = wanted.Select(name => names.IndexOf(name)).ToArray();
        var extra = names.Except(wanted).ToList();
        if (extra.Count > 0)
            return leeway == Leeway.MoreColumns && !extra.Contains("") && !sources.Contains(-1) ? sources : null;

        // A line that stops early may have lost digits too.
        var isWhole = sources[^1] >= 0 || text.Contains(wanted[^1] + ":") || text.Contains(wanted[^1] + "=");
        return isWhole && !own.Texts.Any(DamagedValue().IsMatch) ? sources : null;
    }

    private bool UnitsFit(LineShape own, int[] sources, Leeway leeway) =>
        leeway == Leeway.MoreColumns
        || !sources
            .Where((source, c) => source >= 0 && shape.Columns[c].Unit is null)
            .Any(source => NumberUnits.Newtons(own.Columns[source].Unit) is not null);

    private double Converted(Line line, LineShape own, int column, int source, ReadOnlySpan<double> read)
    {
        var wanted = shape.Columns[column];
        if (own.Columns[source].Unit is not { } unit)
            return read[source] * factors[column];
        var isKnown = ColumnNames.IsUnit(unit) || ColumnNames.IsUnit(wanted.Unit ?? "");
        var factor = wanted.Unit is null || !isKnown ? 1 : NumberUnits.Factor(unit, wanted);
        if (!double.IsNaN(factor))
            factors[column] = factor;
        converts = true;
        if (isKnown && (factor != 1 || wanted.Unit is null))
            TellUnit(line, unit, wanted, factor);
        return read[source] * factor;
    }

    private void TellUnit(Line line, string unit, Channel wanted, double factor)
    {
        var (code, outcome) =
            wanted.Unit is null ? ("unit-appears", "none. Such values are taken as they are")
            : double.IsNaN(factor) ? ("other-unit", $"{wanted.Unit}. Such values are left missing")
            : ("unit-changes", $"{wanted.Unit}. Such values are converted to {wanted.Unit}");
        if (!account.HasTold(code))
            account.Warn(code, $"\"{line.Shown}\" has the unit {unit}, where the first lines had {outcome}.");
    }

    private void TellDifference(Line line, LineShape own)
    {
        if (own.Columns.Count > shape.Columns.Count)
        {
            account.Warn(
                "further-values",
                $"\"{line.Shown}\" has more values than the first lines, and those are left out. To read them, "
                    + $"give {Say.Setting("line")}."
            );
        }
        else if (!shape.HasNamedValues && own.Words.Except(shape.Words).FirstOrDefault() is { } word)
        {
            account.Warn(
                "other-status",
                $"In \"{line.Shown}\", {word} was read as a status, and the numbers as usual. If it marks other "
                    + $"data, choose the lines with {Say.Setting("line")}."
            );
        }
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex(@"^[\p{L}.]*[0-9]")]
    private static partial Regex DamagedValue();
}
