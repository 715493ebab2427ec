using System.Numerics;
using Dyno.Analysis.Mechanics;
using MathNet.Numerics.IntegralTransforms;

namespace Dyno.Simulator.Cutting;

/// <summary>
/// An end mill's forces over one revolution, summed over teeth and axial slices. It uses none of the analysis'
/// formulas, so each checks the other. A tooth's angle counts from the normal to the feed.
/// </summary>
internal sealed class CutterRevolution
{
    public const int Steps = 4096;

    private const double StepRad = Math.Tau / Steps;
    private const int MostSlices = 256;

    private readonly double feedMm;
    private readonly double entryRad;
    private readonly double exitRad;

    /// <summary>How far each tooth stands out from the nominal radius.</summary>
    private readonly double[] proudMm;

    public CutterRevolution(Conditions conditions, PlannedCut plan, EdgeCoefficients coefficients)
    {
        feedMm = conditions.ToothFeedMm!.Value;
        var radiusMm = conditions.DiameterMm!.Value / 2;
        var arcRad = Math.Acos(Math.Max(-1, 1 - conditions.RadialWidthMm!.Value / radiusMm));
        entryRad = conditions.Direction == MillingDirection.Up ? 0 : Math.PI - arcRad;
        exitRad = entryRad + arcRad;

        proudMm = new double[(int)conditions.Teeth!.Value];
        for (var tooth = 0; tooth < proudMm.Length; tooth++)
            proudMm[tooth] = plan.RunOut * feedMm * Math.Cos(Math.Tau * tooth / proudMm.Length);
        proudMm[^1] -= plan.ChippedTooth * feedMm;

        var depthMm = conditions.DepthMm!.Value;
        var lagRad = depthMm * Math.Tan(double.DegreesToRadians(plan.HelixDeg)) / radiusMm;
        var perMm = OneSlice(coefficients);
        Forces = [.. perMm[..3].Select(force => OverSlices(force, depthMm, lagRad))];
        MeanTangentialN = perMm[3].Average() * depthMm;
    }

    /// <summary>Along the feed, normal to it and along the axis, at each step of the first tooth's tip.</summary>
    public double[][] Forces { get; }

    public double MeanTangentialN { get; }

    /// <summary>The forces behind an amplifier's anti-alias filter of second order, without its delay.</summary>
    public double[][] Filtered(double cornerHarmonic) => Array.ConvertAll(Forces, force =>
        {
            var spectrum = Array.ConvertAll(force, value => new Complex(value, 0));
            Fourier.Forward(spectrum);
            for (var i = 0; i < Steps; i++)
                spectrum[i] /= Math.Sqrt(1 + Math.Pow(Math.Min(i, Steps - i) / cornerHarmonic, 4));
            Fourier.Inverse(spectrum);
            return Array.ConvertAll(spectrum, value => value.Real);
        });

    /// <summary>The helix makes each slice meet the work later than the one below it.</summary>
    private static double[] OverSlices(double[] perMm, double depthMm, double lagRad)
    {
        var slices = (int)Math.Clamp(lagRad / StepRad, 1, MostSlices);
        var sum = new double[Steps];
        for (var slice = 0; slice < slices; slice++)
        {
            var lagSteps = (int)(Math.Round(lagRad * (slice + 0.5) / slices / StepRad) % Steps);
            for (var step = 0; step < Steps; step++)
                sum[(step + lagSteps) % Steps] += perMm[step] * depthMm / slices;
        }

        return sum;
    }

    /// <summary>The three forces and the tangential one on the slice at the tip, in N for each mm of depth.</summary>
    private double[][] OneSlice(EdgeCoefficients k)
    {
        double[][] sums = [new double[Steps], new double[Steps], new double[Steps], new double[Steps]];
        for (var tooth = 0; tooth < proudMm.Length; tooth++)
        {
            for (var step = 0; step < Steps; step++)
            {
                var behindRad = Math.Tau * tooth / proudMm.Length;
                var angle = Math.IEEERemainder(step * StepRad - behindRad - Math.PI / 2, Math.Tau) + Math.PI / 2;

                // A step at the end of the arc counts by its share, which keeps the means exact.
                var insideRad = Math.Min(exitRad, angle + StepRad / 2) - Math.Max(entryRad, angle - StepRad / 2);
                if (insideRad <= 0)
                    continue;
                var share = insideRad / StepRad;
                var (sin, cos) = Math.SinCos(angle);
                var chipMm = Chip(tooth, feedMm * sin);
                var tangential = share * (k.Ktc * chipMm + k.Kte);
                var radial = share * (k.Krc * chipMm + k.Kre);
                sums[0][step] -= tangential * cos + radial * sin;
                sums[1][step] += tangential * sin - radial * cos;
                sums[2][step] += share * (k.Kac * chipMm + k.Kae);
                sums[3][step] += tangential;
            }
        }

        return sums;
    }

    /// <summary>A tooth takes what the teeth before it have left, so a short one passes its chip to the next.</summary>
    private double Chip(int tooth, double advanceMm)
    {
        var chipMm = double.PositiveInfinity;
        for (var back = 1; back <= proudMm.Length; back++)
        {
            var earlier = (tooth - back + proudMm.Length) % proudMm.Length;
            chipMm = Math.Min(chipMm, back * advanceMm + proudMm[tooth] - proudMm[earlier]);
        }

        return Math.Max(0, chipMm);
    }
}
