using System.Text.Json.Serialization;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

internal enum ZeroMode
{
    Auto,
    None,
}

internal enum DetectMode
{
    Auto,
    Manual,
}

/// <summary>
/// One force as a row of the calibration matrix: offset + Σ gain × channel, with the channels named as in a map.
/// </summary>
internal sealed record CalibratedForce(string Name, IReadOnlyDictionary<string, double> Gains, double OffsetN = 0);

/// <summary>How raw channels become results. Stored with each recording, as JSON under these names.</summary>
internal sealed record RigSettings
{
    public string Name { get; init; } = "default";

    /// <summary>Roles as in <c>fc=Fz,ff=-Fx</c>.</summary>
    public string? Map { get; init; }

    public string? TimeUnit { get; init; }

    public double? RateHz { get; init; }

    /// <summary>The numbers and words that stand for no reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Missing { get; init; }

    public IReadOnlyList<CalibratedForce> Calibration { get; init; } = [];

    /// <summary>A factor for each column, named as in a map. It comes before the calibration.</summary>
    public IReadOnlyDictionary<string, double>? Gains { get; init; }

    public ZeroMode Zero { get; init; }

    public double? LowpassHz { get; init; }

    public DetectMode Detect { get; init; }

    /// <summary>The force from which the tool counts as cutting, in place of one scaled from the noise.</summary>
    public double? ThresholdN { get; init; }

    /// <summary>Makes the recording one cut with this steady window.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>The raw value, of either sign, at which the amplifier saturates.</summary>
    public double? FullScale { get; init; }

    public double? NaturalFrequencyHz { get; init; }

    /// <summary>The conditions and labels that cuts take until the operator changes them.</summary>
    public CutDetails Details { get; init; } = new();

    /// <summary>It decides the roles, so all cuts of a recording share it.</summary>
    [JsonIgnore]
    public CuttingProcess Process => Details.Conditions.Process ?? CuttingProcess.Turning;
}
