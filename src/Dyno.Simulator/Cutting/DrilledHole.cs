using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Simulator.Cutting;

/// <summary>A twist drill with two lips goes through a plate. Its channels are the thrust and the torque.</summary>
internal sealed class DrilledHole : RotatingToolModel
{
    public const int MostPecks = 100;

    /// <summary>From the start of full engagement to its end, as chips pack the flutes.</summary>
    public const double ThrustRise = 0.04;
    public const double TorqueRise = 0.10;

    private const double UsualDiameters = 1.5;

    /// <summary>The chisel edge: its share of the thrust, and of the point's length until it bears all of it.</summary>
    private const double ChiselThrust = 0.4;
    private const double ChiselLength = 0.15;

    /// <summary>Between two pecks, and the part of that in which the forces fall or return.</summary>
    private const double RetractS = 1.2;
    private const double ReleaseS = 0.08;

    private readonly double thrustN;
    private readonly double pointS;
    private readonly double peckS;

    public DrilledHole(PlannedCut plan, Material material)
        : base(plan)
    {
        plan.CheckTool();
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Conditions.PointAngleDeg!.Value / 2));
        var radiusMm = DiameterMm / 2;
        var chipMm = FeedMm / 2 * sin;
        var lipsMm = DiameterMm / sin;
        thrustN = material.Kf11 * lipsMm * Math.Pow(chipMm, 1 - material.Mf);
        // Each lip's force acts at half the radius.
        TorqueNM = material.Kc11 * lipsMm * Math.Pow(chipMm, 1 - material.Mc) * radiusMm / 2000;

        var pointMm = radiusMm * cos / sin;
        var plateMm = Conditions.LengthMm ?? Math.Max(UsualDiameters * DiameterMm, 2 * pointMm);
        if (plateMm <= pointMm)
        {
            throw new InputException(
                "cut-too-short",
                $"{Say.Setting("length")} is {plateMm:G4} mm, but the simulator needs a hole deeper than the drill's "
                    + $"point of {pointMm:G4} mm."
            );
        }

        // Even a flat drill needs a revolution to take its full chip.
        pointS = Math.Max(pointMm / FeedMm, 1) / SpindleHz;
        peckS = (plateMm - pointMm) / FeedMm / SpindleHz / plan.Pecks;
        Plan = plan with
        {
            EntryS = pointS,
            ExitS = pointS,
            DurationS = 2 * pointS + plan.Pecks * (peckS + RetractS) - RetractS,
        };
    }

    public override double FeedMm => Conditions.FeedMm!.Value;

    public override IReadOnlyList<double> Means => [thrustN, TorqueNM];

    public override double TorqueNM { get; }

    public override IReadOnlyList<(double StartS, double EndS)> Engagements =>
        [
            .. Enumerable
                .Range(0, Plan.Pecks)
                .Select(peck => pointS + peck * (peckS + RetractS))
                .Select(startS => (startS, startS + peckS)),
        ];

    public override CutSignal Start(ScheduledCut cut, double rateHz, Random random)
    {
        var unrest = Unrest(rateHz, random);
        var phase = Math.Tau * random.NextDouble();
        var radiansPerS = Math.Tau * SpindleHz;
        return (intoCutS, values) =>
        {
            var ripple = Plan.RunOut * Math.Sin(radiansPerS * intoCutS + phase);
            var (fedS, contact) = Progress(intoCutS);
            var load = cut.ToolState(intoCutS) * contact * (unrest(intoCutS) + ripple);

            // The shares of the radius that have entered the plate and left it.
            var fullS = Plan.Pecks * peckS;
            var entered = Math.Clamp(fedS / pointS, 0, 1);
            var left = Math.Clamp((fedS - fullS) / pointS - 1, 0, 1);
            var chisel = Math.Min(1, entered / ChiselLength) - Math.Min(1, left / ChiselLength);
            var pastMiddle = Math.Clamp((fedS - pointS) / fullS, 0, 1) - 0.5;
            var thrust = ChiselThrust * chisel + (1 - ChiselThrust) * (entered - left);
            values[0] = load * thrustN * thrust * (1 + ThrustRise * pastMiddle);
            values[1] = load * TorqueNM * (entered * entered - left * left) * (1 + TorqueRise * pastMiddle);
        };
    }

    /// <summary>How long the drill has been fed into the work, and how firmly it touches, from 0 to 1.</summary>
    private (double FedS, double Contact) Progress(double intoCutS)
    {
        var peck = Math.Clamp(Math.Floor((intoCutS - pointS) / (peckS + RetractS)), 0, Plan.Pecks - 1);
        var fedS = intoCutS - peck * RetractS;
        var retractedS = fedS - pointS - (peck + 1) * peckS;
        return retractedS <= 0 || peck == Plan.Pecks - 1
            ? (fedS, 1)
            : (fedS - retractedS, Math.Max(0, 1 - Math.Min(retractedS, RetractS - retractedS) / ReleaseS));
    }
}
