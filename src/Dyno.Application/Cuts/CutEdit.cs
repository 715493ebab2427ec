using Dyno.Analysis.Sampling;

namespace Dyno.Application.Cuts;

/// <summary>A steady window that a person chose. Null gives the choice back to the analysis.</summary>
internal sealed record WindowChoice(TimeWindow? Window);

/// <summary>What a person changes in one cut. What is not given stays as it is.</summary>
internal sealed record CutEdit
{
    /// <summary>The revision whose details and window the other changes start from.</summary>
    public int? Revision { get; init; }

    /// <summary>Conditions and labels as typed text, by option name or JSON key.</summary>
    public IReadOnlyDictionary<string, string?> Details { get; init; } = new Dictionary<string, string?>();

    public bool? Excluded { get; init; }

    public WindowChoice? Window { get; init; }
}
