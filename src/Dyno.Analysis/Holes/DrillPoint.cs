using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Holes;

/// <summary>What the conditions say about the time that the drill's point takes to enter or leave.</summary>
internal sealed class DrillPoint(CutGeometry geometry)
{
    /// <summary>A point enters in 10 to 30 revolutions. A peck meets the bottom of its hole within one or two.</summary>
    private const double LeastRampTurns = 5;

    private const double LeastRampWithoutRpmS = 0.3;
    private const double ShortestVisibleRampS = 0.08;

    public double? TurnS => 60 / geometry.Rpm;

    public double? FeedMmS => geometry.Given.FeedMm / TurnS;

    public double? LengthMm =>
        geometry.Given.PointAngleDeg is { } angle
            ? geometry.Given.DiameterMm / 2 * double.CosPi(angle / 360) / double.SinPi(angle / 360)
            : null;

    public double? EntryS => LengthMm / FeedMmS;

    /// <summary>A quicker rise or fall is a peck's return or a retraction.</summary>
    public double LeastRampS =>
        Math.Max(ShortestVisibleRampS, EntryS / 2 ?? LeastRampTurns * TurnS ?? LeastRampWithoutRpmS);
}
