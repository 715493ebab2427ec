using System.Text.Json.Serialization;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Cuts;

/// <summary>The chip as the operator saw it. The names are stored.</summary>
internal enum ObservedChip
{
    Continuous,
    BuiltUpEdge,
    Discontinuous,
    Serrated,
}

/// <summary>The 95 % half-width of an input: in its own unit, or as a percentage of its value.</summary>
internal sealed record Tolerance(double Value, bool Percent)
{
    public double Of(double input) => Percent ? Math.Abs(input) * Value / 100 : Value;
}

/// <summary>
/// All that people say about a cut, as against what is measured. Stored as JSON under these names. A property added
/// here is also one of <see cref="Cut"/>, and is kept when a cut is analysed again.
/// </summary>
internal record CutDetails
{
    public virtual Conditions Conditions { get; init; } = new();

    /// <summary>By the name of a condition or of a force's role.</summary>
    public virtual IReadOnlyDictionary<string, Tolerance> Uncertainty { get; init; } =
        new Dictionary<string, Tolerance>();

    public string? Series { get; init; }

    public string? Material { get; init; }

    public string? Tool { get; init; }

    public double? FlankWearMm { get; init; }

    public ObservedChip? ChipType { get; init; }

    public string? Notes { get; init; }

    public bool Excluded { get; init; }

    /// <summary>The row of the plan that gave the conditions, from 1.</summary>
    public int? PlanRow { get; init; }

    /// <summary>Whether a drilling cut begins a hole. Null leaves it to the analysis.</summary>
    [JsonPropertyOrder(2)]
    public HoleChoice? HoleGiven { get; init; }

    /// <summary>Unlike <c>with</c>, this leaves out what a derived record adds.</summary>
    protected CutDetails CopyDetails() => new(this);
}
