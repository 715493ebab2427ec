using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>The kinds of line that make up one sample, usually one, and the columns that they fill.</summary>
internal sealed class SampleForm
{
    /// <param name="parts">A line of each kind, with its shape.</param>
    /// <param name="header">The columns as a header names them.</param>
    public SampleForm(IReadOnlyList<Line> parts, IReadOnlyList<Channel>? header)
    {
        Parts = parts;
        HasHeader = header is not null;
        List<Channel> columns = [];
        var targets = new List<int[]>();
        foreach (var shape in parts.Select(part => part.Shape!))
            targets.Add([.. Enumerable.Range(0, shape.Columns.Count).Select(c => Place(shape, c, columns))]);
        Targets = targets;
        columns = [.. header ?? columns];

        // The device's own clock is better than a terminal's.
        var hasClock = columns.Where((_, c) => c != StampColumn).Any(IsTime);
        if (StampColumn is { } stamp)
        {
            columns[stamp] = new(
                hasClock ? "stamp"
                    : columns[stamp].Name is [_, ..] name ? name
                    : "time",
                "s"
            );
        }
        Layout = new SourceLayout(columns) { TimeColumn = hasClock ? null : StampColumn };
    }

    public IReadOnlyList<Line> Parts { get; }

    /// <summary>For each part, the layout's column of each of its own.</summary>
    public IReadOnlyList<int[]> Targets { get; }

    public SourceLayout Layout { get; }

    public int? StampColumn { get; private set; }

    public bool HasHeader { get; }

    public IReadOnlyList<Stamp> FirstStamps { get; init; } = [];

    public LineShape Shape => Parts[0].Shape!;

    private static bool IsTime(Channel column) => ChannelMap.RoleOf(column.Name) == Role.Time;

    private int Place(LineShape shape, int index, List<Channel> columns)
    {
        var column = shape.Columns[index];
        if (index == shape.StampColumn)
        {
            if (StampColumn is { } known)
                return known;
            StampColumn = columns.Count;
        }
        else if (Parts.Count > 1 && IsTime(column) && columns.IndexOf(column) is >= 0 and var same)
        {
            return same;
        }
        else if (Parts.Count > 1 && column.Name.Length == 0 && shape.ValueCount == 1)
        {
            column = column with { Name = string.Join(' ', shape.Words) };
        }
        columns.Add(column);
        return columns.Count - 1;
    }
}
