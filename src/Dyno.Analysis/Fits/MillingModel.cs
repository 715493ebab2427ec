using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>Forces in N along the feed, normal to it and along the cutter, and the torque in N·m.</summary>
internal readonly record struct MillingLoad(double Ff, double Ffn, double Fp, double Torque)
{
    /// <summary>The force on an axis, counted as ff, ffn, fp.</summary>
    public double On(int axis) =>
        axis switch
        {
            0 => Ff,
            1 => Ffn,
            _ => Fp,
        };

    public static MillingLoad operator +(MillingLoad a, MillingLoad b) =>
        new(a.Ff + b.Ff, a.Ffn + b.Ffn, a.Fp + b.Fp, a.Torque + b.Torque);

    public static MillingLoad operator *(double factor, MillingLoad load) =>
        new(factor * load.Ff, factor * load.Ffn, factor * load.Fp, factor * load.Torque);
}

/// <summary>
/// The forces of a milling cut by Altintas and Budak's model, with the chip h = fz sin θ. A tooth's angle θ is in
/// radians from the normal to the feed, in the sense of rotation, and it cuts from Entry to Exit. Lengths are in mm.
/// </summary>
internal sealed record MillingModel(
    int Teeth,
    double Diameter,
    double Depth,
    double ToothFeed,
    double Entry,
    double Exit
)
{
    /// <summary>A cut this near the full diameter is a slot, in which the direction has no meaning.</summary>
    private const double SlotShare = 0.999;

    public double HelixDeg { get; init; }

    /// <summary>What the conditions lack for the model, or null.</summary>
    public static Wording? WhatIsMissing(Conditions given) =>
        given switch
        {
            { Teeth: null } => $"no number of teeth (give {Say.Setting("teeth")})",
            { DiameterMm: null } => $"no diameter of the cutter (give {Say.Setting("diameter")})",
            { ToothFeedMm: null } => $"no feed per tooth (give {Say.Setting("tooth-feed")})",
            { DepthMm: null } => $"no axial depth (give {Say.Setting("depth")})",
            { RadialWidthMm: null } =>
                $"no radial width (give {Say.Setting("radial-width")}; a slot's is the diameter)",
            { Direction: null } when !IsSlot(given) =>
                $"narrower than the cutter, and up or down milling is not given (give {Say.Setting("direction")})",
            _ => null,
        };

    public static bool IsSlot(Conditions given) => given.RadialWidthMm >= SlotShare * given.DiameterMm;

    /// <summary>Null where <see cref="WhatIsMissing"/> names something.</summary>
    public static MillingModel? Of(Conditions given)
    {
        if (WhatIsMissing(given) is not null)
            return null;
        var diameter = given.DiameterMm!.Value;
        var sweep = IsSlot(given) ? Math.PI : Math.Acos(1 - 2 * given.RadialWidthMm!.Value / diameter);
        var entry = given.Direction == MillingDirection.Down ? Math.PI - sweep : 0;
        return new(
            (int)given.Teeth!.Value,
            diameter,
            given.DepthMm!.Value,
            given.ToothFeedMm!.Value,
            entry,
            entry + sweep
        );
    }

    /// <summary>Over whole revolutions. The helix does not matter to it.</summary>
    public MillingLoad Mean(MillingCoefficients k) => Teeth * Depth / Math.Tau * Integral(k, Entry, Exit);

    /// <summary>Of all teeth together, when the tip of the first stands at this angle.</summary>
    public MillingLoad At(MillingCoefficients k, double angle)
    {
        var sum = default(MillingLoad);
        for (var tooth = 0; tooth < Teeth; tooth++)
            sum += OfTooth(k, angle + tooth * Math.Tau / Teeth);
        return sum;
    }

    private MillingLoad OfTooth(MillingCoefficients k, double angle)
    {
        var tip = angle - Math.Tau * Math.Floor(angle / Math.Tau);

        // The top of a helical edge trails its tip by this angle.
        var lag = 2 * Depth * Math.Tan(double.DegreesToRadians(HelixDeg)) / Diameter;
        if (lag < 1e-6)
            return tip >= Entry && tip < Exit ? Depth * PerDepth(k, tip) : default;

        var wholeTurns = Math.Floor(lag / Math.Tau);
        var rest = lag - wholeTurns * Math.Tau;
        var sum = wholeTurns * Integral(k, Entry, Exit);
        foreach (var end in (ReadOnlySpan<double>)[tip, tip + Math.Tau])
        {
            var from = Math.Max(Entry, end - rest);
            var to = Math.Min(Exit, end);
            if (to > from)
                sum += Integral(k, from, to);
        }

        return Depth / lag * sum;
    }

    private MillingLoad PerDepth(MillingCoefficients k, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        var chip = ToothFeed * sin;
        var tangential = k.Ktc * chip + k.Kte;
        var radial = k.Krc * chip + k.Kre;
        return new(
            -tangential * cos - radial * sin,
            tangential * sin - radial * cos,
            k.Kac * chip + k.Kae ?? 0,
            tangential * Diameter / 2000
        );
    }

    /// <summary>Of <see cref="PerDepth"/> over the angle.</summary>
    private MillingLoad Integral(MillingCoefficients k, double from, double to)
    {
        var ofSin = Math.Cos(from) - Math.Cos(to);
        var ofCos = Math.Sin(to) - Math.Sin(from);
        var ofSinCos = (Math.Cos(2 * from) - Math.Cos(2 * to)) / 4;
        var ofSinSquared = (to - from) / 2 - (Math.Sin(2 * to) - Math.Sin(2 * from)) / 4;
        return new(
            -ToothFeed * (k.Ktc * ofSinCos + k.Krc * ofSinSquared) - k.Kte * ofCos - k.Kre * ofSin,
            ToothFeed * (k.Ktc * ofSinSquared - k.Krc * ofSinCos) + k.Kte * ofSin - k.Kre * ofCos,
            k.Kac * ToothFeed * ofSin + k.Kae * (to - from) ?? 0,
            (k.Ktc * ToothFeed * ofSin + k.Kte * (to - from)) * Diameter / 2000
        );
    }
}
