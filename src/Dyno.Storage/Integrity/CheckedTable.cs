namespace Dyno.Storage.Integrity;

/// <summary>A table whose rows have a checksum for each recording or cut, or one for all.</summary>
/// <param name="Name">The table.</param>
/// <param name="Key">The column that names the item; null when the whole table is one.</param>
/// <param name="Words">What a person calls the rows.</param>
/// <param name="Columns">Those that are hashed, in order.</param>
internal sealed record CheckedTable(string Name, string? Key, string Words, string Columns)
{
    private const string OfRecording = "recording";
    private const string Span = "first_sample, end_sample";
    private const string LevelColumns =
        $"recording, level, {Span}, first_time_s, last_time_s, gap_before, gap_inside, extents";

    public static CheckedTable Recordings { get; } =
        new(
            "recordings",
            "id",
            "settings or counters",
            "id, source, kind, sha256, started, stored, rate_hz, rate_source, columns, settings, state, hidden, "
                + "simulated, samples, rejected_frames, lost_samples, gaps, first_time_s, last_time_s, analysis, "
                + "levels_end, detector, final_sample, time_scale, corrected_details"
        );

    /// <summary>The samples themselves have the chunk's own checksum.</summary>
    public static CheckedTable Chunks { get; } =
        new(
            "chunks",
            OfRecording,
            "index entries of the samples",
            "recording, first_sample, samples, first_time_s, last_time_s, checksum"
        );

    public static CheckedTable Gaps { get; } =
        new("gaps", OfRecording, "gaps", "recording, sample, from_s, to_s, lost_samples, estimated, cause");

    public static CheckedTable Marks { get; } = new("marks", OfRecording, "marks", "id, recording, sample, mark");

    public static CheckedTable Pruned { get; } = new("pruned", OfRecording, "pruned stretches", $"recording, {Span}");

    public static CheckedTable Overruled { get; } =
        new("overruled_spans", OfRecording, "spans of deleted cuts", $"recording, {Span}");

    public static CheckedTable Zeros { get; } = new("zeros", OfRecording, "zeros", "recording, sample, time_s, point");

    public static CheckedTable Doubts { get; } =
        new("doubtful_loads", OfRecording, "doubtful loads", $"id, recording, {Span}, start_s, end_s, peak_n, code");

    public static CheckedTable Cuts { get; } =
        new("cuts", "id", "results", $"id, recording, {Span}, revision, changed, change, cut");

    public static CheckedTable Revisions { get; } =
        new("cut_revisions", "cut", "earlier revisions", "cut, revision, replaced, body");

    public static CheckedTable Levels { get; } = new("levels", OfRecording, "plotting levels", LevelColumns);

    public static CheckedTable ChannelLevels { get; } =
        new("channel_levels", OfRecording, "plotting levels of the channels", LevelColumns);

    public static CheckedTable UndoSteps { get; } =
        new("undo_steps", OfRecording, "undo steps", "step, recording, made, description, replaced");

    public static CheckedTable EarlierSettings { get; } =
        new("replaced_settings", OfRecording, "earlier settings", "id, recording, replaced, settings");

    public static CheckedTable Counters { get; } = new("counters", null, "counters of changes", "name, value");

    /// <summary>What results rest on, and is small enough to verify at every start.</summary>
    public static IReadOnlyList<CheckedTable> Essential { get; } =
    [Recordings, Gaps, Marks, Pruned, Overruled, Zeros, Doubts, Cuts, Revisions, EarlierSettings];

    /// <summary>Each comes after those that it is calculated from.</summary>
    public static IReadOnlyList<CheckedTable> All { get; } =
    [
        Chunks,
        .. Essential,
        Levels,
        ChannelLevels,
        UndoSteps,
        Counters,
        new("history", null, "entries of the store's history", "writer, changes"),
        new("upgrades", null, "dates of upgrades", "version, made"),
        new("influx_destinations", null, "InfluxDB servers", "id, url, bucket"),
        new("influx_rates", null, "rates for InfluxDB", "destination, recording, rate_hz"),
        new(
            "influx_parts",
            null,
            "records of what InfluxDB has",
            $"id, destination, name, recording, analysis, cut, revision, {Span}, next_sample, final_end, cut_due, "
                + "superseded"
        ),
        new("influx_refusals", null, "batches that InfluxDB refused", $"id, part, {Span}, refused, reason"),
    ];

    /// <summary>
    /// A trigger would cost several times as much as the row, so only <see cref="CheckedInsert"/> may add rows.
    /// </summary>
    public bool IsFilledInBulk => this == Levels || this == ChannelLevels;

    public string Insert { get; } =
        $"INSERT INTO {Name} ({Columns}) VALUES ({string.Join(", ", Columns.Split(',').Select(_ => '?'))})";

    public bool IsPerCut => this == Cuts || this == Revisions;

    public bool IsPerRecording => Key is not null && !IsPerCut;

    /// <summary>An SQL condition on a table with one row for each item: the row is as Dyno wrote it.</summary>
    public string RowIsSound =>
        $"({Hash(Name)} IS (SELECT checksum FROM checksums WHERE part = '{Name}' AND item = {Item(Name)}))";

    public string Item(string row) => Key is null ? "0" : $"{row}.{Key}";

    public string Hash(string row) => $"row_hash({row}.{Columns.Replace(", ", $", {row}.", StringComparison.Ordinal)})";
}
