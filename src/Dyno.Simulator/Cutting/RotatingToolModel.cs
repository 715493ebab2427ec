using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Cutting;

/// <summary>What a milling cutter and a drill have in common.</summary>
internal abstract class RotatingToolModel(PlannedCut plan) : CutModel(plan)
{
    public double DiameterMm => Conditions.DiameterMm!.Value;

    /// <summary>The true speed, which differs a little from the stated one.</summary>
    public double SpindleHz => new CutGeometry(Conditions).Rpm!.Value * (1 + Plan.SpindleError) / 60;

    /// <summary>Each channel's mean in full engagement.</summary>
    public abstract IReadOnlyList<double> Means { get; }

    public abstract double TorqueNM { get; }

    /// <summary>The stretches of full engagement, from the start of the cut.</summary>
    public virtual IReadOnlyList<(double StartS, double EndS)> Engagements =>
        [(Plan.EntryS, Plan.DurationS - Plan.ExitS)];

    /// <summary>The factor by which grain and chatter move the forces, for each sample in turn.</summary>
    protected Func<double, double> Unrest(double rateHz, Random random)
    {
        var grain = new Grain(rateHz, random);
        var phase = Math.Tau * random.NextDouble();
        var amplitude = Plan.ChatterHz is null ? 0 : Plan.ChatterAmplitude;
        var radiansPerS = Math.Tau * Plan.ChatterHz ?? 0;
        return intoCutS => 1 + grain.Next() + amplitude * Math.Sin(radiansPerS * intoCutS + phase);
    }
}
