using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>A pass on a lathe. Its channels are Fc and Ft.</summary>
internal sealed class TurningModel : CutModel
{
    public TurningModel(PlannedCut plan, Material material)
        : base(plan)
    {
        plan.Check();
        ChipType = plan.ChipType ?? material.ChipType;

        var geometry = new CutGeometry(Conditions);
        var rake = geometry.Rake!.Value;
        FeedMm = geometry.Feed!.Value;
        UncutMm = geometry.Uncut!.Value;
        SpeedMMin = geometry.Speed!.Value;
        SpindleHz = geometry.Rpm!.Value / 60;
        (Fc, Ft) = plan.Forces ?? material.Forces(rake, UncutMm, geometry.Width!.Value, SpeedMMin);
        ShearAngleDeg = geometry.KnownShearAngle ?? ShearAngle(rake, material);
        ChipMm = UncutMm / Orthogonal.ChipRatio(ShearAngleDeg, rake);
    }

    public ChipType ChipType { get; }

    public override double FeedMm { get; }

    public double UncutMm { get; }

    public double SpeedMMin { get; }

    public double SpindleHz { get; }

    public double Fc { get; }

    public double Ft { get; }

    public double ShearAngleDeg { get; }

    public double ChipMm { get; }

    public override CutSignal Start(ScheduledCut cut, double rateHz, Random random)
    {
        var fluctuation = new Fluctuation(this, rateHz, random);
        return (intoCutS, values) =>
        {
            var load = cut.Load(intoCutS);
            var departure = fluctuation.Next(intoCutS);
            values[0] = Fc * load * (1 + departure.Fc);
            values[1] = Ft * load * (1 + departure.Ft);
        };
    }

    private double ShearAngle(double rake, Material material)
    {
        // A negative Fc stands for a dynamometer mounted the other way round, which does not change the chip.
        var frictionAngle = rake + Angle.Atan2(Fc < 0 ? -Ft : Ft, Math.Abs(Fc));
        var steepest = Math.Min(90, 90 + rake);
        var angle = ShearModels.MerchantModified(rake, frictionAngle, material.MerchantConstantDeg);
        return Math.Clamp(angle, 0.01 * steepest, 0.99 * steepest);
    }
}
