using System.CommandLine;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Series;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Series;

/// <summary><c>dyno wear</c>: each edge's forces against its cutting time.</summary>
internal static class WearCommand
{
    private static readonly Setting<string?> Tool = Setting.Text("tool", "NAME", "This edge only.");

    public static Setting<double?> Alert { get; } =
        Setting.Number(
            "wear-alert",
            Dimension.Ratio,
            "Alert when an edge's forces have risen by this much at similar conditions, as 20%.",
            new(0.001, 3, "from 0.1% to 300%, written as 20% or 0.2")
        );

    public static Command Create() =>
        new Command("wear", "Show how the forces of each tool edge rise with its cutting time.").Does(
            [FitSource.Series, Tool, Alert, FitSource.WearLimit, .. Groups.Store, .. Groups.Output],
            settings =>
            {
                using var store = settings.OpenStore();
                var series = settings.DetailOptions.GetValueOrDefault("series");
                var tool = settings.DetailOptions.GetValueOrDefault("tool");
                var cuts = store.CutsForWear(series, tool);
                var edges = store.Wear(cuts, settings.Get(FitSource.WearLimit) ?? ToolWear.UsualLimitMm);
                settings.Out.Result(edges, () =>
                {
                    foreach (var edge in edges)
                        Print(settings.Out, edge, settings.Get(Alert));
                });
            }
        );

    private static void Print(Printer printer, ToolWear edge, double? alert)
    {
        var force = printer.Unit(Dimension.Force);
        var length = printer.Unit(Dimension.Length);
        var speed = printer.Unit(Dimension.Speed);
        static string Percent(double? rise) =>
            rise is null ? "" : Invariant($"{Math.Round(rise.Value * 100, 1) + 0.0:+0.0;-0.0;0.0}");
        printer.Line(
            Invariant($"{edge.Tool ?? "No tool named"}: {edge.CuttingTimeS / 60:0.00} min of cutting")
                + (edge.ToolLifeMin is { } life ? Invariant($", life {life:0.00} min") : "")
        );
        if (edge.Trends is not [var first, ..])
        {
            printer.Line();
            return;
        }

        var process = first.Conditions.Process;
        var feed = process switch
        {
            CuttingProcess.Milling => "fz",
            CuttingProcess.Drilling => "f",
            _ => "t0",
        };
        var hasThrust = edge.Trends.Any(trend => trend.ThrustSymbol is not null);
        string[] Thrust(string value, string rise) => hasThrust ? [value, rise] : [];
        printer.Table(
            [
                $">{feed} {length.Name}",
                $">V {speed.Name}",
                ">Cut",
                ">Time min",
                $">{first.CuttingSymbol} {force.Name}",
                ">Rise %",
                .. Thrust($">{first.ThrustSymbol} {force.Name}", ">Rise %"),
                $">VB {length.Name}",
                "",
            ],
            edge.Trends.SelectMany(
                trend => trend.Points,
                (trend, point) =>
                    (string[])
                        [
                            length.Number(
                                process == CuttingProcess.Milling
                                    ? trend.Conditions.ToothFeedMm
                                    : new CutGeometry(trend.Conditions).Uncut,
                                3
                            ),
                            speed.Number(new CutGeometry(trend.Conditions).Speed, 4),
                            Invariant($"{point.Cut}"),
                            Invariant($"{point.CuttingTimeS / 60:0.00}"),
                            force.Number(point.CuttingForceN, 4),
                            Percent(point.CuttingRise),
                            .. Thrust(force.Number(point.ThrustForceN, 4), Percent(point.ThrustRise)),
                            length.Number(point.FlankWearMm, 3),
                            point.Rise >= alert ? "alert" : "",
                        ]
            )
        );
        printer.Line();
    }
}
