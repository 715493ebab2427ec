namespace Dyno.Simulator.Cutting;

/// <summary>A cut at its place in time, with the wear that the tool brings to it.</summary>
internal sealed record ScheduledCut(CutModel Model, double StartS, double WearAtStart)
{
    /// <summary>Long enough to show at 80 Hz.</summary>
    private const double SpikeS = 0.03;
    private const double SpikeLoad = 2;
    private const double BrokenLoad = 0.15;

    public PlannedCut Plan => Model.Plan;

    public double EndS => StartS + Plan.DurationS;

    public double WearAtEnd => Plan.BreakAtS is null ? Wear(Plan.DurationS) : 0;

    public CutTruth Truth()
    {
        var model = (TurningModel)Model;
        var steadyEnd = Plan.BreakAtS ?? Plan.DurationS - Plan.ExitS;
        var worn = 1 + Wear((Plan.EntryS + steadyEnd) / 2);
        return new(
            StartS,
            EndS,
            StartS + Plan.EntryS,
            StartS + steadyEnd,
            model.Fc * worn,
            model.Ft * worn,
            model.ShearAngleDeg,
            model.ChipMm,
            Model.Conditions
        );
    }

    public ToolTruth ToolTruth()
    {
        var model = (RotatingToolModel)Model;
        var worn = 1 + Wear((Plan.EntryS + Plan.DurationS - Plan.ExitS) / 2);
        return new(
            StartS,
            EndS,
            [.. model.Engagements.Select(span => (StartS + span.StartS, StartS + span.EndS))],
            [.. model.Means.Select(mean => mean * worn)],
            model.TorqueNM * worn,
            model.SpindleHz * 60,
            Model.Conditions
        );
    }

    /// <summary>The mean force at a time within the cut, as a multiple of a sharp tool's steady force.</summary>
    public double Load(double intoCutS) =>
        (1 + Wear(intoCutS))
        * Ramp(intoCutS, Plan.EntryS)
        * Ramp(Plan.DurationS - intoCutS, Plan.ExitS)
        * Breakage(intoCutS);

    /// <summary>As <see cref="Load"/>, for a model that shapes its own entry and exit.</summary>
    public double ToolState(double intoCutS) => (1 + Wear(intoCutS)) * Breakage(intoCutS);

    private static double Ramp(double elapsedS, double lengthS)
    {
        if (elapsedS >= lengthS || lengthS == 0)
            return 1;
        var x = elapsedS / lengthS;
        return x * x * (3 - 2 * x);
    }

    private double Breakage(double intoCutS) =>
        Plan.BreakAtS is not { } breakAt || intoCutS < breakAt ? 1
        : intoCutS < breakAt + SpikeS ? SpikeLoad
        : BrokenLoad;

    private double Wear(double intoCutS) => WearAtStart + Plan.WearPerMin * intoCutS / 60;
}
