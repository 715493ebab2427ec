using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// A result that exists for every sample, and its place among the columns of a <see cref="ResultBlock"/>.
/// </summary>
internal sealed record SampleField(int Column, ResultField Field);

/// <summary>Which results each process has, in the order in which people read them.</summary>
internal static class ProcessResults
{
    private static readonly string[] OfSpindle =
    [
        "torque_n_m",
        "power_w",
        "gross_power_w",
        "removal_rate_mm3_s",
        "specific_energy_j_mm3",
        "speed_m_min",
        "rpm",
        "feed_rate_mm_min",
        "cutting_time_s",
    ];

    private static readonly ResultField Thrust = ResultField.Named("thrust_force_n") with { Symbol = "Ff" };

    private static readonly SampleField[] TurningSamples =
    [
        .. ResultField.PerSample.Select((each, i) => new SampleField(i, each)),
    ];

    private static readonly SampleField[] MillingSamples =
    [
        new(SampleColumn.First, ResultField.Named("feed_force_n")),
        new(SampleColumn.Second, ResultField.Named("feed_normal_force_n")),
        new(SampleColumn.Axial, ResultField.Named("axial_force_n")),
        new((int)SampleResult.R, ResultField.Named("resultant_n")),
    ];

    private static readonly SampleField[] DrillingSamples =
    [
        new(SampleColumn.First, Thrust),
        new(SampleColumn.Second, ResultField.Named("torque_n_m")),
        new((int)SampleResult.Power, ResultField.Named("power_w")),
    ];

    private static readonly ResultField[] OfMilling =
    [
        .. MillingSamples.Select(sample => sample.Field),
        ResultField.Named("tangential_force_n"),
        .. OfSpindle.Select(ResultField.Named),
        ResultField.Named("tooth_passing_hz"),
    ];

    private static readonly ResultField[] OfDrilling = [Thrust, .. OfSpindle.Select(ResultField.Named)];

    public static IReadOnlyList<ResultField> Results(this CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => OfMilling,
            CuttingProcess.Drilling => OfDrilling,
            _ => ResultField.OfTurning,
        };

    /// <summary>The few results that sum up a cut.</summary>
    public static IEnumerable<ResultField> Headline(this CuttingProcess process)
    {
        string[] keys = process switch
        {
            CuttingProcess.Milling => ["feed_force_n", "feed_normal_force_n", "axial_force_n", "torque_n_m", "power_w"],
            CuttingProcess.Drilling => ["thrust_force_n", "torque_n_m", "power_w", "specific_energy_j_mm3"],
            _ => ["cutting_force_n", "thrust_force_n", "mu", "power_w", "shear_angle_deg"],
        };
        return process.Results().Where(result => keys.Contains(result.Key));
    }

    public static IReadOnlyList<SampleField> PerSample(this CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => MillingSamples,
            CuttingProcess.Drilling => DrillingSamples,
            _ => TurningSamples,
        };
}
