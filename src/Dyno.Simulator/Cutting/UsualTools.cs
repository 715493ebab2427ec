using Dyno.Analysis;
using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>The cutter, the drill and the sample rate that the simulator chooses where it is given none.</summary>
internal static class UsualTools
{
    /// <summary>Samples wanted from one tooth to the next, and while one tooth cuts.</summary>
    private const double SamplesPerTooth = 40;
    private const double SamplesPerContact = 12;

    private static readonly double[] RatesHz = [2000, 5000, 10_000, 20_000, 50_000];

    public static IReadOnlyList<double> ToothFeedsMm { get; } = [0.04, 0.06, 0.08, 0.10, 0.12];

    /// <exception cref="InputException">The given conditions are impossible.</exception>
    public static Conditions Milling(Conditions given)
    {
        var spun = WithSpindle(given, Math.Max(12, given.RadialWidthMm ?? 0), rpm: 2400);
        var widthMm = given.RadialWidthMm ?? spun.DiameterMm / 2;
        var complete = spun with
        {
            Teeth = given.Teeth ?? 3,
            ToothFeedMm = given.ToothFeedMm ?? ToothFeedsMm[0],
            DepthMm = given.DepthMm ?? 2,
            RadialWidthMm = widthMm,
            Direction = given.Direction ?? MillingDirection.Down,
        };
        return CutGeometry.Checked(complete).Given;
    }

    /// <exception cref="InputException">The given conditions are impossible.</exception>
    public static Conditions Drilling(Conditions given, double feedMm) =>
        WithSpindle(given, diameterMm: 10, rpm: 800) with
        {
            FeedMm = given.FeedMm ?? feedMm,
            PointAngleDeg = given.PointAngleDeg ?? 118,
        };

    /// <summary>The lowest round rate that shows the shape of each tooth's force.</summary>
    public static double RateHz(Conditions given)
    {
        if (given.Process != CuttingProcess.Milling)
            return RatesHz[0];
        var cut = Milling(given);
        var contactTurns = Math.Acos(Math.Max(-1, 1 - 2 * cut.RadialWidthMm!.Value / cut.DiameterMm!.Value)) / Math.Tau;
        var perTurn = Math.Max(SamplesPerTooth * cut.Teeth!.Value, SamplesPerContact / contactTurns);
        var wantedHz = perTurn * new CutGeometry(cut).Rpm / 60;
        return RatesHz.FirstOrDefault(rate => rate >= wantedHz, RatesHz[^1]);
    }

    private static Conditions WithSpindle(Conditions given, double diameterMm, double rpm)
    {
        CutGeometry.Checked(given);
        return given with
        {
            DiameterMm = given.DiameterMm ?? 1000 * given.SpeedMMin / (Math.PI * given.Rpm) ?? diameterMm,
            Rpm = given.SpeedMMin is null ? given.Rpm ?? rpm : given.Rpm,
        };
    }
}
