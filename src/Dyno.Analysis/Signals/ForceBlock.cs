using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>Consecutive samples in newtons, one column for each component of the recording's force map.</summary>
internal sealed record ForceBlock(RecordingSetup Setup, long First, double[] Time, double[][] Forces)
{
    public int Count => Time.Length;

    public long End => First + Count;

    public bool AfterGap { get; init; }

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    public Conditions Conditions { get; init; } = Setup.Settings.Details.Conditions;

    /// <summary>Up to this resultant the tool is in the air, where μ and a model's shear angle mean nothing.</summary>
    public double AirUpToN { get; init; }

    /// <summary>True while the detector takes the tool to be in the work.</summary>
    public bool Cutting { get; init; }

    /// <summary>For each sample, whether a force other than Fc is only a stand-in. Null if none is.</summary>
    public bool[]? StandIns { get; init; }

    /// <summary>With NaN for the stand-ins, which are never shown.</summary>
    public ForceBlock AsMeasured() =>
        StandIns is not { } standIns
            ? this
            : this with
            {
                Forces =
                [
                    Forces[0],
                    .. Forces.Skip(1).Select(force => force.Select((n, i) => standIns[i] ? double.NaN : n).ToArray()),
                ],
                StandIns = null,
            };

    public ForceBlock Less(ForceVector level)
    {
        if (level == default)
            return this;
        var forces = new double[Forces.Length][];
        for (var i = 0; i < forces.Length; i++)
            forces[i] = ColumnMath.Scaled(Forces[i], 1, -level[i]);
        return this with { Forces = forces };
    }

    public ForceBlock Slice(int from, int to) =>
        from == 0 && to == Count
            ? this
            : this with
            {
                First = First + from,
                Time = Time[from..to],
                Forces = Array.ConvertAll(Forces, column => column[from..to]),
                StandIns = StandIns?[from..to],
                AfterGap = AfterGap && from == 0,
                Marks = from == 0 ? Marks : [],
            };

    /// <summary>The samples that lie in <paramref name="range"/>, or null.</summary>
    public ForceBlock? Within(SampleRange range) =>
        range.Overlap(new SampleRange(First, End)) is { Count: > 0 } shared
            ? Slice((int)(shared.First - First), (int)(shared.End - First))
            : null;
}
