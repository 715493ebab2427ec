using System.Text;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Protocols;

/// <summary>A list of events, summed up in a way that does not depend on the size of its blocks.</summary>
internal sealed class Decoded(IReadOnlyList<SourceEvent> events)
{
    public IReadOnlyList<SourceEvent> Events => events;

    public List<double[]> Rows => [.. events.OfType<Rows>().SelectMany(Transposed)];

    public int Rejected => events.OfType<Rejected>().Sum(rejected => rejected.Count);

    public List<double[]> WholeRows => Rows.FindAll(row => !double.IsNaN(row[0]));

    public string Warnings => string.Join('\n', events.OfType<DeviceWarning>().Select(warning => warning.Message));

    /// <summary>Each layout as <c>name[unit]|name[unit]</c>.</summary>
    public List<string> Layouts => [.. events.OfType<SourceLayout>().Select(Titles)];

    /// <summary>Every event but the rejections, in order, with one entry a row.</summary>
    public List<string> Story =>
        [
            .. events.SelectMany(sourceEvent =>
                sourceEvent switch
                {
                    Rows rows => Transposed(rows)
                        .Select(row => string.Join(' ', row.Select(value => Invariant($"{value}")))),
                    SourceLayout layout => [Titles(layout)],
                    FeedAnnounced feed => [Invariant($"feed {feed.FeedMm}")],
                    Analysis.Sampling.Rejected => [],
                    DeviceWarning { Problem.Code: "skipped-line" or "unclear-decimal-mark" } => [],
                    _ => [sourceEvent.GetType().Name],
                }
            ),
        ];

    /// <summary>Each text is one connection, to a device that was already sending.</summary>
    public static Decoded Joined(params string[] connections)
    {
        var decoder = new TextDecoder();
        var events = new List<SourceEvent>();
        foreach (var text in connections)
        {
            decoder.Decode(Encoding.UTF8.GetBytes(text), events.Add);
            decoder.Interrupt(events.Add);
        }

        return new Decoded(events);
    }

    public static Decoded Whole(string text) => Split([Encoding.UTF8.GetBytes(text)], quiet: true);

    public static Decoded Split(IEnumerable<byte[]> parts, bool quiet = false) => By(new TextDecoder(), parts, quiet);

    public static Decoded By(IDecoder decoder, IEnumerable<byte[]> parts, bool quiet = false)
    {
        var events = new List<SourceEvent>();
        if (quiet)
            decoder.NoteQuiet(events.Add);
        foreach (var part in parts)
            decoder.Decode(part, events.Add);
        decoder.Interrupt(events.Add);
        return new Decoded(events);
    }

    private static IEnumerable<double[]> Transposed(Rows rows) =>
        Enumerable.Range(0, rows.Count).Select(row => Array.ConvertAll(rows.Columns, column => column[row]));

    private static string Titles(SourceLayout layout) =>
        string.Join(
            '|',
            layout.Columns.Select(column => column.Unit is null ? column.Name : $"{column.Name}[{column.Unit}]")
        );
}
