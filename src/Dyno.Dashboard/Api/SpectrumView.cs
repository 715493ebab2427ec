using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Dashboard.Api;

/// <summary>
/// A spectrum in N²/Hz with what it takes to read it: the spindle's harmonics and the sensor's usable band.
/// </summary>
internal sealed record SpectrumView(
    double[] Hz,
    double?[] Fc,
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

    public static SpectrumView Of(Spectrum spectrum, Conditions conditions, RigSettings rig)
    {
        static double?[] WithoutDc(double[] density) => [.. density.Skip(1).Select(value => PlotColumns.Short(value))];
        double[] hz =
        [
            .. Enumerable.Range(1, spectrum.Fc.Length - 1).Select(bin => Math.Round(bin * spectrum.StepHz, 6)),
        ];
        var spindleHz = new CutGeometry(conditions).Rpm / 60;
        return new(
            hz,
            WithoutDc(spectrum.Fc),
            spectrum.Ft is null ? null : WithoutDc(spectrum.Ft),
            spectrum.Strongest() is { } peak && double.IsFinite(peak.Hz + peak.AmplitudeN + peak.Share) ? peak : null,
            [
                .. Enumerable
                    .Range(1, Harmonics)
                    .Select(order => order * spindleHz)
                    .OfType<double>()
                    .Where(line => line <= hz[^1]),
            ],
            rig.NaturalFrequencyHz * UsableShare
        );
    }
}
