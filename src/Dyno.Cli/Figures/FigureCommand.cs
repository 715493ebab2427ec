using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Figures;
using Dyno.Cli.Output;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using static Dyno.Application.Figures.FigureRequest;

namespace Dyno.Cli.Figures;

/// <summary><c>dyno figure</c>: a plot for a paper, as SVG, PDF or PNG.</summary>
internal static class FigureCommand
{
    private static readonly Setting<double?> Width = Setting.Number(
        "figure-width",
        Dimension.Length,
        Invariant($"The figure's width, from {LeastWidthMm} to {MostWidthMm} mm. Default: {UsualWidthMm}.")
    );

    private static readonly Setting<(double First, double Second)?> Span = Setting.Pair(
        "span",
        "FROM:TO",
        Dimension.Time,
        "Draw only this stretch, in the recording's seconds."
    );

    private static readonly Setting Output = Destination.Settings[0] with
    {
        Help = "The file to write: FILE.svg, FILE.pdf or FILE.png. Default: SVG on standard output.",
    };

    public static Command Create() =>
        new("figure", "Draw a figure for a paper, as SVG, PDF or PNG.")
        {
            Kind(
                FigureKind.Forces,
                "The forces over time, of a cut or a recording.",
                StoreAccess.Cut,
                StoreAccess.Recording,
                Span
            ),
            Kind(FigureKind.Circle, "Merchant's circle of a turning cut.", StoreAccess.Cut),
            Kind(FigureKind.Spectrum, "The spectrum of a cut's steady window.", StoreAccess.Cut),
            Kind(FigureKind.Compare, "The forces of 2 to 8 cuts over each other."),
            Kind(FigureKind.Kienzle, "Kienzle's law, fitted to a turning or drilling series.", FitSource.Series),
            Kind(FigureKind.Edge, "The edge-force lines of a turning series.", FitSource.Series),
            Kind(FigureKind.Milling, "The mean forces of a milling series, with their fit.", FitSource.Series),
            Kind(
                FigureKind.Wear,
                "The rise of the forces with cutting time, and the flank wear.",
                FitSource.Series,
                FitSource.WearLimit
            ),
        };

    private static Command Kind(FigureKind kind, string description, params Setting[] own)
    {
        var command = new Command(kind.ToString().ToLowerInvariant(), description);
        var several = new Option<string[]>(StoreAccess.Cut.Option)
        {
            HelpName = "ID...",
            Description = "Stored cuts. Separate them with spaces or commas, or repeat the option.",
            AllowMultipleArgumentsPerToken = true,
        };
        if (kind == FigureKind.Compare)
            command.Options.Add(several);
        return command.Does(
            [.. own, Output, Width, .. Destination.Settings, .. Groups.Output, .. Groups.Store],
            (settings, stop) =>
            {
                // A rig file's series names new cuts, and does not choose a figure.
                T? Typed<T>(Setting<T?> setting) =>
                    own.Contains(setting) && settings.IsOption(setting) ? settings.Get(setting) : default;
                var ids =
                    kind == FigureKind.Compare
                        ? (settings.Parsed.GetValue(several) ?? [])
                            .SelectMany(list => list.Split(','))
                            .Select(StoreAccess.Cut.Parse)
                        : [Typed(StoreAccess.Cut)];
                var request = new FigureRequest(kind)
                {
                    Cuts = [.. ids.OfType<int>().Select(id => (long)id)],
                    Recording = Typed(StoreAccess.Recording),
                    Series = Typed(FitSource.Series),
                    FromS = Typed(Span)?.First,
                    ToS = Typed(Span)?.Second,
                    WearLimitMm = kind == FigureKind.Wear ? settings.Get(FitSource.WearLimit) : null,
                    WidthMm = settings.Get(Width) ?? UsualWidthMm,
                    Units = settings.Get(Common.Units),
                };
                Draw(settings, request, stop);
            }
        );
    }

    private static void Draw(CommandSettings settings, FigureRequest request, CancellationToken stop)
    {
        var format = settings.OutputPath() is { } name ? Figure.FormatOf(name) : FigureFormat.Svg;
        if (settings.OutputPath() is null && settings.Out.IsTerminal)
        {
            throw new InputException(
                "missing-input",
                $"Name the figure's file with -o FILE.svg, FILE.pdf or FILE.png."
            );
        }
        using var store = settings.OpenStore();
        var figure = Figure.Of(store, request, stop);
        var path = settings.WriteOutput(output => output.Write(figure.Write(format)));
        settings.Out.Warn(figure.Warnings.Messages());
        if (path is null)
            return;
        var scene = figure.Scene;
        settings.Out.Result(
            new
            {
                File = Path.GetFullPath(path),
                scene.WidthMm,
                HeightMm = Math.Round(scene.HeightMm, 2),
                scene.Caption,
                Warnings = figure.Warnings.Messages(),
            },
            () =>
            {
                settings.Out.Line(Invariant($"Wrote {path}, {scene.WidthMm:0.#} × {scene.HeightMm:0} mm."));
                settings.Out.Line($"For the caption: {scene.Caption}");
            }
        );
    }
}
