using System.Text.Json.Serialization;

namespace Dyno.Analysis.Holes;

/// <summary>What a drilling cut shows besides its means. Times are the recording's.</summary>
internal sealed record DrillSummary
{
    /// <summary>How long the point took to enter. Null where the force rose at once, as in a later peck.</summary>
    public double? EntryS { get; init; }

    /// <summary>Null when the lips never cut at their full width.</summary>
    public double? FullFromS { get; init; }

    public double? FullToS { get; init; }

    /// <summary>When the point began to leave the far side. Null in a blind hole.</summary>
    public double? BreakthroughS { get; init; }

    /// <summary>D / 2 / tan(point angle / 2), where both are given.</summary>
    public double? PointLengthMm { get; init; }

    /// <summary>More than one where the pauses are too short to part the pecks into cuts.</summary>
    public int Pecks { get; init; } = 1;

    /// <summary>The time for which the drill advanced in the work.</summary>
    public double DrilledS { get; init; }

    /// <summary>How far it advanced, where the feed rate is known.</summary>
    public double? DrilledMm { get; init; }

    /// <summary>Counted from this cut's first contact.</summary>
    public IReadOnlyList<DepthPoint> Profile { get; init; } = [];

    public DepthTrend? Trend { get; init; }

    /// <summary>It depends on the neighbouring cuts, so it is worked out on reading and never stored.</summary>
    public HolePlace? Hole { get; init; }
}

/// <summary>The mean thrust and torque over a short stretch of a hole.</summary>
internal sealed record DepthPoint(
    double DrilledS,
    double? DepthMm,
    double? ThrustN,
    [property: JsonPropertyName("torque_n_m")] double? TorqueNM
);

/// <summary>A least-squares line: its values at the first and the last point, and its slope.</summary>
internal sealed record TrendLine(double From, double To, double? PerMm);

/// <summary>How thrust and torque change with depth, or with the drilling time where the depth is unknown.</summary>
internal sealed record DepthTrend(TrendLine? ThrustN, [property: JsonPropertyName("torque_n_m")] TrendLine? TorqueNM)
{
    /// <summary>Null with fewer than two points.</summary>
    public static DepthTrend? Of(IReadOnlyList<DepthPoint> points) =>
        points.Count < 2
            ? null
            : new DepthTrend(Fitted(points, point => point.ThrustN), Fitted(points, point => point.TorqueNM));

    private static TrendLine? Fitted(IReadOnlyList<DepthPoint> points, Func<DepthPoint, double?> value)
    {
        var known = points.Where(point => value(point) is not null).ToList();
        var hasDepth = known.TrueForAll(point => point.DepthMm is not null);
        double[] x = [.. known.Select(point => hasDepth ? point.DepthMm!.Value : point.DrilledS)];
        if (x.Length < 2 || x[^1] <= x[0])
        {
            return null;
        }

        var (atZero, slope) = MathNet.Numerics.Fit.Line(x, [.. known.Select(point => value(point)!.Value)]);
        return new TrendLine(atZero + slope * x[0], atZero + slope * x[^1], hasDepth ? slope : null);
    }
}
