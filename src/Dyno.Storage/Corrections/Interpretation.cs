using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Corrections;

/// <summary>
/// All that turns a finished recording's raw samples into results, apart from its cuts. Stored as JSON for undo.
/// </summary>
internal sealed record Interpretation
{
    public required RigSettings Settings { get; init; }

    public required double RateHz { get; init; }

    public required RateSource RateSource { get; init; }

    /// <summary>True seconds for each second as it was recorded.</summary>
    public required double TimeScale { get; init; }

    public required string Detector { get; init; }

    /// <summary>Conditions and labels as they were typed for the whole recording, oldest first.</summary>
    public required IReadOnlyList<IReadOnlyDictionary<string, string?>> CorrectedDetails { get; init; }

    public IReadOnlyList<ZeroPoint> Zeros { get; init; } = [];

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public static Interpretation Of(Store store, long id)
    {
        var rows = store.Database.Read(sql =>
            sql.Query(
                """
                SELECT settings, rate_hz, rate_source, time_scale, detector, corrected_details
                FROM recordings WHERE id = $1
                """,
                row => new Interpretation
                {
                    Settings = row.GetJson<RigSettings>(0),
                    RateHz = row.GetDouble(1),
                    RateSource = row.GetEnum<RateSource>(2),
                    TimeScale = row.GetDouble(3),
                    Detector = row.GetString(4),
                    CorrectedDetails = row.GetJson<List<Dictionary<string, string?>>>(5),
                },
                id
            )
        );
        var stored = rows.FirstOrDefault() ?? throw RecordingRow.Unknown(id);
        return stored with { Zeros = store.Zeros.Within(id, SampleRange.All), Doubts = store.Doubts.Found(id) };
    }

    /// <summary>The samples as they read under it, whether or not it is stored.</summary>
    public StoredRecording Open(Store store, long id)
    {
        var stored = store.Recordings.Open(id).Setup;
        var setup = new RecordingSetup(stored.Columns, RateHz, RateSource, Settings) { Started = stored.Started };
        return new StoredRecording(store.Database, id, setup, TimeScale);
    }

    /// <summary>The levels and all forwarded results are void from then on.</summary>
    public void Save(Store store, long id) =>
        store.Database.Write(sql =>
        {
            store.Recordings.Reconfigure(id, Settings);
            store.Zeros.Clear(id);
            store.Zeros.Replace(id, 0, Zeros);
            store.Doubts.Replace(id, 0, Doubts);
            sql.Execute(
                """
                UPDATE recordings SET rate_hz = $2, rate_source = $3, time_scale = $4, detector = $5,
                  corrected_details = $6, final_sample = samples
                WHERE id = $1
                """,
                id,
                RateHz,
                RateSource,
                TimeScale,
                Detector,
                StoredValue.Json(CorrectedDetails)
            );
        });
}
