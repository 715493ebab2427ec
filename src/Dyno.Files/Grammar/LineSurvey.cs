using System.Buffers;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>The form that most of a file's first lines have. A countdown or a menu may come before them.</summary>
/// <param name="Layout">Its columns.</param>
/// <param name="Form">Null where a pattern describes the lines.</param>
/// <param name="Doubts">Where the lines could be read in another way.</param>
internal sealed record LineSurvey(SourceLayout Layout, SampleForm? Form, IReadOnlyList<Problem> Doubts)
{
    private const int StepBytes = 16;

    private static readonly SearchValues<char> Openers = SearchValues.Create("([{<$*/@!");

    /// <summary>Whether the reader of tables serves as well or better, with its titles and rows of units.</summary>
    public bool IsTable { get; private init; }

    /// <summary>Null if no lines repeat.</summary>
    public static LineSurvey? Of(byte[] head, LineOptions options)
    {
        var decoder = new LineDecoder(options, isFile: true);
        var found = new List<(LineSurvey Survey, long Lines)>();
        void Note(SourceEvent next)
        {
            if (next is SourceLayout layout)
            {
                found.Add((new(layout, decoder.Reader.Form, decoder.Reader.Doubts), 0));
            }
            else if (next is Rows rows)
            {
                var (survey, before) = found[^1];
                found[^1] = (survey, before + Whole(rows) * (survey.Form?.Parts.Count ?? 1));
            }
        }

        // Steps shorter than ten lines let each layout be seen while its form is in force.
        foreach (var step in head.Chunk(StepBytes))
            decoder.Decode(step, Note);
        decoder.End(Note, _ => found.Count == 0);
        if (found.Count == 0)
            return null;
        var (best, lines) = found.MaxBy(each => each.Lines);
        if (best.Form is not { } form)
            return best;
        var others = found.Sum(each => each.Lines) - lines;
        var prevails = lines > others && (lines >= decoder.Account.Skipped.Count || lines >= 20);
        var isPadded = head.AsSpan().TrimEnd((byte)0).Count((byte)0) > head.Length / 4;
        return best with { IsTable = !prevails || !(decoder.IsFramed || isPadded || NeedsGrammar(form, head)) };
    }

    private static long Whole(Rows rows) =>
        Enumerable.Range(0, rows.Count).Count(row => rows.Columns.Any(column => !double.IsNaN(column[row])));

    private static bool NeedsGrammar(SampleForm form, byte[] head)
    {
        var line = form.Parts[0];
        var shape = form.Shape;
        if (form.Parts.Count > 1 || shape.HasNamedValues || line.Has(~Wrapping.StampApart))
            return true;
        if (line.Has(Wrapping.StampApart))
            return !form.HasHeader || !shape.DecimalComma;

        // A spreadsheet brackets its negative numbers only.
        if (shape.Texts is ["(", ")"])
            return head.AsSpan().Count((byte)'(') >= head.AsSpan().Count((byte)'\n') - 3;
        var hasForceUnit = shape.Columns.Any(column => NumberUnits.Newtons(column.Unit) is not null);
        var isFramed = shape.Texts[0].AsSpan().ContainsAny(Openers) || HasOddSeparator(shape);
        var namesForces = shape.Columns.Any(column => ChannelMap.RoleOf(column.Name) is not null);
        var isRespelt = shape.Separator == ' ' && line.Text != line.Words && line.Words.AsSpan().ContainsAny("+-");
        return hasForceUnit ? !form.HasHeader || HasUnitCell(shape)
            : form.HasHeader ? isFramed && shape.Texts[0].Length < 3
            : isFramed
                || namesForces
                || isRespelt
                || shape.Columns.Any(column => column.Unit is not null)
                || (shape.ValueCount == 1 && head.AsSpan().Count("- "u8) + head.AsSpan().Count("+ "u8) > 2);
    }

    /// <summary>Beside a table's separator, a colon or slash is part of a time or date.</summary>
    private static bool HasOddSeparator(LineShape shape) =>
        shape.Texts.Count > 2
        && shape.Texts.Skip(1).SkipLast(1).All(text => text.Trim() is ":" or "/" or "&" or "#" or "*" or "_");

    private static bool HasUnitCell(LineShape shape) =>
        shape.Separator != ' '
        && shape.Texts.Any(text =>
            text.Split(shape.Separator).Skip(1).Any(cell => NumberUnits.Newtons(cell.Trim(' ', '"')) is not null)
        );
}
