namespace Dyno.Analysis.Plots;

/// <summary>Neighbouring samples in brief, with one extent for each column.</summary>
internal sealed record Stretch(double FirstTimeS, double LastTimeS, bool GapBefore, bool GapInside, Extent[] Extents)
{
    public double MiddleS => (FirstTimeS + LastTimeS) / 2;

    /// <summary>Of the rows from <paramref name="from"/> up to <paramref name="to"/>. A column may be absent.</summary>
    public static Stretch Of(double[] time, double[]?[] columns, int from, int to, bool afterGap)
    {
        var extents = new Extent[columns.Length];
        for (var i = 0; i < extents.Length; i++)
            extents[i] = columns[i] is { } column ? Extent.Of(column.AsSpan(from..to)) : default;
        return new Stretch(time[from], time[to - 1], afterGap, GapInside: false, extents);
    }

    /// <summary>The point without values that parts two others.</summary>
    public static Stretch Gap(Stretch before, Stretch after) =>
        new(before.LastTimeS, after.FirstTimeS, GapBefore: false, GapInside: true, new Extent[after.Extents.Length]);

    public Stretch Then(Stretch next)
    {
        var extents = new Extent[Extents.Length];
        for (var i = 0; i < extents.Length; i++)
            extents[i] = Extents[i] + next.Extents[i];
        return new Stretch(
            FirstTimeS,
            next.LastTimeS,
            GapBefore,
            GapInside || next.GapBefore || next.GapInside,
            extents
        );
    }
}
