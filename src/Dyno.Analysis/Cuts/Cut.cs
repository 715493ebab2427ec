using System.Text.Json.Serialization;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Cuts;

/// <summary>One force over the steady window, after correction.</summary>
/// <param name="MeanN">The mean.</param>
/// <param name="DeviationN">The standard deviation of the samples.</param>
/// <param name="MinN">The least sample.</param>
/// <param name="MaxN">The greatest sample.</param>
/// <param name="SlopeNS">The least-squares slope, in N/s.</param>
internal sealed record ForceSummary(
    double MeanN,
    double DeviationN,
    double MinN,
    double MaxN,
    [property: JsonPropertyName("slope_n_s")] double SlopeNS
)
{
    public double? ZeroBeforeN { get; init; }

    public double? ZeroAfterN { get; init; }

    /// <summary>What was subtracted in the middle of the window. Null when the cut is not zeroed.</summary>
    public double? CorrectionN { get; init; }
}

/// <summary>A cut and all that is known about it. It is stored, printed and served as JSON under these names.</summary>
internal sealed record Cut
{
    public long Id { get; init; }

    /// <summary>Null for a cut of a file that is not stored.</summary>
    public long? Recording { get; init; }

    /// <summary>Counts from 1, and up with each edit.</summary>
    public int Revision { get; init; } = 1;

    public DateTimeOffset? Started { get; init; }

    public string Rig { get; init; } = "";

    public bool Simulated { get; init; }

    public double StartS { get; init; }

    public double EndS { get; init; }

    public double SteadyStartS { get; init; }

    public double SteadyEndS { get; init; }

    public bool WindowGiven { get; init; }

    public long SteadySamples { get; init; }

    /// <summary>Turns of the spindle in the steady window.</summary>
    public double? Revolutions { get; init; }

    public Conditions Conditions { get; init; } = new();

    public CutResults Results { get; init; } = new();

    /// <summary>Half-widths of the 95 % intervals, by result key. Null for a result that rests on nothing uncertain.</summary>
    public IReadOnlyDictionary<string, double?> U95 { get; init; } = new Dictionary<string, double?>();

    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>For each flag, what was seen and what to do about it.</summary>
    public IReadOnlyDictionary<string, string> FlagNotes { get; init; } = new Dictionary<string, string>();

    /// <summary>By role: fc, and ft or ff and fp.</summary>
    public IReadOnlyDictionary<string, ForceSummary> Forces { get; init; } = new Dictionary<string, ForceSummary>();

    /// <summary>The integral of Fc V over the whole cut.</summary>
    public double? EnergyJ { get; init; }

    public double? DominantHz { get; init; }

    /// <summary>The RMS fluctuation of the force vector over the mean resultant.</summary>
    public double? FluctuationRatio { get; init; }

    public string? Series { get; init; }

    public string? Material { get; init; }

    public string? Tool { get; init; }

    public double? FlankWearMm { get; init; }

    public ObservedChip? ChipType { get; init; }

    public string? Notes { get; init; }

    public bool Excluded { get; init; }

    public int? PlanRow { get; init; }

    public IReadOnlyDictionary<string, Tolerance> Uncertainty { get; init; } = new Dictionary<string, Tolerance>();

    public long FirstSample { get; init; }

    public long EndSample { get; init; }

    public double AirUpToN { get; init; }

    [JsonIgnore]
    public CutDetails Details =>
        new()
        {
            Conditions = Conditions,
            Uncertainty = Uncertainty,
            Series = Series,
            Material = Material,
            Tool = Tool,
            FlankWearMm = FlankWearMm,
            ChipType = ChipType,
            Notes = Notes,
            Excluded = Excluded,
            PlanRow = PlanRow,
        };

    /// <summary>What it takes to analyse the cut again.</summary>
    [JsonIgnore]
    public CutSpan Span =>
        new(new SampleRange(FirstSample, EndSample), Details)
        {
            AirUpToN = AirUpToN,
            Window = WindowGiven ? Steady : null,
            Recovered = Flags.Contains(CutFlag.Recovered),
        };

    [JsonIgnore]
    public TimeWindow Steady => new(SteadyStartS, SteadyEndS);

    public static Cut From(CutSpan span) =>
        new()
        {
            FirstSample = span.Range.First,
            EndSample = span.Range.End,
            AirUpToN = span.AirUpToN,
            WindowGiven = span.Window is not null,
            Conditions = span.Details.Conditions,
            Uncertainty = span.Details.Uncertainty,
            Series = span.Details.Series,
            Material = span.Details.Material,
            Tool = span.Details.Tool,
            FlankWearMm = span.Details.FlankWearMm,
            ChipType = span.Details.ChipType,
            Notes = span.Details.Notes,
            Excluded = span.Details.Excluded,
            PlanRow = span.Details.PlanRow,
        };
}
