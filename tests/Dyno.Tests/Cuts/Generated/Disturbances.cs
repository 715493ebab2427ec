namespace Dyno.Tests.Cuts.Generated;

/// <summary>Real forces on the rig that are not cuts.</summary>
internal static class Disturbances
{
    public static void AddTo(Take take, Dice dice)
    {
        var job = take.Job;
        var canRing = job.RateHz >= 200;
        if (take.Has("decay", 0.15, job.Passes.Count > 0 && job.Shape != Shape.AllCut))
            Decay(take, dice);
        if (take.TimeInAir("knock", 0.2, 0.3, canRing) is { } knockS)
            Knock(take, dice, knockS);
        if (take.TimeInAir("tool change", 0.15, 1.2, canRing) is { } changeS)
            ToolChange(take, dice, changeS);
        if (take.TimeInAir("spindle start", 0.15, 1, job.RateHz >= 4 * job.SpindleHz) is { } startS)
            SpindleStart(take, dice, startS);
    }

    /// <summary>The work springs back and the sensor creeps, so the force does not vanish with the exit.</summary>
    private static void Decay(Take take, Dice dice)
    {
        var share = dice.Between(0.02, 0.1);
        var timeConstantS = dice.Spread(0.15, 1);
        foreach (var pass in take.Job.Passes)
        {
            var pauseS = take.ClaimPause(pass.EndS);
            if (pauseS == 0)
                continue;
            var fadeS = Math.Min(timeConstantS, pauseS / 6);
            var last = take.Cuts.FindLastIndex(cut => cut.StartS < pass.EndS);
            var leftN = share * Math.Min(take.Cuts[last].MeanN ?? take.Job.LightestN, 3 * take.Job.LightestN);
            var buildS = Math.Max(0.05, 2 / take.Job.RateHz);
            take.Add(pass.EndS - buildS, pass.EndS, take.Shares, t => leftN * t / buildS);
            take.Add(pass.EndS, take.Job.Seconds, take.Shares, t => leftN * Math.Exp(-t / fadeS));
            take.Cuts[last] = take.Cuts[last] with { SlackS = take.Cuts[last].SlackS + fadeS };
        }
    }

    /// <summary>The rig rings at its natural frequency, to both sides.</summary>
    private static void Knock(Take take, Dice dice, double atS)
    {
        var ringHz = dice.Spread(30, Math.Min(1500, take.Job.RateHz / 5));
        var fadeS = Math.Clamp(dice.Spread(2, 8) / ringHz, 0.005, 0.07);
        var sizeN = take.Job.LightestN * dice.Spread(0.2, 2);
        take.Add(atS, atS + 10 * fadeS, take.AnyDirection(), t =>
            sizeN * Math.Exp(-t / fadeS) * Math.Sin(Math.Tau * ringHz * t)
        );
    }

    /// <summary>The holder is loosened, swapped and clamped. The new tool weighs a little more or less.</summary>
    private static void ToolChange(Take take, Dice dice, double atS)
    {
        for (var knocks = dice.Whole(2, 4); knocks > 0; knocks--)
            Knock(take, dice, atS + dice.Between(0, 1));
        var weightN = take.Job.LightestN * dice.Between(0, 0.04);
        take.Add(atS, take.Job.Seconds, take.AnyDirection(), t => weightN * Math.Min(1, t));
    }

    /// <summary>The unbalance shakes the rig with the square of the speed, from now on.</summary>
    private static void SpindleStart(Take take, Dice dice, double atS)
    {
        var sizeN = take.Job.LightestN * dice.Spread(0.005, 0.05);
        double Shake(double t)
        {
            var turns = take.Job.SpindleHz * (t < 1 ? t * t / 2 : t - 0.5);
            return sizeN * Math.Min(1, t * t) * (Math.Sin(Math.Tau * turns) + 0.3 * dice.Normal());
        }

        take.Add(atS, take.Job.Seconds, take.AnyDirection(), Shake);
        take.Allow(_ => sizeN / 5);
    }
}
