using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Reports;

/// <summary>The numbers of a cut, as tables.</summary>
internal static class CutFigures
{
    private const string ShearAngleKey = "shear_angle_deg";

    public static Html Key(ReportedCut report) =>
        Tables.KeyFigures(
            report
                .Cut.Process.Headline()
                .Where(field => field.Get(report.Cut.Results) is not null)
                .Select(field =>
                {
                    var (value, width) = Interval(report, field);
                    var unit = report.Unit(field.Dimension).Name;
                    var suffix = unit is "" or "°" ? unit : " " + unit;
                    string?[] remarks =
                    [
                        width == "" ? null : $"± {width}{suffix}",
                        field.Key == ShearAngleKey ? Source(report.Cut) : null,
                    ];
                    return (
                        $"{field.Label} {field.Symbol}",
                        value + suffix,
                        string.Join(", ", remarks.OfType<string>())
                    );
                })
        );

    /// <summary>One row a cut, each a link to its own pages.</summary>
    public static Html Overview(IReadOnlyList<ReportedCut> reports)
    {
        var fields = ResultField
            .OfTurning.Where(field => field.Key is "uncut_mm" or "speed_m_min")
            .Concat(reports.SelectMany(report => report.Cut.Process.Headline()).DistinctBy(field => field.Key))
            .Where(field => reports.Any(report => field.Get(report.Cut.Results) is not null))
            .ToList();
        string Heading(ResultField field) =>
            $">{field.Symbol}, {reports[0].Unit(field.Dimension).Name}".TrimEnd(',', ' ');
        IEnumerable<object?> Row(ReportedCut report) =>
            [
                Html.Of($"""<a href="#cut-{report.Cut.Id}">{report.Cut.Id}</a>"""),
                .. fields
                    .Select(field => Interval(report, field))
                    .Select(cell =>
                        cell.HalfWidth == ""
                            ? Html.Of($"{cell.Value}")
                            : Html.Of($"{cell.Value}<br><small>± {cell.HalfWidth}</small>")
                    ),
                string.Join(
                    ", ",
                    new[]
                    {
                        report.Cut.Simulated ? "simulated" : null,
                        report.Cut.Excluded ? "excluded" : null,
                        report.Cut.Results.ShearAngleDeg is null ? null : $"φ {Source(report.Cut)}",
                    }
                        .OfType<string>()
                        .Concat(report.Cut.Flags)
                ),
            ];
        return Tables.Grid(["Cut", .. fields.Select(Heading), "Remarks"], reports.Select(Row));
    }

    public static Html Results(ReportedCut report)
    {
        var cut = report.Cut;
        var rows = cut
            .Process.Results()
            .Where(field => field.Get(cut.Results) is not null)
            .Select(field =>
            {
                var (value, width) = Interval(report, field);
                var label = field.Key == ShearAngleKey ? $"{field.Label}, {Source(cut)}" : field.Label;
                return new[] { label, field.Symbol, value, width, report.Unit(field.Dimension).Name };
            });
        (string Label, string Symbol, Dimension Dimension, double? Value)[] others =
        [
            ("Energy of the whole cut", "E", Dimension.Energy, cut.EnergyJ),
            ("Dominant frequency", "", Dimension.Frequency, cut.DominantHz),
            ("Fluctuation / resultant", "", Dimension.Ratio, cut.FluctuationRatio),
        ];
        var more = others
            .Where(other => other.Value is not null)
            .Select(other =>
                new[]
                {
                    other.Label,
                    other.Symbol,
                    report.Unit(other.Dimension).Number(other.Value, 3),
                    "",
                    report.Unit(other.Dimension).Name,
                }
            );
        var missing = MissingInput
            .For(report.Geometry, cut.Results, ResultField.PerSample)
            .Select(input =>
                ReportPage.Note(
                    $"Not known without {input.GiveWith(Say.Text("a thrust force")).ForPage()}: "
                        + $"{string.Join(", ", input.Results.Select(result => result.Symbol))}."
                )
            );
        var absent = (cut.Absent?.Values.Distinct() ?? []).Select(ReportPage.Note);
        return Html.Of(
            $"{Tables.Grid(["Quantity", "", ">Value", ">± 95 %", "Unit"], rows.Concat(more))}{missing}{absent}"
        );
    }

    /// <summary>One column for each measured force.</summary>
    public static Html Statistics(ReportedCut report)
    {
        var unit = report.Unit(Dimension.Force);
        var forces = report.Setup.RequireForces().Components;
        (string Label, Func<ForceSummary, double?> Get)[] rows =
        [
            ("Mean", force => force.MeanN),
            ("Standard deviation", force => force.DeviationN),
            ("Least", force => force.MinN),
            ("Greatest", force => force.MaxN),
            ("Slope per second", force => force.SlopeNS),
            ("Zero before", force => force.ZeroBeforeN),
            ("Zero after", force => force.ZeroAfterN),
            ("Zero subtracted", force => force.CorrectionN),
        ];
        var roles = forces.Select(force => (force.Role, Unit: report.Unit(force.Role.Measures()))).ToList();
        var table = Tables.Grid(
            [$"In {unit.Name}", .. roles.Select(each => ">" + each.Role.Caption(each.Unit))],
            rows.Select(row =>
                roles
                    .Select(each => each.Role.Fixed(row.Get(report.Cut.Forces[each.Role.Name()]), each.Unit))
                    .Prepend(row.Label)
            )
        );
        var zero = report.Cut.Forces.Values.Any(force => force.CorrectionN is not null)
            ? "Over the steady window, after correction. The zero subtracted is that at the window's middle."
            : "Over the steady window. No zero was subtracted, so the forces include any offset of the amplifier.";
        return Html.Of($"{table}{ReportPage.Note(zero)}");
    }

    private static (string Value, string HalfWidth) Interval(ReportedCut report, ResultField field) =>
        report
            .Unit(field.Dimension)
            .Interval(field.Get(report.Cut.Results), report.Cut.U95.GetValueOrDefault(field.Key));

    public static string Source(Cut cut) =>
        cut.Results.ShearAngleSource switch
        {
            "chip" => "from the chip",
            "given" => "as given",
            var model => $"{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(model ?? "")} model",
        };
}
