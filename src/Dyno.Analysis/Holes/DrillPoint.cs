using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Holes;

/// <summary>What the conditions say about the time that the drill's point takes to enter or leave.</summary>
internal sealed class DrillPoint(CutGeometry geometry)
{
    /// <summary>A point enters in 10 to 30 revolutions, and a peck regains its load within one or two.</summary>
    private const double LeastRampTurns = 5;

    /// <summary>A machine takes up to this long to slow down and retract, however fast its spindle turns.</summary>
    private const double LongestRetractionS = 0.3;

    private const double ShortestRampS = 0.15;

    /// <summary>The flattest of the usual points, which enters soonest.</summary>
    private const double FlatPointDeg = 140;

    public double? TurnS => 60 / geometry.Rpm;

    public double? FeedMmS => geometry.Given.FeedMm / TurnS;

    public double? LengthMm => geometry.Given.PointAngleDeg is { } angle ? LengthAt(angle) : null;

    public double? EntryS => LengthMm / FeedMmS;

    /// <summary>A quicker rise or fall is a peck's return or a retraction.</summary>
    public double LeastRampS =>
        (LengthMm ?? LengthAt(FlatPointDeg)) / FeedMmS is { } entryS
            ? Math.Max(ShortestRampS, entryS / 2)
            : Math.Max(LongestRetractionS, LeastRampTurns * TurnS ?? 0);

    private double? LengthAt(double angleDeg) =>
        geometry.Given.DiameterMm / 2 * double.CosPi(angleDeg / 360) / double.SinPi(angleDeg / 360);
}
