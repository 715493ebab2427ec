using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Plots;

/// <summary>Reduces columns, given in order of time, to a plot's width without hiding a peak.</summary>
internal sealed class EnvelopeBuilder
{
    public const int MaxPixels = 16_384;
    private readonly TimeWindow window;
    private readonly int pixels,
        width;
    private readonly List<Stretch> points = [];
    private int lastPixel = -1;

    /// <summary>Every sample so far, until there are more than pixels.</summary>
    private List<Stretch>? singles = [];

    public EnvelopeBuilder(TimeWindow window, int pixels, int columns)
    {
        if (pixels is < 1 or > MaxPixels)
            throw new InputException("bad-plot-width", $"A plot must be 1 to {MaxPixels} pixels wide, not {pixels}.");
        if (!double.IsFinite(window.ToS - window.FromS) || window.ToS <= window.FromS)
        {
            throw new InputException(
                "bad-plot-span",
                $"A plot needs a finite time span, not {window.FromS} to {window.ToS} s."
            );
        }
        this.window = window;
        this.pixels = pixels;
        width = columns;
    }

    public double PixelS => (window.ToS - window.FromS) / pixels;

    /// <summary>
    /// Adds samples with no gap among them, or some rows of them. Those outside the window are left out.
    /// </summary>
    public void Add(double[] time, double[]?[] columns, bool afterGap, Range? rows = null)
    {
        var (start, count) = (rows ?? Range.All).GetOffsetAndLength(time.Length);
        int IndexAt(double timeS) => start + SampleTimes.IndexAt(time.AsSpan(start, count), timeS);
        var from = IndexAt(window.FromS);
        var end = IndexAt(window.ToS);
        if (singles?.Count + end - from > pixels)
            singles = null;
        for (var i = from; singles is not null && i < end; i++)
            singles.Add(Stretch.Of(time, columns, i, i + 1, afterGap && i == start));
        while (from < end)
        {
            var pixel = PixelOf(time[from]);
            var to = Math.Clamp(IndexAt(window.FromS + (pixel + 1) * PixelS), from + 1, end);
            Put(pixel, Stretch.Of(time, columns, from, to, afterGap && from == start));
            from = to;
        }
    }

    /// <summary>Adds samples that are summarised already, to the pixel of their middle.</summary>
    public void Add(Stretch stretch)
    {
        singles = null;
        Put(PixelOf(stretch.MiddleS), stretch);
    }

    public Envelope Build()
    {
        var drawn = new List<Stretch>();
        foreach (var point in singles ?? points)
        {
            if (point.GapBefore && drawn.Count > 0)
                drawn.Add(Stretch.Gap(drawn[^1], point));
            drawn.Add(point);
        }

        return Of(drawn, width, singleSamples: singles is not null);
    }

    /// <summary>One point for each stretch.</summary>
    public static Envelope Of(List<Stretch> drawn, int columns, bool singleSamples) =>
        new(
            [.. drawn.Select(point => point.MiddleS)],
            [.. drawn.Select(point => point.GapInside)],
            [.. Enumerable.Range(0, columns).Select(column => Column(drawn, column))],
            singleSamples
        );

    private static EnvelopeColumn? Column(List<Stretch> drawn, int column)
    {
        EnvelopeColumn? values = null;
        for (var i = 0; i < drawn.Count; i++)
        {
            if (drawn[i].Extents[column] is not { Count: > 0 } extent)
                continue;
            values ??= new EnvelopeColumn(new double?[drawn.Count], new double?[drawn.Count], new double?[drawn.Count]);
            values.Min[i] = extent.Min;
            values.Mean[i] = extent.Mean;
            values.Max[i] = extent.Max;
        }

        return values;
    }

    /// <summary>A time within a nanosecond of a pixel's start belongs to it, as with a window.</summary>
    private int PixelOf(double timeS) => Math.Clamp((int)((timeS + 1e-9 - window.FromS) / PixelS), 0, pixels - 1);

    private void Put(int pixel, Stretch stretch)
    {
        if (pixel > lastPixel)
            points.Add(stretch);
        else
            points[^1] = points[^1].Then(stretch);
        lastPixel = Math.Max(pixel, lastPixel);
    }
}
