using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Dashboard.Api;

/// <summary>
/// A spectrum in N²/Hz with what it takes to read it: the spindle's harmonics and the sensor's usable band.
/// Fc and Ft are null outside turning.
/// </summary>
internal sealed record SpectrumView(
    double[] Hz,
    double?[]? Fc,
    double?[]? Ft,
    Peak? Peak,
    double[] HarmonicsHz,
    double? UsableHz
)
{
    private const int Harmonics = 10;

    /// <summary>
    /// At a fifth of its natural frequency, an undamped sensor reads 1/(1 − 0.2²) of a force: 4 % too much.
    /// </summary>
    private const double UsableShare = 0.2;

    /// <summary>In milling and drilling, the densities by result key.</summary>
    public IReadOnlyDictionary<string, double?[]>? Columns { get; init; }

    /// <summary>In milling, the tooth-passing frequency and its multiples.</summary>
    public IReadOnlyList<double> ToothPassingHz { get; init; } = [];

    /// <summary>The one or two results that a spectrum is made of. They share an axis, and so a unit.</summary>
    public static IReadOnlyList<SampleField> Traces(RecordingSetup setup)
    {
        var map = setup.RequireForces();
        var measured = map.Process == CuttingProcess.Turning ? map.Process.Measured() : map.MeasuredBy();
        return [.. measured.Take(map.Process == CuttingProcess.Drilling ? 1 : 2).Select(each => each.Sample)];
    }

    public static SpectrumView Of(Spectrum spectrum, Conditions conditions, RecordingSetup setup)
    {
        static double?[] WithoutDc(double[] density) => [.. density.Skip(1).Select(value => PlotColumns.Short(value))];
        double[] hz =
        [
            .. Enumerable.Range(1, spectrum.Fc.Length - 1).Select(bin => Math.Round(bin * spectrum.StepHz, 6)),
        ];
        var spindleHz = new CutGeometry(conditions).Rpm / 60;
        double[] Multiples(double? firstHz) =>
            [
                .. Enumerable
                    .Range(1, Harmonics)
                    .Select(order => order * firstHz)
                    .OfType<double>()
                    .Where(line => line <= hz[^1]),
            ];
        var first = WithoutDc(spectrum.Fc);
        var second = spectrum.Ft is null ? null : WithoutDc(spectrum.Ft);
        var view = new SpectrumView(
            hz,
            first,
            second,
            spectrum.Strongest() is { } peak && double.IsFinite(peak.Hz + peak.AmplitudeN + peak.Share) ? peak : null,
            Multiples(spindleHz),
            setup.Settings.NaturalFrequencyHz * UsableShare
        );
        var process = setup.Settings.Process;
        if (process == CuttingProcess.Turning)
            return view;
        double?[][] densities = second is null ? [first] : [first, second];
        return view with
        {
            Fc = null,
            Ft = null,
            Columns = Traces(setup).Select(sample => sample.Field.Key).Zip(densities).ToDictionary(),
            ToothPassingHz = process == CuttingProcess.Milling ? Multiples(spindleHz * conditions.Teeth) : [],
        };
    }
}
