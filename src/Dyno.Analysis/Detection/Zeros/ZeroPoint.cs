using System.Text.Json.Serialization;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Why the zero makes a step. The names are stored.</summary>
internal enum ZeroStep
{
    /// <summary>The amplifier was reset under load.</summary>
    Reset,

    /// <summary>The reading passed the end of its integer range, and came in at the other end.</summary>
    Wrap,
}

/// <summary>The idle level at one time. Stored as JSON under these names.</summary>
/// <param name="Sample">The sample in the middle of the stretch that was averaged.</param>
/// <param name="TimeS">Its time.</param>
/// <param name="LevelN">The mean of each force.</param>
/// <param name="U95N">The half-width of each mean's 95 % interval.</param>
/// <param name="NoiseN">The root mean square of the noise, over all forces.</param>
internal sealed record ZeroPoint(long Sample, double TimeS, double[] LevelN, double[] U95N, double NoiseN)
{
    private const double ShortestS = 0.15;

    /// <summary>True for a neighbouring level carried over, where none could be measured.</summary>
    public bool Held { get; init; }

    /// <summary>Set on the second of two points, one sample apart, between which the zero steps.</summary>
    public ZeroStep? Step { get; init; }

    /// <summary>How many samples were averaged. 0 in a point that was stored before this was kept.</summary>
    public long Samples { get; init; }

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
        )
        {
            Samples = frames[^1].End - frames[0].First,
        };
    }

    /// <summary>The samples that were averaged; where their count is unknown, the fewest that a zero has.</summary>
    public SampleRange Air(double rateHz)
    {
        var count = Samples > 0 ? Samples : (long)Math.Ceiling(ShortestS * rateHz);
        var first = Sample - count / 2;
        return new SampleRange(Math.Max(0, first), first + count);
    }

    public bool Equals(ZeroPoint? other) =>
        other is not null
        && Sample == other.Sample
        && Level == other.Level
        && Held == other.Held
        && Step == other.Step
        && U95N.AsSpan().SequenceEqual(other.U95N);

    public override int GetHashCode() => HashCode.Combine(Sample, Level);
}
