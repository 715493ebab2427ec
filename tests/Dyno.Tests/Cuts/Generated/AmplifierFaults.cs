namespace Dyno.Tests.Cuts.Generated;

/// <summary>What the amplifier, the converter and the link do to the forces, in that order.</summary>
internal static class AmplifierFaults
{
    public static void AddTo(Take take, Dice dice)
    {
        var job = take.Job;
        var isPlain = job.Shape == Shape.Plain;
        if (take.Has("drift", 0.3, job.Shape != Shape.AllCut))
            Drift(take, dice);
        if (take.Has("offset", 0.35, job.Shape != Shape.AllCut))
            Offset(take, dice);
        if (take.TimeInAir("reset", 0.15, 0, !job.IsOpenEnded) is { } resetS)
            Reset(take, dice, resetS);
        if (take.Has("tare under load", 0.08, isPlain && !take.Faults.Contains("reset")))
            Tare(take, take.IndexAt(WellInside(dice.OneOf([.. take.Cuts]), dice)));
        if (take.Has("hum", 0.2, job.RateHz >= 200 && job.Shape != Shape.AllCut))
            Hum(take, dice);
        if (take.Has("reversed", 0.15))
            Reverse(take);
        if (take.Has("wrap", 0.3, isPlain && job.ForceN is > 1000 and < 15_000 && take.Faults.Count <= 1))
            Wrap(take, dice);
        else if (take.Has("quantised", 0.15))
            Quantise(take, job.LightestN / dice.Spread(20, 300));
        if (take.Has("spikes", 0.12, !take.Faults.Contains("wrap")))
            Spikes(take, dice);
        if (take.Has("gap", 0.1, job.Shape is not (Shape.Strokes or Shape.Pecks)))
            Gap(take, dice);
    }

    private static double WellInside(TrueCut cut, Dice dice) =>
        double.Lerp(cut.StartS, cut.EndS, dice.Between(0.35, 0.55));

    /// <summary>Charge leaks at an even rate, and a warming bridge settles.</summary>
    private static void Drift(Take take, Dice dice)
    {
        var seconds = take.Job.Seconds;
        var totalN = take.Job.LightestN * dice.Spread(0.01, take.Job.IsOpenEnded ? 0.05 : 0.4);
        var bend = dice.Chance(0.6) ? 0 : dice.Between(0.1, 0.5);
        take.Add(0, seconds, take.AnyDirection(), t => totalN * t / seconds * (1 + bend * (1 - t / seconds)));
        take.Allow(cut =>
        {
            var share = (cut.EndS - cut.StartS + 3) / seconds;
            var isOpen = cut.StartS == 0 || cut.EndS >= seconds;
            return totalN * (isOpen ? share : bend * share * share / 4);
        });
    }

    /// <summary>With air on one side only, a person needs the air to lie nearer to 0 than the cut.</summary>
    private static void Offset(Take take, Dice dice)
    {
        var sizeN = take.Job.LightestN * dice.Spread(0.02, take.Job.IsOpenEnded ? 0.2 : 20);
        take.Add(0, take.Job.Seconds, take.AnyDirection(), _ => sizeN);
    }

    private static void Reset(Take take, Dice dice, double atS)
    {
        var sizeN = take.Job.LightestN * dice.Spread(0.1, 2);
        if (take.Faults.Contains("offset") && dice.Chance(0.5))
            Tare(take, take.IndexAt(atS));
        else
            take.Add(atS, take.Job.Seconds, take.AnyDirection(), _ => sizeN);
    }

    /// <summary>The amplifier takes its present reading for 0.</summary>
    private static void Tare(Take take, int at)
    {
        var readings = take.Columns.Select(column => column[at]).ToArray();
        for (var column = 0; column < readings.Length; column++)
        {
            for (var i = at; i < take.Count; i++)
                take.Columns[column][i] -= readings[column];
        }
    }

    private static void Hum(Take take, Dice dice)
    {
        var mainsHz = dice.OneOf(50, 60) + dice.Between(-0.05, 0.05);
        var sizeN = take.Job.LightestN * dice.Spread(0.01, take.Job.IsOpenEnded ? 0.03 : 0.5);
        take.Add(0, take.Job.Seconds, take.AnyDirection(), t => sizeN * Math.Sin(Math.Tau * mainsHz * t));

        // A part of a period is left over in the window, and another in the air.
        take.Allow(cut => sizeN / (Math.PI * mainsHz) * (2 / (cut.EndS - cut.StartS) + 2));
    }

    private static void Reverse(Take take)
    {
        foreach (var column in take.Columns)
            Change(column, value => -value);
        take.Revise(cut => cut with { MeanN = -cut.MeanN });
    }

    /// <summary>A 16-bit count of 1 N, whose zero lies so near the end of its range that the cuts pass it.</summary>
    private static void Wrap(Take take, Dice dice)
    {
        var direction = Math.Sign(take.Cuts[0].MeanN!.Value);
        var zeroN = direction * (32_768 - take.Job.LightestN * dice.Between(0.3, 0.8)) - take.Columns[0][0];
        Quantise(take, 1);
        Change(take.Columns[0], value => unchecked((short)(long)Math.Round(value + zeroN)));
        take.Revise(cut => cut with { Needs = [.. cut.Needs, "spikes"] });
    }

    private static void Quantise(Take take, double stepN)
    {
        foreach (var column in take.Columns)
            Change(column, value => Math.Round(value / stepN) * stepN);
        take.Allow(_ => take.NoiseN < stepN / 2 ? stepN : 0);
    }

    /// <summary>Bad conversions, each of one sample in one column.</summary>
    private static void Spikes(Take take, Dice dice)
    {
        var places = new List<int>();
        for (var left = dice.Whole(1, 4); left > 0; left--)
        {
            var inCut = take.Cuts.Count > 0 && dice.Chance(0.5) ? dice.Whole(0, take.Cuts.Count - 1) : -1;
            var at = inCut >= 0 ? take.IndexAt(WellInside(take.Cuts[inCut], dice)) : dice.Whole(2, take.Count - 3);
            if (places.Exists(other => Math.Abs(other - at) < 10))
                continue;
            places.Add(at);
            dice.OneOf(take.Columns)[at] += dice.Sign() * take.Job.ForceN * dice.Spread(5, 100);
            if (inCut >= 0 && !take.Job.IsRagged)
                take.Cuts[inCut] = take.Cuts[inCut] with { Needs = [.. take.Cuts[inCut].Needs, "spikes"] };
        }
    }

    /// <summary>Samples are lost, in the air or late in a cut, but not at an edge.</summary>
    private static void Gap(Take take, Dice dice)
    {
        var seconds = Math.Max(3 / take.Job.RateHz, dice.Spread(0.03, 0.3));
        var canBeInCut = take.Cuts.Count > 0 && take.Job.Shape != Shape.Breakage;
        double fromS;
        if (take.Job.Pauses.Count == 0 || (canBeInCut && dice.Chance(0.5)))
        {
            var cut = dice.OneOf([.. take.Cuts]);
            fromS = double.Lerp(cut.StartS, cut.EndS, 0.6);
        }
        else
        {
            var pause = dice.OneOf([.. take.Job.Pauses]);
            fromS = double.Lerp(pause.FromS, pause.ToS, 0.4);
        }

        var first = take.IndexAt(fromS);
        take.Lost.UnionWith(Enumerable.Range(first, take.IndexAt(fromS + seconds) - first));
    }

    private static void Change(double[] column, Func<double, double> change)
    {
        for (var i = 0; i < column.Length; i++)
            column[i] = change(column[i]);
    }
}
