using System.Numerics;
using System.Runtime.CompilerServices;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Derives R, F, N, Fs, Fn, μ and power for every sample. The common cases restate <see cref="ForceCircle"/> with vector
/// instructions, and a property test holds the two equal; oblique cuts and the rarer models call it for each sample.
/// </summary>
internal static class DeriveKernel
{
    public static ResultBlock Derive(ForceBlock block)
    {
        var cut = new CutGeometry(block.Conditions);
        var columns = new double[]?[ResultBlock.Width];
        double[] Add(SampleResult result) => columns[(int)result] = GC.AllocateUninitializedArray<double>(block.Count);

        var fc = columns[(int)SampleResult.Fc] = block.Forces[0];
        if (cut.Speed is { } speed)
            Scale(fc, Orthogonal.Power(1, speed), Add(SampleResult.Power));
        if ((columns[(int)SampleResult.Ft] = Thrust(block, cut.Approach)) is not { } ft)
            return new ResultBlock(block, columns);

        var r = Add(SampleResult.R);
        Resultant(fc, ft, r);
        var hasShear = cut.KnownShearAngle is not null ? cut.Rake is not null || cut.Inclination == 0 : cut.UsesModel && cut.Rake is not null;
        var (fs, fn) = hasShear ? (Add(SampleResult.Fs), Add(SampleResult.Fn)) : (null, null);
        if (cut.KnownShearAngle is { } phi && hasShear)
            Rotate(fc, ft, phi, fn!, fs!);
        if (cut.Rake is not { } rake)
            return new ResultBlock(block, columns);

        var (f, n, mu) = (Add(SampleResult.F), Add(SampleResult.N), Add(SampleResult.Mu));
        if (cut.Inclination != 0 || (cut.UsesModel && cut.Model != ShearModel.Merchant))
        {
            EachSample(new ResultBlock(block, columns), cut, rake);
        }
        else
        {
            Rotate(fc, ft, rake, f, n);
            Friction(f, n, r, block.AirUpToN, mu);
            if (cut.UsesModel)
                MerchantShear(fc, ft, r, mu, rake, fs!, fn!);
        }

        return new ResultBlock(block, columns);
    }

    /// <summary>The thrust force, measured or from its components; null where they do not give it.</summary>
    public static double[]? Thrust(ForceBlock block, double approach)
    {
        var map = block.Setup.RequireForces();
        double[]? Column(Role role) => map.IndexOf(role) is { } i ? block.Forces[i] : null;
        if (Column(Role.Ft) is { } measured)
            return measured;
        var (ff, fp) = (Column(Role.Ff), Column(Role.Fp));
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
        for (var i = 0; i < x.Length; i += Lanes.Count)
            Lanes.Store(Lanes.Load(x, i) * factor, scaled, i);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Resultant(double[] x, double[] y, double[] resultant)
    {
        for (var i = 0; i < x.Length; i += Lanes.Count)
        {
            var (a, b) = (Lanes.Load(x, i), Lanes.Load(y, i));
            Lanes.Store(Vector.SquareRoot(a * a + b * b), resultant, i);
        }
    }

    /// <summary>Turned by α these are F and N; turned by φ, Fn and Fs.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Rotate(double[] fc, double[] ft, double angle, double[] sinePart, double[] cosinePart)
    {
        var (sin, cos) = (Angle.Sin(angle), Angle.Cos(angle));
        for (var i = 0; i < fc.Length; i += Lanes.Count)
        {
            var (c, t) = (Lanes.Load(fc, i), Lanes.Load(ft, i));
            Lanes.Store(c * sin + t * cos, sinePart, i);
            Lanes.Store(c * cos - t * sin, cosinePart, i);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Friction(double[] f, double[] n, double[] r, double airUpToN, double[] mu)
    {
        for (var i = 0; i < f.Length; i += Lanes.Count)
        {
            var normal = Lanes.Load(n, i);
            var cutting = Vector.GreaterThan(normal, new Vector<double>(1e-9)) & Vector.GreaterThan(Lanes.Load(r, i), new Vector<double>(airUpToN));
            Lanes.Store(Vector.ConditionalSelect(cutting, Lanes.Load(f, i) / normal, new Vector<double>(double.NaN)), mu, i);
        }
    }

    /// <summary>At Merchant's angle Fs = √(R (R − Ft)/2) and Fn = √(R (R + Ft)/2), for Fc > 0.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void MerchantShear(double[] fc, double[] ft, double[] r, double[] mu, double rake, double[] fs, double[] fn)
    {
        // Ft/R at which the angle reaches a negative rake face, φ = 90° + α, and the model has no solution.
        var leastThrust = -Angle.Cos(2 * Math.Min(rake, 0));
        for (var i = 0; i < fc.Length; i += Lanes.Count)
        {
            var (resultant, thrust) = (Lanes.Load(r, i), Lanes.Load(ft, i));
            var solved = Vector.AndNot(Vector.GreaterThan(Lanes.Load(fc, i), Vector<double>.Zero), Vector.AsVectorInt64(Vector.IsNaN(Lanes.Load(mu, i))));
            solved &= Vector.GreaterThan(thrust, resultant * leastThrust);
            var half = Vector.ConditionalSelect(solved, resultant * 0.5, new Vector<double>(double.NaN));
            Lanes.Store(Vector.SquareRoot(half * (resultant - thrust)), fs, i);
            Lanes.Store(Vector.SquareRoot(half * (resultant + thrust)), fn, i);
        }
    }

    private static void EachSample(ResultBlock results, CutGeometry cut, double rake)
    {
        var known = cut.KnownShearAngle;
        for (var i = 0; i < results.Count; i++)
        {
            var circle = ForceCircle.Of(results[SampleResult.Fc]![i], results[SampleResult.Ft]![i], null, rake, cut.Inclination);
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
