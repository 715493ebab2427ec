using System.Text.Json.Serialization;
using Dyno.Analysis.Channels;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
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

/// <summary>
/// A cut: its details, and all that was measured. It is stored, printed and served as JSON under these names.
/// </summary>
/// <remarks>
/// The order of the keys is released. The properties here come first, then the inherited ones, then those marked
/// <see cref="AfterDetails"/>. The two overrides only give their keys a place.
/// </remarks>
internal sealed record Cut : CutDetails
{
    private const int AfterDetails = 1;

    public Cut() { }

    private Cut(CutDetails details)
        : base(details) { }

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

    public override Conditions Conditions
    {
        get => base.Conditions;
        init => base.Conditions = value;
    }

    public CutResults Results { get; init; } = new();

    /// <summary>Half-widths of the 95 % intervals, by result key. Null where no input is uncertain.</summary>
    public IReadOnlyDictionary<string, double?> U95 { get; init; } = new Dictionary<string, double?>();

    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>For each flag, what was seen and what to do about it.</summary>
    public IReadOnlyDictionary<string, string> FlagNotes { get; init; } = new Dictionary<string, string>();

    /// <summary>By role. The values of a torque are in N·m.</summary>
    public IReadOnlyDictionary<string, ForceSummary> Forces { get; init; } = new Dictionary<string, ForceSummary>();

    /// <summary>The integral of Fc V over the whole cut.</summary>
    public double? EnergyJ { get; init; }

    public double? DominantHz { get; init; }

    /// <summary>The RMS fluctuation of the force vector over the mean resultant. In drilling, of the thrust.</summary>
    public double? FluctuationRatio { get; init; }

    [JsonPropertyOrder(AfterDetails)]
    public override IReadOnlyDictionary<string, Tolerance> Uncertainty
    {
        get => base.Uncertainty;
        init => base.Uncertainty = value;
    }

    [JsonPropertyOrder(AfterDetails)]
    public long FirstSample { get; init; }

    [JsonPropertyOrder(AfterDetails)]
    public long EndSample { get; init; }

    [JsonPropertyOrder(AfterDetails)]
    public double AirUpToN { get; init; }

    [JsonPropertyOrder(AfterDetails)]
    public CutOrigin Origin { get; init; }

    /// <summary>The name of the file or port.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public string? Source { get; init; }

    /// <summary>Empty in a cut that was stored before channels were results.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public IReadOnlyList<ChannelSummary> Channels { get; init; } = [];

    [JsonPropertyOrder(AfterDetails)]
    public bool SpanGiven { get; init; }

    /// <summary>Where a person says that the tool was in the air.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public TimeWindow? ZeroSpan { get; init; }

    /// <summary>They are not among <see cref="Flags"/>, but keep their notes.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public IReadOnlyList<string> DismissedFlags { get; init; } = [];

    /// <summary>The zero under this cut, where a correction has made it differ from the detector's.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public IReadOnlyList<ZeroPoint>? OwnZero { get; init; }

    /// <summary>Why a result is missing, by its key, where the reason is not simply a condition to give.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public IReadOnlyDictionary<string, string>? Absent { get; init; }

    /// <summary>Null in other processes.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public DrillSummary? Drilling { get; init; }

    /// <summary>Null in other processes.</summary>
    [JsonPropertyOrder(AfterDetails)]
    public MilledCut? Milling { get; init; }

    [JsonIgnore]
    public CuttingProcess Process => Conditions.Process ?? CuttingProcess.Turning;

    /// <summary>The details alone, which equal those of another cut with other measurements.</summary>
    [JsonIgnore]
    public CutDetails Details => CopyDetails();

    /// <summary>What it takes to analyse the cut again.</summary>
    [JsonIgnore]
    public CutSpan Span =>
        new(new SampleRange(FirstSample, EndSample), Details)
        {
            AirUpToN = AirUpToN,
            Window = WindowGiven ? Steady : null,
            Origin = Origin,
            IsGiven = SpanGiven,
            ZeroSpan = ZeroSpan,
            Dismissed = DismissedFlags,
            Recovered = FlagNotes.ContainsKey(CutFlag.Recovered),
            ZeroInDoubt = FlagNotes.ContainsKey(CutFlag.ZeroUncertain),
        };

    [JsonIgnore]
    public TimeWindow Steady => new(SteadyStartS, SteadyEndS);

    public ChannelSummary? Channel(string name) => Channels.FirstOrDefault(channel => channel.Name == name);

    public static Cut From(CutSpan span) =>
        new(span.Details)
        {
            FirstSample = span.Range.First,
            EndSample = span.Range.End,
            AirUpToN = span.AirUpToN,
            WindowGiven = span.Window is not null,
            Origin = span.Origin,
            SpanGiven = span.IsGiven,
            ZeroSpan = span.ZeroSpan,
        };

    public Cut Dismissing(IReadOnlyList<string> flags) =>
        this with
        {
            Flags = [.. FlagNotes.Keys.Except(flags)],
            DismissedFlags = flags,
        };

    /// <summary>Takes those details that no result depends on.</summary>
    public Cut Labelled(CutDetails details) =>
        this with
        {
            Series = details.Series,
            Material = details.Material,
            Tool = details.Tool,
            FlankWearMm = details.FlankWearMm,
            ChipType = details.ChipType,
            Notes = details.Notes,
            Excluded = details.Excluded,
            PlanRow = details.PlanRow,
            HoleGiven = details.HoleGiven,
        };
}
