using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>One wild sample, which stood <paramref name="SizeN"/> off its neighbours.</summary>
internal sealed record Spike(long Sample, double SizeN);

/// <summary>A lasting step made between two samples. An amplifier does that; a tool takes longer.</summary>
/// <param name="Sample">The first sample after it.</param>
/// <param name="BeforeS">The time of the sample before it.</param>
/// <param name="AfterS">The time of the sample after it.</param>
/// <param name="Step">Its size.</param>
internal sealed record Jump(long Sample, double BeforeS, double AfterS, ForceVector Step)
{
    /// <summary>How far noise or hum may have changed the step.</summary>
    public double NoiseN { get; init; }
}

/// <summary>What the samples showed that frames would hide. Each list is in order.</summary>
internal sealed class Glitches
{
    public Resolution Resolution { get; } = new();

    public List<Spike> Spikes { get; } = [];

    public List<Jump> Jumps { get; } = [];

    /// <summary>Each step is what must be added to the readings from then on.</summary>
    public List<Jump> Wraps { get; } = [];

    /// <summary>The sum of the wraps that have been forgotten.</summary>
    public ForceVector AddedBefore { get; private set; }

    public List<Jump> WrapsBefore(long sample) => Wraps.FindAll(wrap => wrap.Sample < sample);

    public void Forget(long before)
    {
        Spikes.RemoveAll(spike => spike.Sample < before);
        Jumps.RemoveAll(jump => jump.Sample < before);
        foreach (var wrap in WrapsBefore(before))
            AddedBefore += wrap.Step;
        Wraps.RemoveAll(wrap => wrap.Sample < before);
    }
}
