using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>
/// Learns the shape of whole lines, and sorts them into samples, damaged samples, headers, comments and banners.
/// </summary>
internal sealed class LineReader(DecoderOutput output)
{
    private const int LinesToLearn = 3;

    /// <summary>
    /// A change starts a new recording, so a burst of lines that are damaged alike must not pass for one.
    /// </summary>
    private const int LinesToChange = 10;
    private const int MaxHeld = 32;

    /// <summary>Lines that do not match. They wait, since they may prove to be a new shape or its header.</summary>
    private readonly List<byte[]> held = [];
    private LineShape? candidate;
    private int candidateLines;

    public LineShape? Shape { get; private set; }

    /// <param name="line">Trimmed and not empty.</param>
    public void Take(ReadOnlySpan<byte> line)
    {
        if (held.Count > 0 && Shape?.Matches(line) == true)
            Release();
        if (Shape is not null && Shape.TryRead(line, output.NextRow))
            output.KeepRow();
        else if (line[0] != '#')
            Learn(line);
        else if (held.Count > 0 && Announcement(line) is FeedAnnounced)
            Hold(line);
        else
            Settle(line);
    }

    /// <summary>Decides about every waiting line by the shape in force.</summary>
    public void Release()
    {
        Release(held.Count);
        candidate = null;
        candidateLines = 0;
    }

    private static SourceEvent? Announcement(ReadOnlySpan<byte> comment)
    {
        var feed = "# next feed "u8;
        if (comment.StartsWith("# Dyno simulator"u8))
            return new SimulatedSource();
        return
            comment.StartsWith(feed)
            && PrintedNumber.Read(comment, feed.Length, false, out var mm) == comment.Length
            && mm > 0
            ? new FeedAnnounced(mm)
            : null;
    }

    private void Learn(ReadOnlySpan<byte> line)
    {
        if (candidate?.Matches(line) != true)
        {
            candidate = ShapeFinder.Find(line);
            candidateLines = 0;
        }
        if (candidate is null && !line.ContainsAnyInRange((byte)'0', (byte)'9'))
            Release();
        Hold(line);
        if (candidate is not null && ++candidateLines == (Shape is null ? LinesToLearn : LinesToChange))
            Adopt(candidate);
    }

    private void Hold(ReadOnlySpan<byte> line)
    {
        if (held.Count == MaxHeld)
            Release(1);
        held.Add(line.ToArray());
    }

    private void Adopt(LineShape shape)
    {
        // The new shape reaches back over damaged lines to its first whole one.
        var first = held.Count;
        for (
            var i = held.Count - 1;
            i >= 0 && (held[i][0] == '#' || shape.Matches(held[i]) || shape.Resembles(held[i]));
            i--
        )
        {
            first = shape.Matches(held[i]) ? i : first;
        }

        var header = held.Take(first).ToList().FindLastIndex(line => line[0] != '#');
        var named = header < 0 ? null : ColumnNames.FromHeader(held[header], shape);
        if (named is not null)
            held.RemoveAt(header);
        Release(named is null ? first : first - 1);
        Shape = shape;
        output.Add(new SourceLayout(named ?? shape.Columns));
        Release();
    }

    private void Release(int count)
    {
        for (var i = 0; i < count; i++)
            Settle(held[i]);
        held.RemoveRange(0, count);
    }

    private void Settle(ReadOnlySpan<byte> line)
    {
        if (line[0] == '#')
        {
            if (Announcement(line) is { } announcement)
                output.Add(announcement);
            return;
        }

        if (Shape is null)
            output.Reject(line);
        else if (Shape.TryRead(line, output.NextRow))
            output.KeepRow();
        else if (Shape.Resembles(line))
            output.AddDamagedRow();
        else if (ColumnNames.FromHeader(line, Shape) is null)
            output.Reject(line);
    }
}
