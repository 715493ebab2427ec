namespace Dyno.Analysis.Sampling;

/// <summary>
/// The arrivals around one pause of the PC. Rows that only waited catch up with the line on which rows arrived before
/// it. Lost rows leave all later ones behind that line, by the time that they would have taken.
/// </summary>
internal sealed class Backlog
{
    /// <summary>How long arrivals are watched on each side.</summary>
    private const double WatchS = 1;
    private const double LongestWatchS = 30;
    private const double LeastJitterS = 0.02;

    /// <summary>The driver may have been read for this long before Dyno saw that it runs again.</summary>
    private const double WakingS = 0.1;

    private readonly IReadOnlyList<Arrived> after;
    private readonly Arrived last;
    private readonly double resumedS;
    private readonly double lagBeforeS;
    private readonly double lagAfterS;
    private readonly double jitterS;
    private readonly double packetS;

    public Backlog(List<Arrived> before, IReadOnlyList<Arrived> after, double resumedS, ArrivalPace pace)
    {
        this.after = after;
        this.resumedS = resumedS;
        Pace = pace;
        last = before[^1];
        var recent = before[Math.Max(0, before.FindLastIndex(point => point.S < last.S - WatchS))..];
        var lags = recent.Select(Lag).Order().ToList();
        var packets = recent.Zip(recent.Skip(1), (a, b) => b.Rows - a.Rows).Order().ToList();
        lagBeforeS = lags[0];
        lagAfterS = after.Min(Lag);
        jitterS = LeastJitterS + 2 * (lags[lags.Count / 2] - lags[0]);
        packetS = packets.Count == 0 ? 0 : (packets[packets.Count / 2] - 1) / pace.Hz;
        CaughtUpS = after.First(point => Lag(point) <= Math.Max(lagBeforeS, lagAfterS) + jitterS).S;
    }

    public ArrivalPace Pace { get; }

    /// <summary>When the last of the rows that had waited was read.</summary>
    public double CaughtUpS { get; }

    /// <summary>The time by which later rows stay behind.</summary>
    public double MissingS => Math.Max(0, lagAfterS - lagBeforeS);

    /// <summary>As much may be missing through jitter and a rate that is a little off.</summary>
    public double ToleranceS => jitterS + 0.5 / Pace.Hz + Pace.Error * (CaughtUpS - last.S + WatchS);

    public bool IsShort => MissingS > ToleranceS;

    /// <summary>False if only the burst came, as when the device stopped sending.</summary>
    public bool GoesOn => after[^1].S > CaughtUpS;

    /// <summary>True once more arrivals would change nothing.</summary>
    public bool IsSettled =>
        (GoesOn && !IsShort)
        || after[^1].S - resumedS > LongestWatchS
        || (after[^1].S - CaughtUpS >= WatchS && after.Count(point => point.S > CaughtUpS) >= 2);

    /// <summary>
    /// The rows, counted from the pause, among which old bytes meet new ones: those sent while the burst was read.
    /// </summary>
    public (long From, long To) Seam =>
        (RowSentAt(resumedS - WakingS - packetS), RowSentAt(CaughtUpS + jitterS + packetS) + 1);

    /// <summary>When this many rows after the pause would have arrived without it.</summary>
    public double DueS(long rows) => lagBeforeS + (last.Rows + rows) / Pace.Hz;

    private long RowSentAt(double s) => (long)Math.Floor((s - lagAfterS) * Pace.Hz) - last.Rows;

    private double Lag(Arrived point) => point.LagS(Pace.Hz);
}
