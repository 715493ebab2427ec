using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Alarms;

/// <summary>A sudden change of a force that had been steady.</summary>
/// <param name="At">The frame in which it began.</param>
/// <param name="FromN">The resultant before.</param>
/// <param name="ToN">The resultant in that frame.</param>
internal readonly record struct SuddenChange(Frame At, double FromN, double ToN)
{
    public override string ToString() =>
        Invariant(
            $"The force {(ToN > FromN ? "jumped" : "dropped")} from {FromN:0} to {ToN:0} N at {At.TimeS:0.00} s, "
        ) + "as when a tool breaks. Look at the edge.";
}

/// <summary>
/// Watches one cut for the signs of a breaking tool: a jump, or a drop to a level that then holds. A drop to nothing is
/// how every cut ends, so it is no sign.
/// </summary>
internal sealed class BreakageWatch(FrameClock clock)
{
    private const double Change = 0.4;

    /// <summary>The change must come within this many frames of the steady stretch.</summary>
    private const int Lag = 3;

    private readonly List<double> history = [];
    private (SuddenChange Change, int Frames)? dropped;

    public SuddenChange? Add(Frame frame)
    {
        var force = frame.Mean.Length;
        if (dropped is var (drop, held))
        {
            dropped = force > 0.1 * drop.FromN && force < (1 - Change) * drop.FromN ? (drop, held + 1) : null;
            return dropped?.Frames == clock.Frames(0.4, 3) ? drop with { ToN = force } : null;
        }

        history.Add(force);
        if (history.Count < clock.Frames(0.5, 5) + Lag)
            return null;
        var mean = 0.0;
        var squares = 0.0;
        var count = history.Count - Lag;
        for (var i = 0; i < count; i++)
        {
            mean = mean + history[i] / count;
            squares = squares + history[i] * history[i] / count;
        }
        history.RemoveAt(0);

        var deviation = Math.Sqrt(Math.Max(0, squares - mean * mean));
        if (deviation > 0.1 * mean || Math.Abs(force - mean) <= Math.Max(Change * mean, 6 * deviation))
            return null;
        history.Clear();
        var change = new SuddenChange(frame, mean, force);
        dropped = force < mean ? (change, 0) : null;
        return force > mean ? change : null;
    }
}
