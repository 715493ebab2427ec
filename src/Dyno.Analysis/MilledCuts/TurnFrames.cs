using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>Frames of whole revolutions. In them the teeth and the gaps between them no longer show.</summary>
internal sealed class TurnFrames
{
    /// <summary>A frame ends on a whole sample, which matters little once it holds this many.</summary>
    private const int LeastSamples = 50;

    /// <summary>Without a speed, a frame is long enough for several teeth of a slow cutter.</summary>
    private const double BlindFrameS = 0.25;

    private readonly double length;

    public TurnFrames(double rateHz, double? spindleHz)
    {
        var turn = Math.Clamp(rateHz / spindleHz ?? BlindFrameS * rateHz, 1, 10 * Math.Max(1, rateHz));
        var least = Math.Max(new FrameClock(rateHz).Samples, Math.Min(LeastSamples, BlindFrameS * rateHz));
        length = turn * Math.Max(1, Math.Ceiling(least / turn - 0.05));
        Clock = new FrameClock(rateHz) { Samples = (int)Math.Round(length) };
    }

    public FrameClock Clock { get; }

    /// <summary>A last part that is shorter than a frame is left out, unless it is all there is.</summary>
    public List<Frame> Read(IEnumerable<ForceBlock> blocks)
    {
        var frames = new List<Frame>();
        var framers = new Dictionary<int, Framer>();
        Framer? framer = null;
        foreach (var block in blocks)
        {
            for (var at = 0; at < block.Count; )
            {
                var count = (int)(Math.Round((frames.Count + 1) * length) - Math.Round(frames.Count * length));
                if (!framers.TryGetValue(count, out framer))
                    framers[count] = framer = new Framer(count, block.Forces.Length);
                if (framer.Take(block, ref at) is { } frame)
                    frames.Add(frame);
            }
        }

        if (frames.Count == 0)
            framer?.FlushTo(frames);
        return frames;
    }
}
