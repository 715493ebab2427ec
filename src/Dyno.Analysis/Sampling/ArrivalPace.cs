namespace Dyno.Analysis.Sampling;

/// <summary>By this time, in seconds, this many rows had arrived.</summary>
internal readonly record struct Arrived(double S, long Rows)
{
    /// <summary>Constant while rows arrive on time. Delays only add to it, so its least value is true.</summary>
    public double LagS(double hz) => S - Rows / hz;
}

/// <summary>The rate at which rows arrive by the PC's clock, and the share by which it may be wrong.</summary>
internal sealed record ArrivalPace(double Hz, double Error, bool IsSteady)
{
    /// <summary>How far a device that has not been watched may be off its stated rate.</summary>
    private const double UnwatchedError = 0.02;
    private const double StampErrorS = 0.01;
    private const double DriftError = 0.0005;
    private const double MostBendS = 0.05;
    private const double ShortestSpanS = 0.5;

    public static ArrivalPace Assumed(double hz) => new(hz, UnwatchedError, IsSteady: false);

    /// <summary>The line through the promptest arrival of each third. Null if those are not in line.</summary>
    public static ArrivalPace? Of(IReadOnlyList<Arrived> points)
    {
        if (points.Count < 3)
            return null;
        var hz = Slope(points[points.Count / 6], points[^1]);
        Arrived Promptest(int third) =>
            points.Take((third * points.Count / 3)..((third + 1) * points.Count / 3)).MinBy(point => point.LagS(hz));

        // Each pass finds prompter arrivals with the better rate of the one before.
        for (var pass = 0; pass < 3; pass++)
            hz = Slope(Promptest(0), Promptest(2));
        var spanS = Promptest(2).S - Promptest(0).S;
        var latestLagS = points.Skip(points.Count * 9 / 10).Min(point => point.LagS(hz));
        var bendS = Math.Abs(Promptest(1).LagS(hz) - Promptest(0).LagS(hz));
        var endsInLine = latestLagS - Promptest(0).LagS(hz) <= 2 * MostBendS;
        return spanS >= ShortestSpanS && bendS <= MostBendS && endsInLine
            ? new ArrivalPace(hz, DriftError + (StampErrorS + bendS) / spanS, IsSteady: true)
            : null;
    }

    /// <summary>The stated rate where the arrivals do not contradict it, since it may well be exact.</summary>
    public ArrivalPace Preferring(double? statedHz) =>
        statedHz is { } hz && Math.Abs(hz / Hz - 1) <= (Error > UnwatchedError / 2 ? 2 * Error : Error / 4)
            ? this with
            {
                Hz = hz,
                Error = Math.Max(Error, Math.Abs(hz / Hz - 1)),
            }
            : this;

    private static double Slope(Arrived from, Arrived to) => (to.Rows - from.Rows) / (to.S - from.S);
}
