using System.Numerics;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Application.Cuts;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Reports;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Figures.Kinds;

/// <summary>The steady window's spectrum, with a plot for each force.</summary>
internal static class SpectrumFigure
{
    public static string Draw(Draft draft, ReportedCut report)
    {
        var cut = report.Cut;
        var map = report.Setup.RequireForces();
        var unit = draft.Unit(map.Components[0].Role.Measures());
        var spectrum = draft.Store.SteadySpectrum(cut)
            ?? throw new InputException(
                "no-spectrum",
                $"The steady window of cut {cut.Id} has too few samples between gaps for a spectrum."
            );
        var traces = SpectrumPlot.Traces(spectrum, unit);
        if (SpectrumPlot.DensityAxis(traces, unit) is not { } y)
        {
            throw new InputException(
                "no-spectrum",
                $"The forces do not vary in the steady window of cut {cut.Id}, so they have no spectrum."
            );
        }

        var x = new Axis("Frequency (Hz)", spectrum.StepHz, traces[0][^1].Hz, Logarithmic: true);
        var baseHz = cut.Results.ToothPassingHz ?? cut.Results.Rpm / 60;
        var harmonics = Enumerable
            .Range(1, SpectrumPlot.Harmonics)
            .Select(order => order * baseHz ?? 0)
            .Where(hz => hz > x.From && hz < x.To)
            .ToList();
        var usableHz = report.Setup.Settings.NaturalFrequencyHz * SpectrumPlot.UsableShare;
        List<Key> keys = [];
        if (harmonics.Count > 0)
        {
            var source = cut.Results.ToothPassingHz is null ? "spindle" : "tooth-passing";
            keys.Add(Key.OfDots($"Multiples of the {source} frequency, {DisplayUnits.Number(baseHz, 4)}~Hz"));
        }

        if (usableHz < x.To)
            keys.Add(Key.OfShade("Beyond the dynamometer’s usable band"));
        var symbols = CutSpectrum.Symbols(map);
        Panel PanelOf(List<(double Hz, double Density)> points, int i) =>
            new(y with { Title = Scale.Title($"PSD of [{symbols[i]}]", $"{unit.Name}²/Hz") }, frame =>
                [
                    .. usableHz < x.To ? [frame.Shade(usableHz.Value, x.To)] : Array.Empty<Shape>(),
                    .. harmonics.Select(hz => Pen.Dotted(frame.At(hz, y.From), frame.At(hz, y.To))),
                    Quantity
                        .PenOf(Enum.GetValues<Role>().First(role => role.Symbol() == symbols[i]))
                        .Trace(Thinned(points.Select(point => frame.At(point.Hz, point.Density)))),
                ]
            );
        draft.Sheet.Legend(keys);
        draft.Sheet.Plot(x, [.. traces.Select(PanelOf)]);

        draft.MarkDoubts([cut]);
        var title = Invariant($"Spectrum of cut {cut.Id}");
        draft.Caption.Add(
            $"{title}: power spectral density (PSD) over the steady window, by Welch's method, in steps of "
                + $"{DisplayUnits.Number(spectrum.StepHz, 3)} Hz."
        );
        if (usableHz is null)
            draft.Caption.Add("The dynamometer's natural frequency is not known, so peaks may be its own resonance.");
        return title;
    }

    /// <summary>Of the points that share a third of a point's width, the highest and the lowest.</summary>
    private static IEnumerable<Complex> Thinned(IEnumerable<Complex> points) =>
        points
            .GroupBy(point => (int)(3 * point.Real))
            .SelectMany(near =>
                new[] { near.MinBy(point => point.Imaginary), near.MaxBy(point => point.Imaginary) }
                    .Distinct()
                    .OrderBy(point => point.Real)
            );
}
