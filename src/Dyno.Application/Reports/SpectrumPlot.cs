using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Reports;

/// <summary>The steady window's spectrum, with the spindle's harmonics and the dynamometer's usable band.</summary>
internal static class SpectrumPlot
{
    public const int Harmonics = 8;
    private const int MostDecades = 14;

    /// <summary>At this share of its natural frequency a dynamometer reads 1/(1 − 0.2²), or 4 %, high.</summary>
    public const double UsableShare = 0.2;

    public static Html Of(ReportedCut report)
    {
        var steady = report.Steady;
        var unit = report.Unit(report.Setup.RequireForces().Components[0].Role.Measures());
        if (CutSpectrum.Of(report.Recording.Signal(steady), steady, report.Cut.Conditions) is not { } spectrum)
            return ReportPage.Note("The steady window has no unbroken stretch that is long enough for a spectrum.");
        var traces = Traces(spectrum, unit);
        if (DensityAxis(traces, unit) is not { } y)
            return ReportPage.Note("The forces do not vary within the steady window, so they have no spectrum.");

        var x = new Axis("Frequency, Hz", spectrum.StepHz, traces[0][^1].Hz, Logarithmic: true);
        var chart = new Chart(x, y) { Height = 210 };
        var spindleHz = report.Cut.Results.Rpm / 60;
        var usableHz = report.Setup.Settings.NaturalFrequencyHz * UsableShare;
        var symbols = CutSpectrum.Symbols(report.Setup.RequireForces());
        var colours = ColoursOf(report.Setup.RequireForces());
        var legend = traces.Select((_, i) => (symbols[i], colours[i])).ToList();
        var marks = Enumerable
            .Range(1, Harmonics)
            .Where(order => order * spindleHz >= x.From && order * spindleHz <= x.To)
            .Select(order => chart.Rule(order * spindleHz!.Value, int.IsPow2(order) ? Invariant($"{order}×") : ""))
            .ToList();
        if (usableHz < x.To)
        {
            marks.Add(chart.Shade(usableHz.Value, x.To, "#b45309"));
            legend.Add(("Beyond the usable band", "#ecd2bd"));
        }

        marks.AddRange(traces.Select((points, i) => chart.Line(points, colours[i], 0.9)).Reverse());
        return ReportPage.Figure(
            chart.Draw("The spectrum of the forces", legend, marks),
            Caption(spectrum.StepHz, spindleHz, usableHz)
        );
    }

    private static IReadOnlyList<string> ColoursOf(ForceMap map) =>
        map.Process == CuttingProcess.Turning
            ? ReportStyle.Colours
            : [.. map.Components.Select(force => ReportStyle.ColourOf(force.Role))];

    /// <summary>For each force, the densities above 0 Hz.</summary>
    public static List<List<(double Hz, double Density)>> Traces(Spectrum spectrum, DisplayUnit unit) =>
        [
            .. new[] { spectrum.Fc, spectrum.Ft }
                .OfType<double[]>()
                .Select(density => density.Select((value, k) => (k * spectrum.StepHz, value / (unit.Size * unit.Size))))
                .Select(points => points.Skip(1).ToList()),
        ];

    /// <summary>Null if the forces do not vary.</summary>
    public static Axis? DensityAxis(List<List<(double Hz, double Density)>> traces, DisplayUnit unit)
    {
        var densities = traces.SelectMany(points => points.Select(point => point.Density)).ToList();
        if (densities.Max() < 1e-18)
            return null;
        var top = Math.Ceiling(Math.Log10(densities.Max()) + 0.3);
        var bottom = Math.Clamp(Math.Floor(Math.Log10(densities.Min())), top - MostDecades, top - 4);
        return new($"Density, {unit.Name}²/Hz", Math.Pow(10, bottom), Math.Pow(10, top), Logarithmic: true);
    }

    private static string Caption(double stepHz, double? spindleHz, double? usableHz) =>
        string.Join(
            ' ',
            $"Power spectral density over the steady window, in steps of {DisplayUnits.Number(stepHz, 3)} Hz.",
            spindleHz is null
                ? "The spindle speed is not known, so its harmonics are not marked."
                : $"Dashed lines are multiples of the spindle's {DisplayUnits.Number(spindleHz, 4)} Hz.",
            usableHz is null
                ? "The dynamometer's natural frequency was not given, so peaks may be its own resonance."
                : $"The dynamometer is usable up to {DisplayUnits.Number(usableHz, 4)} Hz, a fifth of its "
                    + $"natural frequency."
        );
}
