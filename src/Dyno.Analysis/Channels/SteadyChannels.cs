using System.Runtime.InteropServices;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Channels;

/// <summary>
/// Summarises every channel over a steady window. A channel that is one of the forces is scaled back from that force,
/// so that the two agree and its samples are not read again.
/// </summary>
/// <param name="Signal">What the forces were read from.</param>
/// <param name="Window">The steady samples.</param>
/// <param name="Forces">Their statistics.</param>
/// <param name="Errors">The independent 95 % errors of their means.</param>
/// <param name="Zero">Null when the cut is not zeroed.</param>
internal sealed record SteadyChannels(
    CorrectedSignal Signal,
    SampleRange Window,
    SteadyForces Forces,
    IReadOnlyList<ForceVector> Errors,
    CutZero? Zero
)
{
    private double MiddleS => (Forces.FirstS + Forces.LastS) / 2;

    public List<ChannelSummary> Summaries()
    {
        var all = MeasuredChannel.Of(Signal.Setup);
        var others = all.FindAll(channel => channel.Force is null);
        var zeros = ChannelZeros.Of(Signal.Archive, Zero, others);
        var read = ChannelFrames.Read(
            Signal.Archive,
            Window,
            others.Select(channel => (channel.Index, zeros.GetValueOrDefault(channel.Index)?.Curve()))
        );
        return all.ConvertAll(channel =>
            channel.Force is { } force
                ? FromForce(channel, force)
                : FromFrames(channel, read[others.IndexOf(channel)], zeros.GetValueOrDefault(channel.Index))
        );
    }

    /// <summary>A column of absurd numbers overflows, and JSON has no infinity.</summary>
    private static double? Finite(double value) => double.IsFinite(value) ? value + 0.0 : null;

    private static double? HalfWidth(IReadOnlyList<ForceVector> errors, int force) =>
        errors.Count == 0 ? null : Finite(MeanUncertainty.HalfWidths(errors)[force]);

    private ChannelSummary FromForce(MeasuredChannel channel, int force)
    {
        var component = Signal.Setup.RequireForces().Components[force];
        var gain = component.Terms[0].Gain;
        var offsetN = Zero is null ? component.OffsetN : 0;
        double? AsSent(double newtons) => Finite((newtons - offsetN) / gain);

        var summary = Forces.Summaries[force];
        return new ChannelSummary(channel.Name, channel.Unit)
        {
            Mean = AsSent(summary.MeanN),
            U95 = HalfWidth(Errors, force) / Math.Abs(gain),
            Min = AsSent(gain > 0 ? summary.MinN : summary.MaxN),
            Max = AsSent(gain > 0 ? summary.MaxN : summary.MinN),
            Deviation = Finite(summary.DeviationN / Math.Abs(gain)),
            Zero = Zero is null ? null : Finite((Signal.Zero.At(MiddleS)[force] - component.OffsetN) / gain),
            Spikes = Signal.Wild.Count(wild =>
                wild.Force == force && wild.Sample >= Window.First && wild.Sample < Window.End
            ),
        };
    }

    private ChannelSummary FromFrames(MeasuredChannel channel, ChannelFrames read, CutZero? zero)
    {
        var summary = new ChannelSummary(channel.Name, channel.Unit);
        if (read.Extent.Count == 0)
            return summary;
        var frames = CollectionsMarshal.AsSpan(read.Frames);
        var scatter = Scatter.Of(frames);
        var zeroErrors = zero?.Errors(MiddleS) ?? [];
        var isSingle = read.Samples < 2;
        return summary with
        {
            Mean = Finite(scatter.Mean.X),
            U95 = isSingle ? null : HalfWidth([.. MeanUncertainty.Errors(frames), .. zeroErrors], 0),
            Min = read.Extent.Min,
            Max = read.Extent.Max,
            Deviation = isSingle ? null : Finite(scatter.NoiseN * Math.Sqrt(read.Samples / (read.Samples - 1.0))),
            Zero = zero is null ? null : Finite(zero.Curve().At(MiddleS).X),
            Spikes = read.Spikes,
        };
    }
}
