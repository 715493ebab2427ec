using System.Text.Json.Serialization;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>What the detector learns from a signal. A cut follows the zero points on both sides of it.</summary>
internal abstract record Finding;

/// <summary>The idle level at one time. Stored as JSON under these names.</summary>
/// <param name="Sample">The sample in the middle of the stretch that was averaged.</param>
/// <param name="TimeS">Its time.</param>
/// <param name="LevelN">The mean of each force.</param>
/// <param name="U95N">The half-width of each mean's 95 % interval.</param>
/// <param name="NoiseN">The root mean square of the noise, over all forces.</param>
internal sealed record ZeroPoint(long Sample, double TimeS, double[] LevelN, double[] U95N, double NoiseN) : Finding
{
    /// <summary>True for an earlier level carried forward, where none could be measured.</summary>
    public bool Held { get; init; }

    [JsonIgnore]
    public ForceVector Level => ForceVector.Of(LevelN);

    public static ZeroPoint Of(ReadOnlySpan<Frame> frames)
    {
        var scatter = Scatter.Of(frames);
        return new ZeroPoint(
            (frames[0].First + frames[^1].End) / 2,
            (frames[0].TimeS + frames[^1].TimeS) / 2,
            scatter.Mean.ToArray(),
            MeanUncertainty.HalfWidths(MeanUncertainty.Errors(frames)).ToArray(),
            scatter.NoiseN
        );
    }
}

/// <summary>What had been taken for idle was a cut, so all zero points so far are void.</summary>
internal sealed record ZeroWithdrawn : Finding;

/// <summary>The samples of one cut.</summary>
internal sealed record CutSpan(SampleRange Range, CutDetails Details) : Finding
{
    /// <summary>Up to this resultant the tool is in the air, as between the contacts of an interrupted cut.</summary>
    public double AirUpToN { get; init; }

    /// <summary>A steady window chosen by the user.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>True for a cut that was found only after a crash had ended its recording.</summary>
    public bool Recovered { get; init; }
}
