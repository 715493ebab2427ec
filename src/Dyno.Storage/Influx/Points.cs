using Dyno.Analysis;
using Dyno.Analysis.Channels;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Storage.Recordings;

namespace Dyno.Storage.Influx;

/// <summary>The measurements, with their tags and, apart from the forces', their fields.</summary>
internal static class Points
{
    public static Line Of(string measurement, Part part, RecordingInfo recording) =>
        new(
            measurement,
            ("cut", part.IsIdle ? null : Invariant($"{part.Cut}")),
            ("part", part.Name),
            ("recording", Invariant($"{recording.Id}")),
            ("rig", recording.Rig),
            ("simulated", recording.Simulated ? "true" : "false")
        );

    /// <summary>Named as the columns of the exported table of cuts.</summary>
    public static List<string> Cut(Part part, RecordingInfo recording, Cut cut)
    {
        var line = Of("cut", part, recording)
            .Whole("revision", cut.Revision)
            .Flag("excluded", cut.Excluded)
            .Number("start_s", cut.StartS)
            .Number("end_s", cut.EndS)
            .Number("steady_start_s", cut.SteadyStartS)
            .Number("steady_end_s", cut.SteadyEndS);
        foreach (
            var field in ConditionField.All.ExceptBy(ResultField.All.Select(result => result.Key), field => field.Key)
        )
        {
            line.Number(field.Key, field.Get(cut.Conditions));
        }
        foreach (var field in ResultField.All)
        {
            line.Number(field.Key, field.Get(cut.Results))
                .Number($"{field.Key}_u95", cut.U95.GetValueOrDefault(field.Key));
        }
        line.Number("energy_j", cut.EnergyJ)
            .Number("dominant_hz", cut.DominantHz)
            .Number("fluctuation_ratio", cut.FluctuationRatio)
            .Number("flank_wear_mm", cut.FlankWearMm)
            .Text(ResultField.ShearAngleSourceKey, cut.Results.ShearAngleSource)
            .Text("process", cut.Conditions.Process?.Spelling())
            .Text("direction", cut.Conditions.Direction?.Spelling())
            .Text("series", cut.Series)
            .Text("material", cut.Material)
            .Text("tool", cut.Tool)
            .Text("chip_type", cut.ChipType?.Spelling())
            .Text("flags", string.Join(' ', cut.Flags))
            .Text("notes", cut.Notes)
            .Text("source", cut.Source);
        foreach (var channel in cut.Channels)
        {
            string Key(string statistic) => Line.Escaped(ChannelSummary.Column(channel.Name, statistic));
            foreach (var (statistic, get) in ChannelSummary.Statistics)
                line.Number(Key(statistic), get(channel));
            line.Text(Key("unit"), channel.Unit);
        }

        var clock = new SampleClock(recording.Started, recording.StartS);
        return line.At(clock.DateNs(clock.OffsetNs(cut.StartS)));
    }

    /// <summary>
    /// Tells dashboards to hide a part that the server cannot delete. The part's number keeps two of one moment apart.
    /// </summary>
    public static List<string> Superseded(Part part) =>
        new Line("superseded")
            .Text("part", part.Name)
            .At(SampleClock.EpochNs(part.Superseded!.Value) + part.Id % 1_000_000);

    /// <summary>Provisional means, by the column of their results.</summary>
    public static List<string> Live(
        CuttingProcess process,
        string rig,
        bool simulated,
        bool cutting,
        double?[] means,
        DateTimeOffset at
    )
    {
        var line = new Line("force_live", ("rig", rig), ("simulated", simulated ? "true" : "false")).Flag(
            "cutting",
            cutting
        );
        foreach (var (column, field) in process.PerSample())
        {
            line.Number(field.Key, means[column]);
        }

        return line.At(SampleClock.EpochNs(at));
    }

    private static List<string> At(this Line line, long timeNs)
    {
        var lines = new List<string>();
        line.AddTo(lines, timeNs);
        return lines;
    }
}
