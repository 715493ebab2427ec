namespace Dyno.Tests.Cuts.Generated;

internal enum Shape
{
    Idle,
    Plain,
    ClosePasses,
    FeedSteps,
    Taper,
    Interrupted,
    Milling,
    Pecks,
    Strokes,
    VeryLight,
    LightAfterHeavy,
    Rock,
    Breakage,
    BeginsInCut,
    EndsInCut,
    AllCut,
}

/// <summary>One contact of tool and work, with its Fc over the recording's time.</summary>
internal sealed record Pass(double StartS, double EndS, Func<double, double> Force);

/// <summary>What the machinist does: the passes, and the air between them.</summary>
internal sealed class Job
{
    private readonly Dice _dice;

    public Job(Shape shape, Dice dice)
    {
        _dice = dice;
        Shape = shape;
        RateHz = ChooseRate();
        ForceN = dice.Spread(shape == Shape.LightAfterHeavy ? 25 : 0.5, 30_000);
        LightestN = ForceN;
        var isSlow = shape is Shape.Interrupted or Shape.AllCut;
        SpindleHz = dice.Spread(3, isSlow ? Math.Min(15, RateHz / 16) : 40);
        if (shape is not (Shape.BeginsInCut or Shape.AllCut))
            Wait();
        Work();
        if (shape is not (Shape.EndsInCut or Shape.AllCut))
            Wait();
    }

    public Shape Shape { get; }

    public double RateHz { get; }

    public double ForceN { get; }

    public double LightestN { get; private set; }

    public double SpindleHz { get; }

    public double Seconds { get; private set; }

    public List<Pass> Passes { get; } = [];

    public List<TrueCut> Cuts { get; } = [];

    /// <summary>The stretches of air that are long enough for something to happen in them.</summary>
    public List<(double FromS, double ToS)> Pauses { get; } = [];

    public bool IsOpenEnded => Shape is Shape.BeginsInCut or Shape.EndsInCut or Shape.AllCut;

    public bool IsRagged => Shape is Shape.Interrupted or Shape.Milling or Shape.Rock;

    /// <summary>Fast recordings are kept short, as their owners do.</summary>
    private bool IsBrief => RateHz >= 5000;

    private static double Rise(double t, double rampS) => Math.Clamp(t / rampS, 0, 1);

    private double ChooseRate()
    {
        var least = Shape switch
        {
            Shape.Milling => 1000,
            Shape.Strokes or Shape.Rock or Shape.Breakage => 200,
            Shape.Interrupted or Shape.AllCut => 100,
            Shape.VeryLight or Shape.ClosePasses or Shape.Pecks => 40,
            _ => 10,
        };
        double[] usual = [10, 20, 40, 50, 80, 100, 100, 200, 250, 500, 500, 1000, 1000, 2000];
        return _dice.Chance(0.04)
            ? _dice.OneOf(5000, 5000, 10_000, 12_500, 20_000, 50_000)
            : _dice.OneOf([.. usual.Where(rate => rate >= least)]);
    }

    private void Work()
    {
        switch (Shape)
        {
            case Shape.Idle:
                Repeat(_dice.Whole(1, 5), Wait, () => { });
                break;
            case Shape.Plain or Shape.VeryLight:
                Repeat(Few(1, 4), () => Turn(Varied(), Length()), Wait);
                break;
            case Shape.ClosePasses:
                Repeat(Few(2, 4), () => Turn(Varied(), Length()), () => Seconds += _dice.Between(0.4, 1));
                break;
            case Shape.Pecks:
                Repeat(Few(3, 9), Peck, () => Seconds += _dice.Between(0.5, 1.5));
                break;
            case Shape.Strokes:
                Repeat(Few(1, 5), Stroke, () => Seconds += _dice.Between(0.7, 3));
                break;
            case Shape.LightAfterHeavy:
                Turn(ForceN, Length());
                Wait();
                Turn(ForceN * _dice.Spread(0.02, 0.15), Length());
                break;
            case Shape.BeginsInCut or Shape.EndsInCut or Shape.AllCut:
                OpenEnded();
                break;
            default:
                Repeat(Few(1, 2), Special, Wait);
                break;
        }
    }

    private void Special()
    {
        Action pass = Shape switch
        {
            Shape.FeedSteps => FeedSteps,
            Shape.Taper => Taper,
            Shape.Interrupted => Interrupted,
            Shape.Milling => Milling,
            Shape.Rock => Rock,
            _ => Breakage,
        };
        pass();
    }

    private static void Repeat(int times, Action work, Action between)
    {
        for (var i = 0; i < times; i++)
        {
            if (i > 0)
                between();
            work();
        }
    }

    private int Few(int least, int most) => IsBrief ? least : _dice.Whole(least, most);

    private double Varied() => Math.Clamp(ForceN * _dice.Spread(0.6, 1.6), 0.5, 30_000);

    private double Length() => Math.Max(30 / RateHz, _dice.Spread(2, IsBrief ? 3 : 12));

    /// <summary>
    /// The chip takes a turn or more to reach its thickness, and a sensor takes some samples to follow.
    /// </summary>
    private double Ramp(double longestS = 0.4) => Math.Max(2.5 / RateHz, _dice.Spread(0.03, longestS));

    private void Wait()
    {
        var seconds = Math.Max(25 / RateHz, _dice.Spread(IsBrief ? 1.2 : 1.5, IsBrief ? 2.5 : 8));
        Pauses.Add((Seconds, Seconds + seconds));
        Seconds += seconds;
    }

    /// <summary>Adds a pass whose force is given over the time since its start, and moves on to its end.</summary>
    private TrueCut Contact(double seconds, double rampS, double? meanN, Func<double, double> force)
    {
        var startS = Seconds;
        var endS = startS + seconds;
        var exitS = Math.Max(2.5 / RateHz, rampS * _dice.Between(0.3, 1));
        Passes.Add(new(startS, endS, t => force(t - startS) * Rise(t - startS, rampS) * Rise(endS - t, exitS)));
        Seconds = endS;
        LightestN = Math.Min(LightestN, meanN ?? LightestN);
        return new TrueCut(startS, endS, meanN) { SlackS = 0.2 + rampS + 2 / RateHz, ToleranceN = 0.01 * meanN ?? 0 };
    }

    private void Turn(double forceN, double seconds) => Cuts.Add(Contact(seconds, Ramp(), forceN, _ => forceN));

    private void Peck()
    {
        var forceN = ForceN * _dice.Between(0.9, 1.1);
        Cuts.Add(Contact(_dice.Between(1, 2.5), Ramp(0.2), forceN, _ => forceN));
    }

    private void Stroke()
    {
        var forceN = Varied();
        var seconds = _dice.Spread(0.15, 0.8);
        var cut = Contact(seconds, seconds * _dice.Between(0.1, 0.25), forceN, _ => forceN);
        Cuts.Add(cut with { ToleranceN = 0.02 * forceN });
    }

    private void OpenEnded()
    {
        var cuts = Shape == Shape.AllCut ? 1 : Few(1, 3);
        Repeat(cuts, () => Turn(Varied(), Length() + 1), Wait);
        var open = Shape == Shape.EndsInCut ? cuts - 1 : 0;
        var pass = Passes[open];
        var middleS = (pass.StartS + pass.EndS) / 2;
        Passes[open] = pass with
        {
            Force = Shape switch
            {
                Shape.BeginsInCut => t => pass.Force(Math.Max(t, middleS)),
                Shape.EndsInCut => t => pass.Force(Math.Min(t, middleS)),
                _ => _ => pass.Force(middleS),
            },
        };
        if (Shape == Shape.AllCut)
            Cuts[0] = Cuts[0] with { Needs = ["not-zeroed"] };
    }

    private void FeedSteps()
    {
        var rampS = Ramp(0.2);
        var rising = _dice.Chance(0.6);
        var plateaus = new List<(double FromS, double ForceN)>();
        var forceN = ForceN;
        var seconds = 0.0;
        for (var i = Few(2, 4); i > 0; i--)
        {
            plateaus.Add((seconds, forceN));
            var lengthS = Length();
            var cut = new TrueCut(Seconds + seconds, Seconds + seconds + lengthS, forceN);
            Cuts.Add(cut with { SlackS = 0.3 + rampS + 2 / RateHz, ToleranceN = 0.01 * forceN });
            LightestN = Math.Min(LightestN, forceN);
            seconds += lengthS;
            forceN *= Math.Pow(_dice.Between(1.2, 1.7), rising ? 1 : -1);
            rising ^= _dice.Chance(0.25);
        }

        var steps = plateaus.Select((now, i) => (now.FromS, SizeN: now.ForceN - (i > 0 ? plateaus[i - 1].ForceN : 0)));
        var changes = steps.ToArray();
        Contact(seconds, rampS, null, t => changes.Sum(step => step.SizeN * Rise(t - step.FromS, rampS)));
    }

    /// <summary>The depth changes along a taper, and the speed across a face.</summary>
    private void Taper()
    {
        var seconds = Length() + 1;
        var growth = _dice.Spread(0.25, 2);
        var rising = _dice.Chance(0.5);
        var power = _dice.OneOf(1, 1, 1.5);
        LightestN = Math.Min(LightestN, ForceN / (1 + growth));
        double Force(double t) =>
            ForceN * (1 + growth * Math.Pow(Rise(rising ? t : seconds - t, seconds), power)) / (1 + growth);
        Cuts.Add(Contact(seconds, Ramp(0.3), null, Force) with { Needs = ["unsteady"], Wanders = true });
    }

    /// <summary>A bar with a slot or a flat. The mean includes the time out of the work.</summary>
    private void Interrupted()
    {
        var seconds = Math.Max(Length(), 12 / SpindleHz);
        var duty = _dice.Between(0.45, 0.85);
        var edge = Math.Max(0.02, 1.5 * SpindleHz / RateHz);
        double Force(double t)
        {
            var turn = t * SpindleHz % 1;
            return ForceN * Rise(Math.Min(turn, duty - turn), edge);
        }

        var meanN = ForceN * (duty - edge);
        var cut = Contact(seconds, Ramp(0.3), meanN, Force);
        var partTurn = 1 / (seconds * SpindleHz);
        Cuts.Add(cut with { ToleranceN = (0.02 + partTurn / 2) * meanN, SlackS = cut.SlackS + 1 / SpindleHz });
    }

    /// <summary>Each tooth takes a chip of thickness f sin(angle), for a part of the time.</summary>
    private void Milling()
    {
        var toothHz = _dice.Spread(25, Math.Min(400, RateHz / 12));
        var duty = _dice.Between(0.5, 1);
        double Force(double t) => ForceN * Math.Sin(Math.PI * Math.Min(1, t * toothHz % 1 / duty));
        var meanN = ForceN * duty * 2 / Math.PI;
        Cuts.Add(Contact(Length(), Ramp(), meanN, Force) with { ToleranceN = 0.02 * meanN });
    }

    /// <summary>The force builds until a chip breaks off. After a large chip the pick is free for a moment.</summary>
    private void Rock()
    {
        var seconds = Length() + 2;
        var force = new List<double>();
        var fromN = 0.0;
        while (force.Count <= seconds * RateHz + 1)
        {
            var peakN = ForceN * Math.Exp(0.5 * _dice.Normal());
            var build = (int)(_dice.Spread(0.03, 0.25) * RateHz);
            var fall = Math.Max(2, (int)(0.008 * RateHz));
            var isFree = _dice.Chance(0.08) && force.Count > RateHz / 2 && force.Count < (seconds - 1) * RateHz;
            var toN = isFree ? 0 : peakN * _dice.Between(0.05, 0.5);
            force.AddRange(Enumerable.Range(0, build).Select(i => double.Lerp(fromN, peakN, (double)i / build)));
            force.AddRange(Enumerable.Range(0, fall).Select(i => double.Lerp(peakN, toN, (double)i / fall)));
            force.AddRange(Enumerable.Repeat(0.0, isFree ? (int)(_dice.Between(0.05, 0.35) * RateHz) : 0));
            fromN = toN;
        }

        var meanN = force.Take((int)(seconds * RateHz)).Average();
        var cut = Contact(seconds, Ramp(0.2), meanN, t => force[Math.Max(0, (int)(t * RateHz))]);
        Cuts.Add(cut with { ToleranceN = 0.15 * meanN, SlackS = 0.6, Wanders = true });
    }

    /// <summary>The fragment jams, and then the stump rubs until the feed is stopped.</summary>
    private void Breakage()
    {
        var intactS = Length();
        var jamS = _dice.Between(0.03, 0.12);
        var rubS = _dice.Between(0.5, 1.5);
        var jamN = ForceN * _dice.Between(1.8, 2.5);
        var rubN = ForceN * _dice.Between(0.12, 0.3);
        double Force(double t) =>
            ForceN + (jamN - ForceN) * Rise(t - intactS, 0.008) + (rubN - jamN) * Rise(t - intactS - jamS, 0.008);
        var cut = Contact(intactS + jamS + rubS, Ramp(0.2), ForceN, Force);
        Cuts.Add(cut with { Needs = ["breakage"], SlackS = cut.SlackS + rubS });
    }
}
