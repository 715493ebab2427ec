namespace Dyno.Simulator.Cutting;

/// <summary>
/// A pass of an end mill. Its channels are the forces along the feed, normal to it and along the axis.
/// </summary>
internal sealed class MillingCut(PlannedCut plan, Material material) : RotatingToolModel(plan)
{
    public override double FeedMm => Conditions.ToothFeedMm!.Value;

    public override IReadOnlyList<double> Means => [.. Revolution.Forces.Select(force => force.Average())];

    public override double TorqueNM => Revolution.MeanTangentialN * DiameterMm / 2000;

    private CutterRevolution Revolution => field ??= new(Conditions, Plan, material.Milling);

    public override CutSignal Start(ScheduledCut cut, double rateHz, Random random)
    {
        var unrest = Unrest(rateHz, random);
        var firstTurns = random.NextDouble();
        var spindleHz = SpindleHz;
        var forces = Revolution.Filtered(cornerHarmonic: 0.4 * rateHz / spindleHz);
        return (intoCutS, values) =>
        {
            var load = cut.Load(intoCutS) * unrest(intoCutS);
            var step = (1 + firstTurns + spindleHz * intoCutS) % 1 * CutterRevolution.Steps;
            var before = (int)step;
            var after = (before + 1) % CutterRevolution.Steps;
            for (var axis = 0; axis < forces.Length; axis++)
                values[axis] = load * double.Lerp(forces[axis][before], forces[axis][after], step - before);
        };
    }
}
