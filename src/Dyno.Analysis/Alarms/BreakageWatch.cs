using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Alarms;

/// <summary>A sudden change of a force that had been steady.</summary>
/// <param name="At">The frame in which it began.</param>
/// <param name="FromN">The resultant before.</param>
/// <param name="PeakN">The top of the jump that came first, if one did.</param>
/// <param name="ToN">The resultant after.</param>
internal readonly record struct SuddenChange(Frame At, double FromN, double? PeakN, double ToN)
{
    /// <summary>The one component that was watched, or null for the resultant.</summary>
    public int? Component { get; init; }

    public bool IsTorque { get; init; }

    public override string ToString()
    {
        var unit = IsTorque ? "N·m" : "N";
        var what = PeakN is { } peak
            ? Invariant($"jumped from {FromN:G4} to {peak:G4} {unit} at {At.TimeS:0.00} s ")
                + Invariant($"and collapsed to {ToN:G4} {unit}")
            : Invariant($"dropped from {FromN:G4} to {ToN:G4} N at {At.TimeS:0.00} s");
        return $"The {(IsTorque ? "torque" : "force")} {what}, as when a tool breaks. Look at the edge.";
    }
}

/// <summary>
/// Watches a steady force for the two signs of a breaking tool: a jump and then a collapse, or a sheer drop to a level
/// that holds. A jump that stays is a change of feed, and a drop to nothing is how every cut ends.
/// </summary>
internal sealed class BreakageWatch(FrameClock clock)
{
    // Shares of the steady force.
    private const double Wild = 3;
    private const double Jumped = 1.4;
    private const double Collapsed = 0.6;
    private const double Dropped = 0.45;
    private const double Air = 0.1;
    private const double Usual = 0.2;

    private const double SteadyS = 0.5;
    private const double WaitS = 0.4;

    /// <summary>The change must come within this many frames of the steady stretch.</summary>
    private const int Lag = 3;

    private readonly List<double> history = [];
    private readonly List<double> since = [];
    private SuddenChange? suspect;

    /// <summary>Gives a change once the frames after it have confirmed it.</summary>
    public SuddenChange? Add(Frame frame)
    {
        var force = frame.Mean.Length;
        history.Add(force);
        if (history.Count > clock.Frames(SteadyS, 5) + Lag)
            history.RemoveAt(0);
        if (suspect is null)
        {
            since.Clear();
            suspect = Onset(frame, force);
        }

        if (suspect is not { } change)
            return null;
        since.Add(force / change.FromN);
        var isBreakage = change.PeakN is null ? DropHolds() : JumpCollapses();
        if (isBreakage is not null)
            suspect = null;
        if (isBreakage != true)
            return null;
        history.Clear();
        return change with { PeakN = change.PeakN is null ? null : since.Max() * change.FromN, ToN = force };
    }

    /// <summary>
    /// One of n samples that moves their mean by d is off by n d, and gives a variance of (n - 1) d².
    /// </summary>
    private static bool IsOneWildSample(Frame frame, double steadyN)
    {
        var excessN = frame.Mean.Length - steadyN;
        return frame.Count * excessN > Wild * steadyN && frame.Variance >= 0.8 * (frame.Count - 1) * excessN * excessN;
    }

    private SuddenChange? Onset(Frame frame, double force)
    {
        var count = clock.Frames(SteadyS, 5);
        if (history.Count < count + Lag || Math.Abs(force - history[count - 1]) < Usual * history[count - 1])
            return null;
        var steady = history.GetRange(0, count);
        var mean = steady.Average();
        var deviation = Math.Sqrt(steady.Average(value => (value - mean) * (value - mean)));
        if (mean == 0 || deviation > 0.1 * mean || Math.Abs(force - mean) <= 6 * deviation)
            return null;
        if (IsOneWildSample(frame, mean))
        {
            history[^1] = mean;
            return null;
        }

        if (force >= Jumped * mean)
            return new SuddenChange(frame, mean, force, force);

        // A drop inside a frame leaves that frame's mean halfway.
        var before = clock.Samples > 1 ? Math.Max(history[^2], history[^3]) : history[^2];
        var isSheer = force <= Dropped * Math.Min(mean, before) && before >= (1 - Usual / 2) * mean;
        return isSheer ? new SuddenChange(frame, mean, null, force) : null;
    }

    /// <summary>Null while it is too early to say.</summary>
    private bool? JumpCollapses()
    {
        var lasting = clock.Frames(0.06, 2);
        if (since.Count > lasting && since.TakeLast(lasting).All(share => share < Collapsed))
            return true;

        // After a hard spot, a knock or a wild sample, the cut goes on as before.
        var goesOn = since.Count(share => Math.Abs(share - 1) < Usual) >= lasting;
        return goesOn || since.Count > clock.Frames(WaitS) + lasting ? false : null;
    }

    /// <summary>Null while it is too early to say.</summary>
    private bool? DropHolds()
    {
        if (since[^1] is <= Air or >= Collapsed)
            return false;
        if (since.Count < clock.Frames(WaitS, 3))
            return null;

        // What is left after an exit fades.
        var half = since.Count / 2;
        return since.TakeLast(half).Average() > 0.85 * since.Skip(1).Take(half).Average();
    }
}
