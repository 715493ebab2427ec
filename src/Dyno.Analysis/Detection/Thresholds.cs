using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>From where a frame counts as loaded: by the RMS of its samples about the zero, or by the shift of its mean.</summary>
/// <param name="RmsN">The limit for the RMS.</param>
/// <param name="ShiftN">The limit for the mean.</param>
/// <param name="Given">True for the user's threshold, which holds as it is, whatever the size of the cut.</param>
internal readonly record struct Thresholds(double RmsN, double ShiftN, bool Given)
{
    /// <summary>Keeps the drift of a very quiet rig from counting as a cut.</summary>
    public const double FloorN = 2;

    public static Thresholds For(Scatter idle, double stepN, double? givenN, double floorN = FloorN)
    {
        if (givenN is { } given)
            return new Thresholds(given, given, Given: true);
        var floor = Math.Max(floorN, 1.6 * stepN);
        return new Thresholds(
            Math.Max(floor, 4 * idle.NoiseN),
            Math.Max(floor, Math.Max(3 * idle.WanderN, idle.NoiseN)),
            Given: false
        );
    }

    public Thresholds AtLeast(double forceN) =>
        Given ? this : new(Math.Max(RmsN, forceN), Math.Max(ShiftN, forceN), Given);

    public bool Loaded(Frame frame, ForceVector zero) =>
        frame.RmsFrom(zero) > RmsN || (frame.Mean - zero).Length > ShiftN;
}
