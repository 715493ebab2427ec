using Dyno.Analysis;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Problems;
using Dyno.Application.Cuts;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Kinds;
using Dyno.Application.Reports;
using Dyno.Storage;
using static Dyno.Application.Figures.FigureRequest;

namespace Dyno.Application.Figures;

/// <summary>A figure for a paper, ready to be written in any format.</summary>
internal sealed record Figure(Scene Scene, bool Simulated, IReadOnlyList<Problem> Warnings)
{
    /// <summary>A wide PNG takes 100 MB while it is drawn, and the first use of Skia may have to unpack it.</summary>
    private static readonly Lock OneAtATime = new();

    /// <exception cref="InputException">The request is impossible, or the data cannot give this figure.</exception>
    public static Figure Of(Store store, FigureRequest request, CancellationToken stop)
    {
        Check(request);
        var draft = new Draft(store, request, stop);
        var cuts = request.Cuts.Select(id => new ReportedCut(store, store.GetCut(id), request.Units)).ToList();
        var title = request.Kind switch
        {
            FigureKind.Forces => ForcesFigure.Draw(draft, cuts.SingleOrDefault()),
            FigureKind.Circle => CircleFigure.Draw(draft, cuts[0]),
            FigureKind.Spectrum => SpectrumFigure.Draw(draft, cuts[0]),
            FigureKind.Compare => CompareFigure.Draw(draft, cuts),
            FigureKind.Kienzle => LawFigure.Draw(draft, FitKind.Kienzle),
            FigureKind.Edge => LawFigure.Draw(draft, FitKind.Edge),
            FigureKind.Milling => LawFigure.Draw(draft, FitKind.Milling),
            _ => WearTrendFigure.Draw(draft),
        };
        if (draft.Sheet.Missing is { Count: > 0 } missing)
        {
            var characters = Selection.Listing(missing.Select(rune => Invariant($"{rune} (U+{rune.Value:X4})")));
            draft.Warnings.Add(
                new(
                    "missing-character",
                    $"The figure shows □ in place of {characters}. It can show Latin, Greek and Cyrillic letters."
                )
            );
        }

        return new(draft.Sheet.Finish(title, string.Join(' ', draft.Caption)), draft.Simulated, draft.Warnings);
    }

    /// <exception cref="InputException">The name ends in no format of a figure.</exception>
    public static FigureFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".SVG" => FigureFormat.Svg,
            ".PDF" => FigureFormat.Pdf,
            ".PNG" => FigureFormat.Png,
            _ => throw new InputException(
                "unknown-format",
                $"A figure cannot be written as {path}. End the name with .svg, .pdf or .png."
            ),
        };

    public byte[] Write(FigureFormat format)
    {
        if (format == FigureFormat.Svg)
            return SvgWriter.Write(Scene);
        lock (OneAtATime)
            return format == FigureFormat.Pdf ? SkiaWriter.Pdf(Scene) : SkiaWriter.Png(Scene);
    }

    private static void Check(FigureRequest request)
    {
        if (request.WidthMm is not (>= LeastWidthMm and <= MostWidthMm))
        {
            throw new InputException(
                "bad-figure-width",
                $"{Say.Setting("figure-width")} is {request.WidthMm:G6} mm, but must be from {LeastWidthMm} to {MostWidthMm} mm."
            );
        }

        CheckSource(request);
        if (request.Kind != FigureKind.Forces && (request.FromS ?? request.ToS) is not null)
            throw new InputException("contradiction", $"Only the figure of forces takes a span of time.");
        if (request.Kind != FigureKind.Wear && request.WearLimitMm is not null)
            throw new InputException("contradiction", $"Only the figure of wear takes {Say.Setting("wear-limit")}.");
        if (request.WearLimitMm is not (null or > 0 and < double.PositiveInfinity))
            throw new InputException("bad-value", $"{Say.Setting("wear-limit")} must be a positive length.");
    }

    private static void CheckSource(FigureRequest request)
    {
        var cut = Say.Setting("cut") + Say.OnCommandLine($" ID");
        var recording = Say.Setting("recording") + Say.OnCommandLine($" ID");
        var cuts = request.Cuts.Count;
        var sources = new[] { cuts > 0, request.Recording is not null, request.Series is not null }.Count(given =>
            given
        );
        void Require(bool holds, Wording what)
        {
            if (!holds || sources != 1)
                throw new InputException("missing-input", $"This figure shows {what}.");
        }

        switch (request.Kind)
        {
            case FigureKind.Forces:
                Require(
                    cuts == 1 || request.Recording is not null,
                    $"one cut or one recording. Give either {cut} or {recording}"
                );
                break;
            case FigureKind.Circle or FigureKind.Spectrum:
                Require(cuts == 1, $"one cut. Give {cut}");
                break;
            case FigureKind.Compare:
                Require(
                    cuts is >= 2 and <= CompareFigure.MostCuts && request.Cuts.Distinct().Count() == cuts,
                    $"2 to {CompareFigure.MostCuts} different cuts{Say.OnCommandLine($". Give {cut} ID...")}"
                );
                break;
            default:
                Require(
                    request.Series is not null,
                    $"a series. Give {Say.Setting("series")}{Say.OnCommandLine($" NAME")}"
                );
                break;
        }
    }
}
