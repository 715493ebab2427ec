using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Files.Writing;

/// <summary>The tables that Dyno exports. Scripts rely on their column names.</summary>
internal static class Exports
{
    private static readonly ExportColumn Time = new("time_s", "s");

    public static ExportTable Results(CuttingProcess process, IEnumerable<ResultBlock> blocks, long samples)
    {
        var fields = process.PerSample();
        return new(
            [Time, .. fields.Select(each => new ExportColumn(each.Field.Key, each.Field.Dimension.Unit()))],
            samples,
            blocks.Select(Array?[] (block) => [block.Time, .. fields.Select(each => block.Columns[each.Column])])
        );
    }

    /// <summary>
    /// A unit other than N or N·m stays in the heading, so that importing the file gives the same loads.
    /// </summary>
    public static ExportTable Raw(RecordingSetup setup, IEnumerable<RawBlock> blocks, long samples) =>
        new(
            [
                Time,
                .. setup.Channels.Select(channel => new ExportColumn(
                    channel.Unit is { Length: > 0 } unit
                    && (ColumnUnits.Newtons(channel) ?? TorqueUnits.NewtonMetres(unit)) is not (null or 1)
                        ? $"{channel.Name} [{unit}]"
                        : channel.Name,
                    channel.Unit ?? ""
                )),
            ],
            samples,
            blocks.Select(Array?[] (block) => [block.Time, .. block.Channels])
        );

    public static ExportTable Cuts(IReadOnlyList<Cut> cuts)
    {
        var columns = CutColumns(cuts).ToList();
        return new(
            [.. columns.Select(column => column.Heading)],
            cuts.Count,
            cuts.Count == 0
                ? []
                :
                [
                    [.. columns.Select(column => column.Cells)],
                ]
        );
    }

    /// <summary>The details that are given, under their JSON keys.</summary>
    public static IEnumerable<(string Name, string Value)> About(CutDetails details)
    {
        (string Name, string? Value)[] all =
        [
            .. ConditionField.All.Select(field =>
                (field.Key, field.Get(details.Conditions)?.ToString(CultureInfo.InvariantCulture))
            ),
            ("process", details.Conditions.Process?.Spelling()),
            ("direction", details.Conditions.Direction?.Spelling()),
            ("shear_model", details.Conditions.ShearModel?.Name()),
            ("series", details.Series),
            ("material", details.Material),
            ("tool", details.Tool),
            ("flank_wear_mm", details.FlankWearMm?.ToString(CultureInfo.InvariantCulture)),
            ("chip_type", details.ChipType?.Spelling()),
            ("notes", details.Notes),
        ];
        return all.Where(pair => pair.Value is not null).Select(pair => (pair.Name, pair.Value!));
    }

    private static IEnumerable<(ExportColumn Heading, Array Cells)> CutColumns(IReadOnlyList<Cut> cuts)
    {
        (ExportColumn, Array) Number(string name, string unit, Func<Cut, double?> get) =>
            (new(name, unit), cuts.Select(cut => get(cut) ?? double.NaN).ToArray());
        (ExportColumn, Array) Text(string name, Func<Cut, string?> get) =>
            (new(name, IsText: true), cuts.Select(get).ToArray());
        (ExportColumn, Array) Boolean(string name, Func<Cut, bool> get) =>
            (new(name, IsText: true) { IsBoolean = true }, cuts.Select(cut => get(cut) ? "true" : "false").ToArray());

        IEnumerable<(ExportColumn, Array)> Statistics(Role role)
        {
            var name = role.Name();
            var unit = role.Measures().Unit();
            var suffix = role == Role.Torque ? "n_m" : "n";
            ForceSummary? Of(Cut cut) => cut.Forces.GetValueOrDefault(name);
            return
            [
                Number($"{name}_mean_{suffix}", unit, cut => Of(cut)?.MeanN),
                Number($"{name}_deviation_{suffix}", unit, cut => Of(cut)?.DeviationN),
                Number($"{name}_min_{suffix}", unit, cut => Of(cut)?.MinN),
                Number($"{name}_max_{suffix}", unit, cut => Of(cut)?.MaxN),
                Number($"{name}_slope_{suffix}_s", unit + "/s", cut => Of(cut)?.SlopeNS),
                Number($"{name}_correction_{suffix}", unit, cut => Of(cut)?.CorrectionN),
            ];
        }

        // The table has the columns of its cuts' processes.
        var processes = cuts.Select(cut => cut.Process)
            .DefaultIfEmpty(CuttingProcess.Turning)
            .Distinct()
            .Order()
            .ToList();
        var results = processes.SelectMany(process => process.Results()).DistinctBy(result => result.Key).ToList();
        (ExportColumn, Array)[] If(bool wanted, params (ExportColumn, Array)[] columns) => wanted ? columns : [];

        // A condition that is also a result, such as the speed, appears once, with the value that was used.
        var conditions = ConditionField.All.Where(field =>
            processes.Exists(field.AppliesTo) && results.TrueForAll(result => result.Key != field.Key)
        );
        var roles = Enum.GetValues<Role>().Where(role => cuts.Any(cut => cut.Forces.ContainsKey(role.Name())));
        return
        [
            Number("id", "", cut => cut.Id),
            Number("recording", "", cut => cut.Recording),
            Number("start_s", "s", cut => cut.StartS),
            Number("end_s", "s", cut => cut.EndS),
            Number("steady_start_s", "s", cut => cut.SteadyStartS),
            Number("steady_end_s", "s", cut => cut.SteadyEndS),
            Text("started", cut => cut.Started?.ToString("yyyy-MM-ddTHH:mm:ss.fffzzz", CultureInfo.InvariantCulture)),
            Text("rig", cut => cut.Rig),
            Text("series", cut => cut.Series),
            Text("material", cut => cut.Material),
            Text("tool", cut => cut.Tool),
            Number("plan_row", "", cut => cut.PlanRow),
            .. conditions.Select(field => Number(field.Key, field.Dimension.Unit(), cut => field.Get(cut.Conditions))),
            .. results.Select(field => Number(field.Key, field.Dimension.Unit(), cut => field.Get(cut.Results))),
            .. If(
                processes.Contains(CuttingProcess.Turning),
                Text(ResultField.ShearAngleSourceKey, cut => cut.Results.ShearAngleSource)
            ),
            .. results.Select(field =>
                Number($"{field.Key}_u95", field.Dimension.Unit(), cut => cut.U95.GetValueOrDefault(field.Key))
            ),
            .. roles.SelectMany(Statistics),
            Number("energy_j", "J", cut => cut.EnergyJ),
            Number("dominant_hz", "Hz", cut => cut.DominantHz),
            Number("fluctuation_ratio", "", cut => cut.FluctuationRatio),
            Number("flank_wear_mm", "mm", cut => cut.FlankWearMm),
            Text("chip_type", cut => cut.ChipType?.Spelling()),
            Text("flags", cut => string.Join(' ', cut.Flags)),
            Boolean("excluded", cut => cut.Excluded),
            Boolean("simulated", cut => cut.Simulated),
            Number("revision", "", cut => cut.Revision),
            Text("notes", cut => cut.Notes),
            Text("source", cut => cut.Source),
            .. If(processes is not [CuttingProcess.Turning], Text("process", cut => cut.Process.Spelling())),
            .. If(
                processes.Contains(CuttingProcess.Milling),
                Text("direction", cut => cut.Conditions.Direction?.Spelling())
            ),
            .. ChannelColumns.Of(cuts),
        ];
    }
}
