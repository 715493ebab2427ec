using System.Numerics;
using Dyno.Analysis.Plots;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Files.Units;

namespace Dyno.Application.Figures.Kinds;

/// <summary>The samples behind one point of a trace.</summary>
internal readonly record struct Spread(double X, double Min, double Mean, double Max);

/// <summary>One force over time: a line for its mean in a band that holds every sample. A gap ends a piece.</summary>
internal sealed record Trace(Pen Pen, IReadOnlyList<List<Spread>> Pieces)
{
    private const double MarkerSpacing = 55;

    public IEnumerable<Spread> Points => Pieces.SelectMany(piece => piece);

    public IEnumerable<double> Extremes => Points.SelectMany(point => new[] { point.Min, point.Max });

    public static Trace Of(Envelope envelope, int force, DisplayUnit unit, Pen pen, double originS = 0)
    {
        List<List<Spread>> pieces =
        [
            [],
        ];
        var column = envelope.Columns[force];
        foreach (var (i, timeS) in envelope.TimeS.Index())
        {
            // A point with a gap among its own samples is joined to neither neighbour.
            if (envelope.Gap[i] || column?.Mean[i] is null)
                pieces.Add([]);
            if (column?.Mean[i] is not { } mean)
                continue;
            var least = unit.Convert(column.Min[i]!.Value);
            var most = unit.Convert(column.Max[i]!.Value);
            pieces[^1].Add(new(timeS - originS, least, unit.Convert(mean), most));
            if (envelope.Gap[i])
                pieces.Add([]);
        }

        return new(pen, pieces.FindAll(piece => piece.Count > 0));
    }

    /// <summary>No band covers a line, and the markers of different traces take turns.</summary>
    public static IEnumerable<Shape> Draw(Frame frame, IReadOnlyList<Trace> traces) =>
        [
            .. traces.Reverse().SelectMany(trace => trace.Pieces.Select(piece => trace.Band(frame, piece))),
            .. traces.Reverse().SelectMany(trace => trace.Lines(frame)),
        ];

    public static IEnumerable<Shape> Markers(Frame frame, IReadOnlyList<Trace> traces) =>
        traces.SelectMany((trace, i) => trace.Markers(frame, (i + 1.0) / (traces.Count + 1)));

    public static string Explanation(Envelope envelope, double pointS) =>
        envelope.SingleSamples
            ? "Lines join single samples."
            : $"Lines are means over {DisplayUnits.Number(pointS * 1000, 2)} ms, and bands reach from the least to the "
                + "greatest sample.";

    private IEnumerable<Shape> Lines(Frame frame) =>
        Pieces.Where(piece => piece.Count > 1).Select(piece => Pen.Trace(piece.Select(at => frame.At(at.X, at.Mean))));

    /// <summary>Its outline keeps a peak of one sample in sight.</summary>
    private Shape Band(Frame frame, List<Spread> piece)
    {
        if (piece is [var only])
        {
            var down = new Complex(0, 0.3);
            return Pen.Trace([frame.At(only.X, only.Min) + down, frame.At(only.X, only.Max) - down]) with
            {
                Thickness = 0.35,
            };
        }

        var upper = piece.Select(point => frame.At(point.X, point.Max));
        var lower = piece.Select(point => frame.At(point.X, point.Min));
        return new([.. upper, .. lower.Reverse()])
        {
            Fill = Pen.Colour,
            Stroke = Pen.Colour,
            Thickness = 0.35,
            Opacity = 0.35,
        };
    }

    /// <summary>They stand where there is load, because in the air all traces lie on each other.</summary>
    private IEnumerable<Shape> Markers(Frame frame, double phase)
    {
        var usual = Points.Select(point => Math.Abs(point.Mean)).DefaultIfEmpty().Average();
        var points = Points
            .Where(point => Math.Abs(point.Mean) >= 0.9 * usual)
            .Select(point => frame.At(point.X, point.Mean))
            .ToList();
        var count = Math.Min(points.Count, Math.Max(2, (int)(frame.Box.Width / MarkerSpacing)));
        return Enumerable
            .Range(0, count)
            .Select(i => points[(int)((i + phase) / count * points.Count)])
            .SelectMany(at => new[] { Pen.Marker(at) with { Thickness = 1.4 }, Pen.Marker(at) });
    }
}
