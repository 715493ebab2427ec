using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Derives R, F, N, Fs, Fn, μ and power for every sample. The common cases restate <see cref="ForceCircle"/> with
/// vector instructions, and a property test holds the two equal; oblique cuts and the rarer models call it for each
/// sample.
/// </summary>
internal static class DeriveKernel
{
    /// <param name="block">The forces.</param>
    /// <param name="spent">
    /// Results that nobody will read again. Their columns, still in the cache, are written over.
    /// </param>
    public static ResultBlock Derive(ForceBlock block, ResultBlock? spent = null)
    {
        if (block.Setup.Forces is { Process: not CuttingProcess.Turning } map)
        {
            return RotatingToolKernel.Derive(block, map);
        }

        var cut = new CutGeometry(block.Conditions);
        var columns = new double[]?[ResultBlock.Width];
        double[] Add(SampleResult result) =>
            columns[(int)result] =
                spent?[result] is { } old && old.Length == block.Count
                    ? old
                    : GC.AllocateUninitializedArray<double>(block.Count);

        var results = new ResultBlock(block, columns);
        var fc = columns[(int)SampleResult.Fc] = block.Forces[0];
        if (cut.Speed is { } speed)
            Scale(fc, Orthogonal.Power(1, speed), Add(SampleResult.Power));
        if ((columns[(int)SampleResult.Ft] = Thrust(block, cut.Approach)) is null)
            return results;

        Add(SampleResult.R);
        if (cut.Rake is not null)
            Array.ForEach([SampleResult.F, SampleResult.N, SampleResult.Mu], result => Add(result));
        var hasShear = cut.KnownShearAngle is not null
            ? cut.Rake is not null || cut.Inclination == 0
            : cut.UsesModel && cut.Rake is not null;
        if (hasShear)
            Array.ForEach([SampleResult.Fs, SampleResult.Fn], result => Add(result));

        if (cut.Rake is { } rake && (cut.Inclination != 0 || (cut.UsesModel && cut.Model != ShearModel.Merchant)))
        {
            EachSample(results, cut, rake);
        }
        else
        {
            Lanes.Cover(columns, block.Count, part =>
                InLanes(part, cut.Rake ?? 0, cut.KnownShearAngle, block.AirUpToN)
            );
        }
        return results;
    }

    /// <summary>True when two sets of conditions are sure to give each sample the same results.</summary>
    public static bool TreatsAlike(Conditions one, Conditions other)
    {
        static object? Inputs(CutGeometry cut) =>
            cut.Inclination != 0 || (cut.UsesModel && cut.Model != ShearModel.Merchant)
                ? null
                : (
                    cut.Speed,
                    cut.Process == CuttingProcess.Drilling ? cut.Rpm : null,
                    cut.Approach,
                    cut.Rake,
                    cut.KnownShearAngle,
                    cut.UsesModel
                );
        return Inputs(new CutGeometry(one))?.Equals(Inputs(new CutGeometry(other))) == true;
    }

    /// <summary>The thrust force, measured or from its components; null where they do not give it.</summary>
    public static double[]? Thrust(ForceBlock block, double approach)
    {
        var map = block.Setup.RequireForces();
        double[]? Column(Role role) => map.IndexOf(role) is { } i ? block.Forces[i] : null;
        if (Column(Role.Ft) is { } measured)
            return measured;
        var ff = Column(Role.Ff);
        var fp = Column(Role.Fp);
        if (Turning.ThrustForce(ff is null ? null : 1, fp is null ? null : 1, approach) is not { } factor)
            return null;
        var thrust = GC.AllocateUninitializedArray<double>(block.Count);
        if (ff is not null && fp is not null)
            Resultant(ff, fp, thrust);
        else
            Scale(ff ?? fp!, factor, thrust);
        return thrust;
    }

    [MethodImpl(Lanes.Hot)]
    private static void Scale(double[] x, double factor, double[] scaled)
    {
        Span<Vector<double>> from = Lanes.Whole(x),
            to = Lanes.Whole(scaled);
        for (var i = 0; i < from.Length; i++)
            to[i] = from[i] * factor;
        for (var i = from.Length * Lanes.Count; i < x.Length; i++)
            scaled[i] = x[i] * factor;
    }

    [MethodImpl(Lanes.Hot)]
    private static void Resultant(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> resultant)
    {
        for (var i = 0; i < x.Length; i += Lanes.Count)
        {
            var a = Lanes.Load(x, i);
            var b = Lanes.Load(y, i);
            Lanes.Store(Vector.SquareRoot(a * a + b * b), resultant, i);
        }
    }

    /// <summary>
    /// Fills the columns that are there, in one pass. Without <paramref name="phi"/> it takes Merchant's angle.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void InLanes(double[]?[] columns, double rake, double? phi, double airUpToN)
    {
        Span<Vector<double>> Column(SampleResult result) => Lanes.Whole(columns[(int)result]);
        Span<Vector<double>> fc = Column(SampleResult.Fc),
            ft = Column(SampleResult.Ft),
            r = Column(SampleResult.R);
        Span<Vector<double>> f = Column(SampleResult.F),
            n = Column(SampleResult.N),
            mu = Column(SampleResult.Mu);
        Span<Vector<double>> fs = Column(SampleResult.Fs),
            fn = Column(SampleResult.Fn);
        var sinRake = Angle.Sin(rake);
        var cosRake = Angle.Cos(rake);
        var sinPhi = Angle.Sin(phi ?? 0);
        var cosPhi = Angle.Cos(phi ?? 0);

        // Ft/R at which Merchant's angle reaches a negative rake face, φ = 90° + α, and the model has no solution.
        var leastThrust = -Angle.Cos(2 * Math.Min(rake, 0));
        var air = new Vector<double>(airUpToN);
        var unknown = new Vector<double>(double.NaN);
        for (var i = 0; i < fc.Length; i++)
        {
            var c = fc[i];
            var t = ft[i];
            var resultant = r[i] = Vector.SquareRoot(c * c + t * t);
            var friction = c * sinRake + t * cosRake;
            var normal = c * cosRake - t * sinRake;
            var cutting = Vector.GreaterThan(normal, new Vector<double>(1e-9)) & Vector.GreaterThan(resultant, air);
            if (!f.IsEmpty)
            {
                f[i] = friction;
                n[i] = normal;
                mu[i] = Vector.ConditionalSelect(cutting, friction / normal, unknown);
            }
            if (fs.IsEmpty)
                continue;
            if (phi is not null)
            {
                fs[i] = c * cosPhi - t * sinPhi;
                fn[i] = c * sinPhi + t * cosPhi;
                continue;
            }

            // At Merchant's angle Fs = √(R (R − Ft)/2) and Fn = √(R (R + Ft)/2), for Fc > 0.
            var solved =
                cutting & Vector.GreaterThan(c, Vector<double>.Zero) & Vector.GreaterThan(t, resultant * leastThrust);
            var half = Vector.ConditionalSelect(solved, resultant * 0.5, unknown);
            fs[i] = Vector.SquareRoot(half * (resultant - t));
            fn[i] = Vector.SquareRoot(half * (resultant + t));
        }
    }

    private static void EachSample(ResultBlock results, CutGeometry cut, double rake)
    {
        var known = cut.KnownShearAngle;
        for (var i = 0; i < results.Count; i++)
        {
            var circle = ForceCircle.Of(
                results[SampleResult.Fc]![i],
                results[SampleResult.Ft]![i],
                null,
                rake,
                cut.Inclination
            );
            var cutting = circle.Resultant > results.Source.AirUpToN;
            results[SampleResult.R]![i] = circle.Resultant;
            results[SampleResult.F]![i] = circle.F;
            results[SampleResult.N]![i] = circle.N;
            results[SampleResult.Mu]![i] = (cutting ? circle.Mu : null) ?? double.NaN;
            if ((results[SampleResult.Fs], results[SampleResult.Fn]) is not ({ } fs, { } fn))
                continue;
            var phi = known ?? (cutting ? circle.ShearAngle(cut.Model, cut.Given) : null);
            (fs[i], fn[i]) = phi is { } angle ? (circle.Fs(angle), circle.Fn(angle)) : (double.NaN, double.NaN);
        }
    }
}
