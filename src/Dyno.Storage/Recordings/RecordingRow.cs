using Dyno.Analysis;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>Writes and reads a row of the table <c>recordings</c>.</summary>
internal static class RecordingRow
{
    public const string Select = """
        SELECT columns, rate_hz, rate_source, settings, started, stored, id, source, kind, simulated, state,
          samples, rejected_frames, lost_samples, gaps, ifnull(first_time_s, 0),
          ifnull((last_time_s - first_time_s) * time_scale + 1 / rate_hz, 0),
          (SELECT ifnull(sum(end_sample - first_sample), 0) FROM pruned WHERE recording = recordings.id), detector,
          time_scale
        FROM recordings
        """;

    public static long Insert(Sql sql, RecordingSetup setup, RecordingOrigin origin)
    {
        var columns = new StoredColumns(
            setup.Columns.All,
            setup.Columns.Time,
            setup.Columns.Counter,
            setup.Columns.TicksPerSecond
        );
        return sql.Number(
            """
            INSERT INTO recordings (source, kind, sha256, hidden, simulated, started, stored, rate_hz,
              rate_source, columns, settings, detector)
            VALUES ($1, $2, lower($3), $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING id
            """,
            origin.Source,
            origin.Kind,
            origin.Sha256,
            origin.Hidden,
            origin.Kind == SourceKind.Simulator,
            setup.Started,
            DateTimeOffset.Now,
            setup.RateHz,
            setup.RateSource,
            StoredValue.Json(columns),
            StoredValue.Json(setup.Settings),
            CutFinder.Name
        )!.Value;
    }

    public static RecordingSetup Setup(SqliteDataReader row) =>
        new(Columns(row), row.GetDouble(1), row.GetEnum<RateSource>(2), row.GetJson<RigSettings>(3))
        {
            Started = row.GetDate(4),
        };

    public static RecordingInfo Info(SqliteDataReader row) =>
        new()
        {
            Channels = Columns(row).Channels,
            RateHz = row.GetDouble(1),
            RateSource = row.GetEnum<RateSource>(2),
            Rig = row.GetJson<RigSettings>(3).Name,
            Started = row.GetDate(4) ?? row.GetDate(5)!.Value,
            Id = row.GetInt64(6),
            Source = row.GetString(7),
            Kind = row.GetEnum<SourceKind>(8),
            Simulated = row.GetBoolean(9),
            State = row.GetEnum<RecordingState>(10),
            Samples = row.GetInt64(11),
            RejectedFrames = row.GetInt64(12),
            LostSamples = row.GetInt64(13),
            Gaps = row.GetInt64(14),
            StartS = TimeScale.Apply(row.GetDouble(15), row.GetDouble(19)),
            DurationS = Math.Round(row.GetDouble(16), 9),
            PrunedSamples = row.GetInt64(17),
            Detector = row.GetString(18),
        };

    public static long SampleCount(Sql sql, long id) =>
        sql.Number("SELECT samples FROM recordings WHERE id = $1", id) ?? throw Unknown(id);

    public static InputException Unknown(long id) =>
        new(
            "unknown-recording",
            $"There is no recording {id}.{Say.OnCommandLine($" dyno recordings lists those stored.")}"
        );

    private static ColumnSet Columns(SqliteDataReader row)
    {
        var stored = row.GetJson<StoredColumns>(0);
        return new ColumnSet(stored.All, stored.Time, stored.Counter, stored.TicksPerSecond);
    }
}

internal sealed record StoredColumns(IReadOnlyList<Channel> All, int? Time, int? Counter, double TicksPerSecond);
