using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Cuts;
using Dyno.Storage.Integrity;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Corrections;

/// <summary>A cut as it was. One that was deleted also has its earlier revisions here.</summary>
internal sealed record ReplacedCut(Cut Cut, IReadOnlyList<EarlierCut> Earlier);

/// <summary>What one correction replaced in one recording. Stored as JSON under these names.</summary>
/// <param name="Recording">Its number.</param>
/// <param name="Cuts">The cuts that were changed or deleted.</param>
/// <param name="Added">The numbers of the cuts that were made.</param>
/// <param name="Overruled">All of the recording's overruled spans.</param>
internal sealed record Replaced(
    long Recording,
    IReadOnlyList<ReplacedCut> Cuts,
    IReadOnlyList<long> Added,
    IReadOnlyList<SampleRange> Overruled
)
{
    /// <summary>True when it was still being written, so the zero may have been revised since.</summary>
    public bool WasLive { get; init; }

    /// <summary>Null unless the recording as a whole was corrected.</summary>
    public Interpretation? Interpretation { get; init; }
}

/// <summary>A correction that can be taken back. <paramref name="Recording"/> is the first that it changed.</summary>
internal sealed record UndoStep(long Number, DateTimeOffset Made, string Description, long Recording);

/// <summary>The corrections made in this store, as a stack.</summary>
internal sealed class UndoTable(Database database)
{
    public UndoStep? Last() =>
        database
            .Read(sql =>
                sql.Query(
                    $"""
                    SELECT step, made, description, recording FROM undo_steps WHERE {CutTable.Visible}
                    ORDER BY step DESC, recording LIMIT 1
                    """,
                    row => new UndoStep(row.GetInt64(0), row.GetDate(1)!.Value, row.GetString(2), row.GetInt64(3))
                )
            )
            .FirstOrDefault();

    public IReadOnlyList<Replaced> ReplacedBy(UndoStep step) => Where($"step = $1 AND {CutTable.Visible}", step.Number);

    public IReadOnlyList<Replaced> Of(long recording) => Where("recording = $1", recording);

    public void Push(string description, IEnumerable<Replaced> parts) =>
        database.Write(sql =>
        {
            var step = sql.Number("SELECT ifnull(max(step), 0) + 1 FROM undo_steps");
            var made = DateTimeOffset.Now;
            foreach (var part in parts)
            {
                sql.Execute(
                    "INSERT INTO undo_steps (step, recording, made, description, replaced) VALUES ($1, $2, $3, $4, $5)",
                    step,
                    part.Recording,
                    made,
                    description,
                    StoredValue.Json(part)
                );
            }
        });

    public void Remove(UndoStep step) =>
        database.Write(sql => sql.Execute("DELETE FROM undo_steps WHERE step = $1", step.Number));

    /// <summary>The recording's corrections stay, but can no longer be taken back.</summary>
    public void Forget(long recording) =>
        database.Write(sql => sql.Execute("DELETE FROM undo_steps WHERE recording = $1", recording));

    /// <summary>Undo would store a damaged step's content as sound.</summary>
    private List<Replaced> Where(string condition, long value) =>
        database.Read(sql =>
        {
            var steps = $"FROM undo_steps WHERE {condition}";
            foreach (var recording in sql.Query($"SELECT DISTINCT recording {steps}", row => row.GetInt64(0), value))
                sql.RequireSound(CheckedTable.UndoSteps, recording);
            return sql.Query(
                $"SELECT replaced {steps} ORDER BY step, recording",
                row => row.GetJson<Replaced>(0),
                value
            );
        });
}
