namespace Dyno.Tests.Cuts.Generated;

/// <summary>The samples of a job as a sound rig would give them, to which faults are then added.</summary>
internal sealed class Take
{
    private readonly Dice _dice;
    private readonly List<(double FromS, double ToS)> _freePauses;

    public Take(Job job, Dice dice)
    {
        _dice = dice;
        _freePauses = [.. job.Pauses];
        Job = job;
        Cuts = [.. job.Cuts];
        Count = (int)(job.Seconds * job.RateHz);
        Shares = [1, .. Enumerable.Range(0, dice.Whole(0, 2)).Select(_ => dice.Between(0.2, 0.8))];
        Columns = [.. Shares.Select(_ => new double[Count])];
        NoiseN = job.LightestN * (job.Shape == Shape.VeryLight ? dice.Spread(0.04, 0.15) : dice.Spread(0.0005, 0.02));
        AddPasses();
        foreach (var column in Columns)
        {
            for (var i = 0; i < Count; i++)
                column[i] += NoiseN * dice.Normal();
        }

        // Three standard errors, of the cut's mean and of half a second of air.
        Allow(cut => 3 * NoiseN * Math.Sqrt((2 / (cut.EndS - cut.StartS) + 2) / job.RateHz));
    }

    public Job Job { get; }

    public int Count { get; }

    public double NoiseN { get; }

    /// <summary>Each force over Fc.</summary>
    public double[] Shares { get; }

    public double[][] Columns { get; }

    public List<TrueCut> Cuts { get; }

    public List<string> Faults { get; } = [];

    public HashSet<int> Lost { get; } = [];

    public int IndexAt(double timeS) => Math.Clamp((int)Math.Ceiling(timeS * Job.RateHz), 0, Count);

    /// <summary>Decides whether this recording has a fault, and notes it.</summary>
    public bool Has(string fault, double chance, bool isPossible = true)
    {
        var has = _dice.Chance(Job.Shape == Shape.Idle ? 2 * chance : chance) && isPossible;
        if (has)
            Faults.Add(fault);
        return has;
    }

    /// <summary>Finds a time for an event, with clear air on both sides. Each pause holds one event at most.</summary>
    public double? TimeInAir(string fault, double chance, double seconds, bool isPossible = true)
    {
        var clearS = Math.Max(0.8, 10 / Job.RateHz);
        var roomy = _freePauses.FindAll(pause => pause.ToS - pause.FromS > seconds + 2 * clearS);
        if (!Has(fault, chance, isPossible && roomy.Count > 0))
            return null;
        var chosen = _dice.OneOf([.. roomy]);
        _freePauses.Remove(chosen);
        return _dice.Between(chosen.FromS + clearS, chosen.ToS - clearS - seconds);
    }

    /// <summary>Keeps other events out of the pause that begins at this time, and gives its length.</summary>
    public double ClaimPause(double fromS)
    {
        var pause = _freePauses.Find(pause => pause.FromS == fromS);
        _freePauses.Remove(pause);
        return pause.ToS - pause.FromS;
    }

    /// <summary>Adds a force, given over the time since it began, to each column in its own measure.</summary>
    public void Add(double fromS, double toS, double[] weights, Func<double, double> force)
    {
        for (var i = IndexAt(fromS); i < IndexAt(toS); i++)
        {
            var value = force(i / Job.RateHz - fromS);
            for (var column = 0; column < Columns.Length; column++)
                Columns[column][i] += weights[column] * value;
        }
    }

    public double[] AnyDirection() => [.. Shares.Select(_ => _dice.Sign() * _dice.Between(0.3, 1))];

    /// <summary>Widens each cut's tolerance by what nobody could know.</summary>
    public void Allow(Func<TrueCut, double> errorN) =>
        Revise(cut => cut with { ToleranceN = cut.ToleranceN + errorN(cut) });

    public void Revise(Func<TrueCut, TrueCut> change)
    {
        for (var i = 0; i < Cuts.Count; i++)
            Cuts[i] = change(Cuts[i]);
    }

    /// <summary>The force varies with the run-out of the work, and at random as the chip forms.</summary>
    private void AddPasses()
    {
        // Where air is missing, a person tells the cut by its roughness.
        var isPlainToSee = Job.IsOpenEnded;
        var least = isPlainToSee ? Math.Max(0.01, 2 * NoiseN / Job.LightestN) : 0.002;
        var roughness = isPlainToSee || _dice.Chance(0.85) ? _dice.Spread(least, Math.Max(least, 0.03)) : 0;
        var canShowRunOut = Job.RateHz >= 4 * Job.SpindleHz;
        var runOut = canShowRunOut && _dice.Chance(0.6) ? _dice.Spread(0.005, 0.05) : 0;
        if (Job.Shape == Shape.AllCut)
            runOut = roughness * _dice.Between(2, 4);
        var memoryS = _dice.Spread(0.002, 0.02);
        var kept = Math.Exp(-1 / (memoryS * Job.RateHz));
        var wander = 0.0;
        foreach (var pass in Job.Passes)
        {
            double Force(double sinceS)
            {
                var t = pass.StartS + sinceS;
                wander = kept * wander + Math.Sqrt(1 - kept * kept) * _dice.Normal();
                return pass.Force(t) * (1 + roughness * wander + runOut * Math.Sin(Math.Tau * Job.SpindleHz * t));
            }

            Add(pass.StartS, pass.EndS, Shares, Force);
        }

        var independentS = Math.Max(2 * memoryS, 1 / Job.RateHz);
        Allow(cut =>
        {
            var steadyS = (cut.EndS - cut.StartS) / 2;
            var partTurn = Math.Min(1, 1 / (Math.PI * Job.SpindleHz * steadyS));
            return (cut.MeanN ?? 0) * (3 * roughness * Math.Sqrt(independentS / steadyS) + runOut * partTurn);
        });
    }
}
