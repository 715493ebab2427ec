using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Reports;

/// <summary>What was set for a cut, and where its samples came from.</summary>
internal static class CutFacts
{
    public static Html Conditions(ReportedCut report)
    {
        var cut = report.Cut;
        string Width(Tolerance tolerance, DisplayUnit unit) =>
            tolerance.Percent ? $"± {DisplayUnits.Number(tolerance.Value)} %" : $"± {unit.Format(tolerance.Value)}";
        (string Label, string? Value)[] facts =
        [
            ("Process", $"{cut.Conditions.Direction?.Spelling()} {cut.Conditions.Process?.Spelling()}".Trim()),
            ("Material", cut.Material),
            ("Tool", cut.Tool),
            ("Series", cut.Series),
            .. ConditionField
                .All.Where(field => field.Get(cut.Conditions) is not null)
                .Select(field =>
                {
                    var unit = report.Unit(field.Dimension);
                    var width = cut.Uncertainty.TryGetValue(field.Name, out var tolerance)
                        ? " " + Width(tolerance, unit)
                        : "";
                    return (field.Label, (string?)(unit.Format(field.Get(cut.Conditions)) + width));
                }),
            .. Enum.GetValues<Role>()
                .Where(role => cut.Uncertainty.ContainsKey(role.Name()))
                .Select(role =>
                    (
                        $"Calibration of {role}",
                        (string?)Width(cut.Uncertainty[role.Name()], report.Unit(role.Measures()))
                    )
                ),
            ("Flank wear VB", cut.FlankWearMm is null ? null : report.Unit(Dimension.Length).Format(cut.FlankWearMm)),
            ("Chip", cut.ChipType?.Spelling()),
            ("Notes", cut.Notes),
        ];
        return facts.Any(fact => !string.IsNullOrEmpty(fact.Value))
            ? Tables.Facts(facts)
            : ReportPage.Note(Invariant($"None were given. Add them with dyno cuts edit {cut.Id}."));
    }

    public static Html Source(ReportedCut report)
    {
        var cut = report.Cut;
        var info = report.Info;
        var setup = report.Setup;
        var rate = info.RateSource switch
        {
            RateSource.Clock => "from the time column",
            RateSource.Stated => "as stated",
            _ => "estimated from arrivals",
        };
        var turns = cut.Revolutions is { } revolutions ? Invariant($", {revolutions:0.#} revolutions") : "";
        return Tables.Facts([
            (info.Kind == SourceKind.File ? "File" : "Device", info.Source),
            ("SHA-256", report.FileHash),
            ("Rig", info.Rig),
            ("Stored as", Invariant($"recording {info.Id}, cut {cut.Id}, revision {cut.Revision}")),
            ("Sample rate", Invariant($"{info.RateHz:G7} Hz, {rate}")),
            (
                "Whole recording",
                Invariant($"{info.Samples} samples\n{info.LostSamples} lost, {info.RejectedFrames} rejected")
            ),
            ("Channels", string.Join('\n', setup.RequireForces().Components.Select(force => Formula(force, setup)))),
            ("Low-pass", setup.LowpassHz is { } hz ? $"{DisplayUnits.Number(hz)} Hz" : "off"),
            ("Cut", Invariant($"{cut.StartS:0.000} to {cut.EndS:0.000} s")),
            (
                cut.WindowGiven ? "Steady window, given" : "Steady window, found",
                Invariant($"{cut.SteadyStartS:0.000} to {cut.SteadyEndS:0.000} s\n{cut.SteadySamples} samples{turns}")
            ),
        ]);
    }

    /// <summary>The calibration, as in <c>Fc = 1000 × Fz + 2, in N</c>.</summary>
    private static string Formula(ForceComponent force, RecordingSetup setup)
    {
        var terms = force
            .Terms.Select(term => (Value: term.Gain, Text: setup.Channels[term.Channel].Name))
            .Select(term =>
                (term.Value, Text: Math.Abs(term.Value) == 1 ? term.Text : $"{Size(term.Value)} × {term.Text}")
            )
            .Concat(force.OffsetN == 0 ? [] : [(force.OffsetN, Size(force.OffsetN))])
            .Select(
                (term, i) =>
                    (
                        i == 0
                            ? term.Value < 0
                                ? "−"
                                : ""
                            : term.Value < 0
                                ? " − "
                                : " + "
                    ) + term.Text
            );
        return $"{force.Symbol} = {string.Concat(terms)}, in {force.Role.Measures().Unit()}";
    }

    private static string Size(double value) => DisplayUnits.Number(Math.Abs(value), 7);
}
