using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Reports.Parts;
using Dyno.Application.Series;
using Dyno.Files.Units;
using static Dyno.Application.Reports.Parts.ReportPage;

namespace Dyno.Application.Reports.Series;

/// <summary>The report on a series: every fit that it gives, its wear, its cuts and the method.</summary>
internal static partial class SeriesReport
{
    private static readonly string[] MeanKeys = ["mu", "mu_net", "shear_stress_mpa", "shear_stress_net_mpa"];

    private static readonly string[] ChiefKeys =
    [
        "kc11_n_mm2",
        "mc",
        "kf11_n_mm2",
        "mf",
        "ktc_n_mm2",
        "krc_n_mm2",
        "kac_n_mm2",
        "merchant_constant_deg",
        "n",
        "c_m_min",
    ];

    /// <summary>
    /// The coefficients are defined in metric units; <paramref name="units"/> is for the cuts and the range.
    /// </summary>
    public static string Write(FittedSeries series, UnitSystem units)
    {
        var cuts = series.Cuts;
        var title = $"Series {series.Name}{(series.Simulated ? " (simulated)" : "")}";
        var fits = series.Fits.Select(outcome => outcome.Fit).OfType<Fit>().ToList();
        string Names(Func<Cut, string?> get) => Selection.Listing(cuts.Select(get).OfType<string>().Distinct());
        string[] about =
        [
            Plural.Of(cuts.Count, "cut"),
            Names(cut => cut.Material),
            Names(cut => cut.Tool),
            cuts.Min(cut => cut.Started) is { } started ? Date(started) : "",
        ];
        var chief = fits.Where(fit => fit.Kind != FitKind.Edge)
            .SelectMany(fit => fit.Coefficients)
            .Where(each => each.Value is not null && ChiefKeys.Contains(each.Key))
            .Select(each => (each, Shown: Shown(each)))
            .Select(pair =>
                (
                    Symbol(pair.each) + (pair.each.Unit == "" ? "" : $", {pair.each.Unit}"),
                    pair.Shown.Value,
                    pair.Shown.HalfWidth == "" ? "" : $"± {pair.Shown.HalfWidth}"
                )
            );
        var refused = series
            .Fits.Where(outcome => outcome.Fit is null)
            .Select(outcome => (Title(outcome.Kind), outcome.Refusal))
            .ToList();

        // What holds for every fit is said once, at the top.
        var shared =
            fits.Count < 2
                ? []
                : fits[0]
                    .Problems.Where(problem => fits.TrueForAll(fit => fit.Warnings.Contains(problem.Message)))
                    .ToList();
        var notInHeading = shared.Where(problem => !(series.Simulated && problem.Code == "simulated"));
        return Document(
            title,
            [
                Heading(title, string.Join(" · ", about.Where(part => part != "")), series.Simulated),
                Tables.KeyFigures(chief),
                Warnings([.. notInHeading.Messages()]),
                .. fits.Select(fit => FitSection(fit, [.. shared.Messages()], units)),
                PredictionFigure.Of(series),
                refused.Count > 0 ? Section("Not fitted", Tables.Facts(refused)) : default,
                WearFigure.Of(series),
                Section("Cuts", CutsTable(series, units)),
                ChannelFigures.OfSeries(cuts),
                SeriesMethod.Of(series),
            ],
            DateTimeOffset.Now
        );
    }

    public static string Title(FitKind kind) =>
        kind switch
        {
            FitKind.Kienzle => "Kienzle's law",
            FitKind.Edge => "Edge forces",
            FitKind.Shear => "Shear angle",
            FitKind.Milling => "Milling coefficients",
            _ => "Taylor's tool life",
        };

    private static (string Value, string HalfWidth) Shown(Coefficient each) =>
        new DisplayUnit(each.Unit, 1).Interval(each.Value, each.U95);

    private static Html Formula(string text)
    {
        // Every second part is an exponent.
        var parts = Power()
            .Split(text)
            .Select((part, i) => i % 2 == 0 ? Html.Of($"{part}") : Html.Of($"<sup>{part.Trim('(', ')')}</sup>"));
        return Html.Of($"<p>{parts}</p>");
    }

    [GeneratedRegex(@"\^(\([^)]*\)|\w)")]
    private static partial Regex Power();

    private static string Symbol(Coefficient each) =>
        each.Key switch
        {
            "merchant_constant_deg" => "Merchant's ",
            "n" or "c_m_min" => "Taylor's ",
            _ => "",
        } + each.Symbol;

    private static Html Warnings(List<string> warnings) =>
        warnings.Count > 0 ? Banner("Check.", string.Join('\n', warnings)) : default;

    private static Html FitSection(Fit fit, List<string> said, UnitSystem units)
    {
        // Both force fits give the same means of μ and τ, which belong with the edge forces.
        var coefficients = fit
            .Coefficients.Where(each =>
                each.Value is not null && (fit.Kind != FitKind.Kienzle || !MeanKeys.Contains(each.Key))
            )
            .Select(each => new[] { each.Label, each.Symbol, Shown(each).Value, Shown(each).HalfWidth, each.Unit });
        var models = fit
            .Models.Where(model => model.Points > 0)
            .Select(model =>
                new[]
                {
                    ModelName(model.Model),
                    Invariant($"{model.Points}"),
                    Invariant($"{Math.Round(model.MeanErrorDeg!.Value, 2) + 0.0:0.00}"),
                    Invariant($"{model.RmsErrorDeg:0.00}"),
                }
            )
            .ToList();
        static int Width(FitPlot[] row) => 2 * FitFigure.HalfWidth / row.Length;
        var rows = fit.Plots.Chunk(2).Select(row => Columns(row.Select(plot => FitFigure.Of(plot, Width(row)))));
        return Section(
            Title(fit.Kind),
            Formula(fit.Formula),
            Tables.Grid(["Quantity", "Symbol", ">Value", ">± 95 %", "Unit"], coefficients),
            Note(
                Invariant($"{fit.Points} points, covering ")
                    + Invariant($"{string.Join(", ", fit.Range.Select(pair => Covered(pair.Key, pair.Value, units)))}.")
            ),
            Warnings([.. fit.Warnings.Except(said)]),
            Html.Of($"{rows}"),
            models.Count > 0 ? Tables.Grid(["Model", ">Points", ">Mean error, °", ">RMS error, °"], models) : default
        );
    }

    private static string ModelName(string name) =>
        name switch
        {
            "merchant-modified" => "Modified Merchant",
            "lee-shaffer" => "Lee and Shaffer",
            _ => char.ToUpperInvariant(name[0]) + name[1..],
        };

    private static string Covered(string key, ValueSpan span, UnitSystem units)
    {
        var field = ConditionField.All.Single(each => each.Key == key);
        var unit = field.Dimension.In(units);
        var from = unit.Number(span.Min, 4) == unit.Number(span.Max, 4) ? "" : $"{unit.Number(span.Min, 4)} to ";
        return $"{char.ToLowerInvariant(field.Label[0])}{field.Label[1..]} {from}{unit.Format(span.Max, 4)}";
    }

    /// <summary>
    /// The same decimals down a column: as many as any value needs, and four digits of the smallest at most.
    /// </summary>
    private static Func<Cut, string> Aligned(IReadOnlyList<Cut> cuts, Func<Cut, double?> get)
    {
        var decimals = cuts.Max(cut => DisplayUnits.Number(get(cut), 4).Split('.').ElementAtOrDefault(1)?.Length ?? 0);
        return cut =>
            get(cut)?.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture) ?? DisplayUnits.Absent;
    }

    private static Html CutsTable(FittedSeries series, UnitSystem units)
    {
        (string Symbol, Dimension Dimension, Func<Cut, double?> Get)[] ofTurning =
        [
            ("t0", Dimension.Length, cut => cut.Results.UncutMm),
            ("w", Dimension.Length, cut => cut.Results.WidthMm),
            ("V", Dimension.Speed, cut => cut.Results.SpeedMMin),
            ("Fc", Dimension.Force, cut => cut.Results.CuttingForceN),
            ("Ft", Dimension.Force, cut => cut.Results.ThrustForceN),
            ("Ff", Dimension.Force, cut => FitPoint.Of(cut).Forces.Ff),
            ("Fp", Dimension.Force, cut => FitPoint.Of(cut).Forces.Fp),
            ("μ", Dimension.Ratio, cut => cut.Results.Mu),
            ("tc", Dimension.Length, cut => cut.Conditions.ChipMm),
            ("φ measured", Dimension.Angle, cut => new CutGeometry(cut.Conditions).KnownShearAngle),
            ("VB", Dimension.Length, cut => cut.FlankWearMm),
        ];
        (string Symbol, Dimension Dimension, Func<Cut, double?> Get)[] ofRotatingTool =
        [
            ("D", Dimension.Length, cut => cut.Conditions.DiameterMm),
            ("f", Dimension.Length, cut => cut.Conditions.FeedMm),
            ("fz", Dimension.Length, cut => cut.Conditions.ToothFeedMm),
            ("ap", Dimension.Length, cut => cut.Conditions.DepthMm),
            ("ae", Dimension.Length, cut => cut.Conditions.RadialWidthMm),
            ("n", Dimension.Rotation, cut => cut.Results.Rpm),
            .. series
                .Process.Headline()
                .Select(result =>
                    (result.Symbol, result.Dimension, (Func<Cut, double?>)(cut => result.Get(cut.Results)))
                ),
            ("VB", Dimension.Length, cut => cut.FlankWearMm),
        ];
        var all = series.Process == CuttingProcess.Turning ? ofTurning : ofRotatingTool;
        var columns = all.Where(column => series.Cuts.Any(cut => column.Get(cut) is not null))
            .Select(column => (column.Symbol, Unit: column.Dimension.In(units), column.Get))
            .Select(column =>
                (column.Symbol, column.Unit, Cell: Aligned(series.Cuts, cut => column.Get(cut) / column.Unit.Size))
            )
            .ToList();
        string Remarks(Cut cut) =>
            string.Join(
                ", ",
                new[]
                {
                    cut.Process == series.Process ? null : cut.Process.Spelling(),
                    cut.Conditions.Direction?.Spelling(),
                    cut.Excluded ? "excluded" : null,
                    cut.Simulated && !series.Simulated ? "simulated" : null,
                }
                    .OfType<string>()
                    .Concat(cut.Flags)
            );
        return Tables.Grid(
            ["Cut", .. columns.Select(column => $">{column.Symbol}, {column.Unit.Name}".TrimEnd(',', ' ')), "Remarks"],
            series.Cuts.Select(
                IEnumerable<object?> (cut) => [cut.Id, .. columns.Select(column => column.Cell(cut)), Remarks(cut)]
            )
        );
    }
}
