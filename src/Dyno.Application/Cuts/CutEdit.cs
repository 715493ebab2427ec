using Dyno.Analysis.Holes;
using Dyno.Analysis.Sampling;

namespace Dyno.Application.Cuts;

/// <summary>A stretch of time that a person chose. Null gives the choice back to the analysis.</summary>
internal sealed record WindowChoice(TimeWindow? Window);

/// <summary>What a person changes in one cut. What is not given stays as it is.</summary>
internal sealed record CutEdit
{
    /// <summary>The revision whose details and window the other changes start from.</summary>
    public int? Revision { get; init; }

    /// <summary>Conditions and labels as typed text, by option name or JSON key.</summary>
    public IReadOnlyDictionary<string, string?> Details { get; init; } = new Dictionary<string, string?>();

    public bool? Excluded { get; init; }

    /// <summary>Whether a drilling cut begins a hole.</summary>
    public HoleChoice? Hole { get; init; }

    public WindowChoice? Window { get; init; }

    /// <summary>The cut's edges.</summary>
    public WindowChoice? Span { get; init; }

    /// <summary>Where the tool was in the air.</summary>
    public WindowChoice? ZeroSpan { get; init; }

    /// <summary>Flags to overrule.</summary>
    public IReadOnlyList<string> Dismiss { get; init; } = [];

    /// <summary>Dismissed flags to bring back.</summary>
    public IReadOnlyList<string> Restore { get; init; } = [];

    /// <summary>True when it gives something back to the analysis.</summary>
    public bool AsksForAutomatic =>
        Restore.Count > 0
        || Hole == HoleChoice.Auto
        || new[] { Window, Span, ZeroSpan }.Any(choice => choice is { Window: null });

    /// <summary>What it changes, in plain words.</summary>
    public IEnumerable<string> Subjects()
    {
        (bool IsGiven, string Name)[] others =
        [
            (Revision is not null, "revision"),
            (Excluded is not null, "exclusion"),
            (Hole is not null, "hole"),
            (Span is not null, "edges"),
            (Window is not null, "steady window"),
            (ZeroSpan is not null, "zero"),
            (Dismiss.Count + Restore.Count > 0, "flags"),
        ];
        return Details
            .Keys.Select(Prose.Detail)
            .Concat(others.Where(other => other.IsGiven).Select(other => other.Name));
    }
}
