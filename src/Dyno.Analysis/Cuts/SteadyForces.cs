using System.Runtime.InteropServices;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>The statistics of the forces over a steady window, gathered in one pass.</summary>
/// <param name="Frames">The window in up to a few thousand frames.</param>
/// <param name="Summaries">One for each force.</param>
/// <param name="FirstS">The time of the first sample.</param>
/// <param name="LastS">The time of the last.</param>
internal sealed record SteadyForces(
    List<Frame> Frames,
    IReadOnlyList<ForceSummary> Summaries,
    double FirstS,
    double LastS
)
{
    private const int UsualFrames = 1024;

    public Scatter Scatter { get; } = Scatter.Of(CollectionsMarshal.AsSpan(Frames));

    public long Samples { get; } = Frames.Sum(frame => (long)frame.Count);

    /// <summary>Null when the window holds no sample.</summary>
    public static SteadyForces? Measure(CorrectedSignal signal, SampleRange window)
    {
        var components = signal.Setup.RequireForces().Components.Count;
        var length = (int)Math.Clamp(window.Count / UsualFrames, 1, 1 << 16);
        var min = new double[components];
        var max = new double[components];
        Array.Fill(min, double.MaxValue);
        Array.Fill(max, double.MinValue);
        var firstS = double.NaN;
        var lastS = 0.0;

        // A framer for each force gives its own variance, in an order of sums that no block size changes.
        var framers = Array.ConvertAll(min, _ => new Framer(length, 1));
        var single = Array.ConvertAll(min, _ => new List<Frame>());
        foreach (var block in signal.Forces(window, fleeting: true))
        {
            firstS = double.IsNaN(firstS) ? block.Time[0] : firstS;
            lastS = block.Time[^1];
            for (var i = 0; i < components; i++)
            {
                var extent = Extent.Of(block.Forces[i]);
                min[i] = Math.Min(min[i], extent.Min);
                max[i] = Math.Max(max[i], extent.Max);
                framers[i].TakeAll(block with { Forces = [block.Forces[i]] }, single[i]);
            }
        }

        for (var i = 0; i < components; i++)
            framers[i].FlushTo(single[i]);
        return single[0].Count == 0
            ? null
            : new SteadyForces(
                Joined(single),
                [.. single.Select((frames, i) => Summarise(frames, min[i], max[i]))],
                firstS,
                lastS
            );
    }

    private static List<Frame> Joined(List<Frame>[] single)
    {
        var joined = new List<Frame>(single[0]);
        for (var force = 1; force < single.Length; force++)
        {
            for (var i = 0; i < joined.Count; i++)
            {
                var all = joined[i];
                var one = single[force][i];
                joined[i] = all with
                {
                    Mean = all.Mean + ForceVector.Along(force, one.Mean.X),
                    Variance = all.Variance + one.Variance,
                };
            }
        }

        return joined;
    }

    private static ForceSummary Summarise(List<Frame> frames, double min, double max)
    {
        var scatter = Scatter.Of(CollectionsMarshal.AsSpan(frames));
        var samples = 0.0;
        var seconds = 0.0;
        var moment = 0.0;
        var spread = 0.0;
        foreach (var frame in frames)
        {
            samples = samples + frame.Count;
            seconds = seconds + (frame.TimeS - frames[0].TimeS) * frame.Count;
        }
        foreach (var frame in frames)
        {
            var fromMiddle = frame.TimeS - frames[0].TimeS - seconds / samples;
            moment += frame.Count * fromMiddle * (frame.Mean.X - scatter.Mean.X);
            spread += frame.Count * fromMiddle * fromMiddle;
        }

        var deviation = scatter.NoiseN * Math.Sqrt(samples / Math.Max(1, samples - 1));
        return new ForceSummary(scatter.Mean.X, deviation, min, max, spread > 0 ? moment / spread : 0);
    }
}
