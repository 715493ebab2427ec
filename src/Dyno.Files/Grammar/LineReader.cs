using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>
/// Learns the form of whole lines, and sorts them into samples, damaged samples, headers, comments and banners.
/// </summary>
internal sealed class LineReader(LineAccount account, LineOptions options)
{
    private const int LinesToLearn = 3;

    /// <summary>
    /// A change starts a new recording, so a burst of lines that are damaged alike must not pass for one.
    /// </summary>
    private const int LinesToChange = 10;
    private const int MaxHeld = 160;
    private const int MaxHeldBanners = 6;

    /// <summary>Lines that do not match. They wait, since they may prove to be a new form or its header.</summary>
    private readonly List<Line> held = [];
    private FormReader? reader;
    private bool isFixed;

    public SampleForm? Form => reader?.Form;

    /// <summary>What was doubtful about the form in force.</summary>
    public IReadOnlyList<Problem> Doubts { get; private set; } = [];

    /// <summary>Reads by this form alone.</summary>
    public void Fix(SampleForm form)
    {
        reader = new FormReader(form, account);
        isFixed = true;
        account.Begin(form.Layout);
    }

    /// <param name="number">The line's number.</param>
    /// <param name="raw">Trimmed and not empty.</param>
    public void Take(long number, ReadOnlySpan<byte> raw)
    {
        if (held.Count == 0 && reader?.TryTakeRaw(raw) == true)
            return;
        var line = Envelope.Open(number, raw, options);
        if (isFixed || (line.IsComment && (held.Count == 0 || Announcement(line) is not FeedAnnounced)))
        {
            Settle(line);
        }
        else if (line.IsComment)
        {
            Hold(line);
        }
        else if (reader?.Match(line, Leeway.SameColumns) is not (>= 0 and var part))
        {
            Learn(line);
        }
        else if (held.Count == 0)
        {
            reader.Keep(line, part);
        }
        else
        {
            Release(held.Count);
            Settle(line);
        }
    }

    /// <summary>Decides about every waiting line by the form in force.</summary>
    public void Release()
    {
        Release(held.Count);
        reader?.Flush();
    }

    /// <summary>A file may have fewer samples than it takes to learn from.</summary>
    public void LearnFromFew()
    {
        var times = Math.Min(held.Count, LinesToLearn - 1);
        if (reader is null && FormFinder.Repeating(held, times) is { } run)
            Adopt(run);
    }

    private static SourceEvent? Announcement(Line comment)
    {
        const string Feed = "# next feed ";
        if (comment.Text.StartsWith("# Dyno simulator", StringComparison.Ordinal))
            return new SimulatedSource();
        return
            comment.Text.StartsWith(Feed, StringComparison.Ordinal)
            && NumberText.Parse(comment.Text[Feed.Length..], '.') is > 0 and var mm
            ? new FeedAnnounced(mm)
            : null;
    }

    private void Learn(Line line)
    {
        line.Shape = ShapeFinder.Find(line.Text, options.DecimalMark);
        if (line.Shape is null && !line.Raw.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            if (line.Text.Length == 0)
                Release(held.Count);
            else if (held.TakeLast(MaxHeldBanners).All(other => other.Shape is null))
                Release(Math.Max(0, held.Count - MaxHeldBanners));
        }
        Hold(line);
        if (
            line.Shape is not null
            && FormFinder.Repeating(held, reader is null ? LinesToLearn : LinesToChange) is { } run
        )
        {
            Adopt(run);
        }
    }

    private void Hold(Line line)
    {
        if (held.Count == MaxHeld)
            Release(1);
        held.Add(line);
    }

    private void Adopt(List<Line> run)
    {
        var first = FirstOf(new SampleForm(FormFinder.Models(run), null), held.IndexOf(run[0]));
        var header = held.Take(first).LastOrDefault(line => !line.IsComment);
        var comma = FormFinder.SettleComma(run, header?.Words, options);
        var models = FormFinder.Models(run);
        var named = models is [var only] ? TakeHeader(only.Shape!, ref first) : null;
        Release(first);
        reader?.Flush();
        var stamps = run.Select(line => line.Stamp).OfType<Stamp>();
        reader = new FormReader(new SampleForm(models, named?.Columns) { FirstStamps = [.. stamps] }, account);
        account.Begin(reader.Form.Layout);
        if (named is not null)
            account.ShowHeader(named.Value.Line);
        Doubts = [.. FormFinder.Doubts(run).Prepend(comma).OfType<Problem>()];
        foreach (var doubt in Doubts)
            account.Warn(doubt.Code, doubt.Wording);
        Release(held.Count);
    }

    /// <summary>A new form reaches back over damaged lines to its first whole one.</summary>
    private int FirstOf(SampleForm form, int first)
    {
        var trial = new FormReader(form, new LineAccount(isFile: true));
        for (var i = first - 1; i >= 0; i--)
        {
            if (!held[i].IsComment && trial.Match(held[i], Leeway.SameColumns) >= 0)
                first = i;
            else if (!held[i].IsComment && (IsHeader(held[i], form) || !trial.WasSample(held[i])))
                break;
        }
        return first;
    }

    /// <summary>The header is the last line before the samples, or the one above a row of units.</summary>
    private (Line Line, Channel[] Columns)? TakeHeader(LineShape shape, ref int first)
    {
        var above = held.Take(first).Where(line => !line.IsComment).TakeLast(2).ToList();
        if (above.Count == 0)
            return null;
        var names = above[^1];
        var units = names.Words.Split(shape.Separator).Select(cell => cell.Trim(' ', '[', ']', '(', ')')).ToList();
        var columns = units.TrueForAll(ColumnNames.IsUnit) ? ColumnNames.FromHeader(above[0].Words, shape) : null;
        if (above.Count == 2 && columns?.Length == units.Count)
        {
            columns = [.. columns.Zip(units, (column, unit) => column with { Unit = unit })];
            held.Remove(names);
            first--;
            names = above[0];
        }
        else if ((columns = ColumnNames.FromHeader(names.Words, shape)) is null)
        {
            return null;
        }

        held.Remove(names);
        first--;
        return (names, columns);
    }

    private static bool IsHeader(Line line, SampleForm form) =>
        form.Parts.Count == 1 && ColumnNames.FromHeader(line.Words, form.Shape) is not null;

    private void Release(int count)
    {
        for (var i = 0; i < count; i++)
            Settle(held[i]);
        held.RemoveRange(0, count);
    }

    private void Settle(Line line)
    {
        if (line.IsComment)
        {
            if (Announcement(line) is { } announcement)
                account.Output.Add(announcement);
        }
        else if (reader?.Match(line, Leeway.MoreColumns) is >= 0 and var part)
        {
            reader.Keep(line, part);
        }
        else if (reader is not null && IsHeader(line, reader.Form))
        {
            NoteHeader(line, reader.Form);
        }
        else if (account.HasSamples && reader!.WasSample(line))
        {
            account.Lose(line);
        }
        else
        {
            account.Skip(line.Number, line.Raw);
        }
    }

    private void NoteHeader(Line line, SampleForm form)
    {
        var columns = new SampleForm(form.Parts, ColumnNames.FromHeader(line.Words, form.Shape)).Layout.Columns;
        if (!account.HasSamples)
        {
            account.ShowHeader(line);
        }
        else if (form.HasHeader && !columns.SequenceEqual(form.Layout.Columns) && !account.HasTold("other-header"))
        {
            account.Warn(
                "other-header",
                $"The header \"{line.Shown}\" differs from the first, whose names and units still apply."
            );
        }
    }
}
