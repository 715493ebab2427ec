using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
using Dyno.Analysis.Rigs;
using Dyno.Cli.Output;
using Dyno.Files.Units;

namespace Dyno.Cli.Cuts;

/// <summary>Cuts as tables for people.</summary>
internal static class CutTables
{
    /// <summary>A single cut in full; several as a list, with the notes on their flags.</summary>
    public static void FoundCuts(this Printer printer, IReadOnlyList<Cut> cuts, bool inFull = true)
    {
        if (cuts.Count == 0)
            return;
        printer.Line();
        if (inFull && cuts is [var only])
        {
            printer.Cut(only);
            return;
        }

        printer.Cuts(cuts);
        printer.Holes(cuts);
        printer.ChannelMeans(cuts);
        printer.Warn(cuts.SelectMany(CutLines.Flags).Concat(CutLines.Doubts(cuts)));
        foreach (var hint in cuts.SelectMany(Hints).Distinct())
            printer.Note(hint);
    }

    /// <summary>Columns that are empty throughout are left out.</summary>
    public static void Cuts(this Printer printer, IReadOnlyList<Cut> cuts, IReadOnlyList<string>? channels = null)
    {
        (string, Func<Cut, string?>) Quantity(
            string symbol,
            Dimension dimension,
            Func<Cut, double?> get,
            int digits = 4
        ) =>
            ($">{symbol} {printer.Unit(dimension).Name}".TrimEnd(), cut =>
                get(cut) is { } value ? printer.Unit(dimension).Padded(value, digits) : null
            );
        (string Heading, Func<Cut, string?> Cell)[] all =
        [
            (">Cut", cut => Invariant($"{cut.Id}")),
            (">Rec", cut => cut.Recording?.ToString(CultureInfo.InvariantCulture)),
            (">From s", cut => Invariant($"{cut.StartS:0.00}")),
            (">To s", cut => Invariant($"{cut.EndS:0.00}")),
            .. HoleTables.Columns(printer),
            ("Series", cut => cut.Series),
            Quantity("t0", Dimension.Length, cut => cut.Results.UncutMm, 3),
            Quantity("Fc", Dimension.Force, cut => cut.Results.CuttingForceN),
            Quantity("±", Dimension.Force, cut => cut.U95.GetValueOrDefault("cutting_force_n"), 2),
            Quantity("Ft", Dimension.Force, cut =>
                cut.Process == CuttingProcess.Turning ? cut.Results.ThrustForceN : null
            ),
            Quantity("fz", Dimension.Length, cut => cut.Conditions.ToothFeedMm, 3),
            Quantity("Ff", Dimension.Force, cut =>
                cut.Process == CuttingProcess.Drilling ? cut.Results.ThrustForceN : cut.Results.FeedForceN
            ),
            Quantity("Ffn", Dimension.Force, cut => cut.Results.FeedNormalForceN),
            Quantity("Fp", Dimension.Force, cut => cut.Results.AxialForceN),
            Quantity("M", Dimension.Torque, cut => cut.Process == CuttingProcess.Turning ? null : cut.Results.TorqueNM),
            Quantity("μ", Dimension.Ratio, cut => cut.Results.Mu, 3),
            Quantity("φ", Dimension.Angle, cut => cut.Results.ShearAngleDeg, 3),
            ("φ from", cut => cut.Results.ShearAngleSource),
            Quantity("P", Dimension.Power, cut => cut.Results.PowerW),
            .. ChannelTables.Columns(cuts, channels ?? []),
            ("Source", cut => cut.Recording is null ? null : cut.Source),
            ("Flags", cut => string.Join(", ", [.. cut.Flags, .. Marks(cut)])),
        ];
        var shown = all.Where(column => cuts.Any(cut => !string.IsNullOrEmpty(column.Cell(cut)))).ToList();
        printer.Table(
            shown.Select(column => column.Heading),
            cuts.Select(cut => shown.Select(column => column.Cell(cut)))
        );
    }

    public static void Cut(this Printer printer, Cut cut)
    {
        var turns = cut.Revolutions is { } revolutions ? Invariant($", {revolutions:0.#} revolutions") : "";
        var origin = cut.Recording is { } recording
            ? Invariant($" of recording {recording}, revision {cut.Revision}")
            : "";
        printer.Line(Invariant($"Cut {cut.Id}{origin}{string.Concat(Marks(cut).Select(mark => ", " + mark))}"));
        printer.Line(
            Invariant($"From {cut.StartS:0.000} to {cut.EndS:0.000} s; ")
                + Invariant($"steady from {cut.SteadyStartS:0.000} to {cut.SteadyEndS:0.000} s ")
                + Invariant($"({(cut.WindowGiven ? "given" : "found")}, {cut.SteadySamples} samples{turns})")
        );
        foreach (var line in Details(printer, cut))
            printer.Line(line);
        printer.Line();
        printer.Results([
            .. cut.Rows(),
            new("energy_j", "E", "Energy of the whole cut", Dimension.Energy, cut.EnergyJ),
            new("dominant_hz", "", "Dominant frequency", Dimension.Frequency, cut.DominantHz),
            new(
                "fluctuation_ratio",
                "",
                cut.Drilling is null ? "Fluctuation / resultant" : "Fluctuation / mean",
                Dimension.Ratio,
                cut.FluctuationRatio
            ),
        ]);
        printer.Line();
        Forces(printer, cut);
        if (cut.Milling is { Rpm: not null } milled)
            Teeth(printer, milled);
        printer.Drilling(cut);
        if (cut.Channels.Count > 0)
        {
            printer.Line();
            printer.Table(ChannelCells.Headings, cut.Channels.Select(ChannelCells.Row));
        }

        string[] notes =
        [
            .. cut.Flags.Select(flag => $"{flag}: {cut.FlagNotes[flag]}"),
            .. cut.Results.Warnings,
            .. cut.Absent?.Values.Distinct() ?? [],
            .. Hints(cut),
        ];
        foreach (var note in notes.Length > 0 ? notes.Prepend("") : [])
            printer.Line(note);
    }

    /// <summary>What else to give, for the results that people look for first.</summary>
    private static IEnumerable<string> Hints(Cut cut)
    {
        var wanted = ResultField.OfTurning.Where(field =>
            ResultField.PerSample.Contains(field) || field.Key is "shear_stress_mpa" or "specific_energy_j_mm3"
        );
        return MissingInput
            .For(new CutGeometry(cut.Conditions), cut.Results, wanted)
            .Select(missing => missing.ForRecording().Message);
    }

    private static IEnumerable<string> Marks(Cut cut) =>
        new[] { cut.Simulated ? "simulated" : null, cut.Excluded ? "excluded" : null }.OfType<string>();

    private static IEnumerable<string> Details(Printer printer, Cut cut)
    {
        var conditions = ConditionField
            .All.Where(field => field.Get(cut.Conditions) is not null)
            .Select(field => (Name: field.Name == "rpm" ? "spindle" : field.Name, field))
            .Select(each => $"{each.Name} {printer.Unit(each.field.Dimension).Format(each.field.Get(cut.Conditions))}");
        (string Label, string? Text)[] details =
        [
            ("Source", cut.Source),
            ("Process", $"{cut.Conditions.Direction?.Spelling()} {cut.Conditions.Process?.Spelling()}".Trim()),
            ("Conditions", string.Join(", ", conditions)),
            ("Series", cut.Series),
            ("Material", cut.Material),
            ("Tool", cut.Tool),
            ("Flank wear", cut.FlankWearMm is null ? null : printer.Unit(Dimension.Length).Format(cut.FlankWearMm)),
            ("Chip", cut.ChipType?.Spelling()),
            ("Notes", cut.Notes),
        ];
        return details
            .Where(detail => !string.IsNullOrEmpty(detail.Text))
            .Select(detail => $"{detail.Label}: {detail.Text}");
    }

    private static void Teeth(Printer printer, MilledCut milled)
    {
        var stated = milled.RpmGiven is { } given ? Invariant($" ({given:0.#} stated)") : "";
        var peaks = milled.ToothPeaksN.Select(peak => printer.Unit(Dimension.Force).Format(peak, 4));
        printer.Line();
        printer.Line(Invariant($"Measured speed: {milled.Rpm:0.#} rpm{stated}"));
        if (milled.ToothPeaksN.Count > 0)
            printer.Line($"Tooth peaks: {string.Join(", ", peaks)}");
    }

    private static void Forces(Printer printer, Cut cut)
    {
        IEnumerable<string> Row(Role role)
        {
            var unit = printer.Unit(role.Measures());
            var force = cut.Forces[role.Name()];
            double?[] values =
            [
                force.MeanN,
                force.DeviationN,
                force.MinN,
                force.MaxN,
                force.SlopeNS,
                force.ZeroBeforeN,
                force.ZeroAfterN,
                force.CorrectionN,
            ];
            return [role.Caption(unit), .. values.Select(value => role.Fixed(value, unit))];
        }

        printer.Table(
            [
                $"In {printer.Unit(Dimension.Force).Name}",
                ">Mean",
                ">Deviation",
                ">Min",
                ">Max",
                ">Slope /s",
                ">Zero before",
                ">Zero after",
                ">Subtracted",
            ],
            Enum.GetValues<Role>().Where(role => cut.Forces.ContainsKey(role.Name())).Select(Row)
        );
    }
}
