using System.Text.Json.Serialization;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;

namespace Dyno.Application.Recordings;

/// <summary>What a person changes in a stored recording as a whole.</summary>
/// <param name="Settings">All of its settings as they are to be, apart from the time axis.</param>
internal sealed record RecordingEdit(RigSettings Settings)
{
    /// <summary>Conditions and labels for every cut, as typed text.</summary>
    public IReadOnlyDictionary<string, string?> Details { get; init; } = new Dictionary<string, string?>();

    /// <summary>The true sample rate.</summary>
    public double? RateHz { get; init; }

    /// <summary>The true unit of the time column.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>True to go back to the time axis as it was recorded.</summary>
    public bool RecordedAxis { get; init; }

    /// <summary>True to be told what would change, and change nothing.</summary>
    public bool Preview { get; init; }

    /// <summary>True to go ahead even if cuts are removed.</summary>
    public bool Force { get; init; }

    /// <summary>Sets the gains of some columns, and keeps the others'. Null removes them all.</summary>
    public RecordingEdit WithGains(IReadOnlyDictionary<string, double>? given, ColumnSet columns)
    {
        int? Column(string reference) => ColumnSet.Find(columns.All, reference);
        var others = (Settings.Gains ?? new Dictionary<string, double>()).Where(gain =>
            given?.Keys.All(key => Column(key) != Column(gain.Key)) == true
        );
        var gains = others
            .Concat(given?.Where(gain => gain.Value != 1 || Column(gain.Key) is null) ?? [])
            .ToDictionary();
        return this with { Settings = Settings with { Gains = gains.Count == 0 ? null : gains } };
    }
}

internal sealed record RemovedCut(long Id, double StartS, double EndS);

/// <summary>The times are the new ones.</summary>
internal sealed record ChangedCut(
    long Id,
    double StartS,
    double EndS,
    double? CuttingForceNBefore,
    double? CuttingForceN
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeadingResult? LeadingBefore { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeadingResult? Leading { get; init; }
}

/// <summary>What an edit of a recording did, or would do.</summary>
/// <param name="Applied">False when nothing was stored.</param>
/// <param name="Added">The new cuts.</param>
/// <param name="Removed">The detected cuts that are no longer found.</param>
/// <param name="Changed">The cuts with other edges or results.</param>
/// <param name="Kept">The cuts that stay because a person made or changed them.</param>
internal sealed record RecordingChanges(
    bool Applied,
    IReadOnlyList<TimeWindow> Added,
    IReadOnlyList<RemovedCut> Removed,
    IReadOnlyList<ChangedCut> Changed,
    IReadOnlyList<long> Kept
);
