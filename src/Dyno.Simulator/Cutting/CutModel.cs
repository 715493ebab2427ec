using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>Gives the next sample's value for each channel. It is called once for each sample, in order.</summary>
internal delegate void CutSignal(double intoCutS, Span<double> values);

/// <summary>The mechanics of a planned cut with a sharp tool.</summary>
internal abstract class CutModel(PlannedCut plan)
{
    public PlannedCut Plan { get; protected init; } = plan;

    public Conditions Conditions { get; } = Scenario.Complete(plan.Conditions);

    /// <summary>The feed that an operator would type: per tooth in milling, and otherwise per revolution.</summary>
    public abstract double FeedMm { get; }

    public static CutModel Of(PlannedCut plan, Material material)
    {
        CutModel model = plan.Conditions.Process switch
        {
            CuttingProcess.Milling => new MillingCut(plan, material),
            CuttingProcess.Drilling => new DrilledHole(plan, material),
            _ => new TurningModel(plan, material),
        };
        model.Plan.Check();
        return model;
    }

    public abstract CutSignal Start(ScheduledCut cut, double rateHz, Random random);
}
