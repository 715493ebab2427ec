using Dyno.Analysis.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Dyno.Simulator.Cutting;

/// <summary>
/// Samples a scenario's forces like a real instrument: noisy, offset, drifting, clipped and quantised.
/// </summary>
internal sealed class Dynamometer(Scenario scenario)
{
    private const int BlockRows = 4096;

    // System.Random does not promise the same sequence in every version of .NET.
    private readonly Random random = new Xoshiro256StarStar(scenario.Seed, threadSafe: false);
    private long nextSample;

    public IEnumerable<Rows> IdleUntil(double endS) => Until(endS, (_, _, _) => { });

    public IEnumerable<Rows> Cut(ScheduledCut cut)
    {
        var fluctuation = new Fluctuation(cut.Model, scenario.RateHz, random);
        return Until(cut.EndS, (time, fc, ft) =>
        {
            for (var i = 0; i < time.Length; i++)
            {
                var intoCutS = time[i] - cut.StartS;
                var load = cut.Load(intoCutS);
                var departure = fluctuation.Next(intoCutS);
                fc[i] += cut.Model.Fc * load * (1 + departure.Fc);
                ft[i] += cut.Model.Ft * load * (1 + departure.Ft);
            }
        });
    }

    private IEnumerable<Rows> Until(double endS, Action<double[], double[], double[]> addForces)
    {
        // The margin keeps rounding from adding a sample where the end falls exactly on one.
        var endSample = Math.Ceiling(endS * scenario.RateHz - 1e-6);
        while (nextSample < endSample)
        {
            var time = new double[(int)Math.Min(BlockRows, endSample - nextSample)];
            for (var i = 0; i < time.Length; i++)
                time[i] = nextSample++ / scenario.RateHz;
            var fc = Noise(time.Length);
            var ft = Noise(time.Length);
            addForces(time, fc, ft);
            Measure(time, fc, scenario.FcOffsetN, scenario.FcDriftNPerMin);
            Measure(time, ft, scenario.FtOffsetN, scenario.FtDriftNPerMin);
            yield return new Rows([time, fc, ft]);
        }
    }

    private double[] Noise(int count)
    {
        var values = new double[count];
        Normal.Samples(random, values, 0, scenario.NoiseN);
        return values;
    }

    private void Measure(double[] time, double[] force, double offsetN, double driftNPerMin)
    {
        var driftNPerS = driftNPerMin / 60;
        var limit = scenario.ClipN ?? double.PositiveInfinity;
        var stepsPerN = 1 / scenario.QuantumN;
        for (var i = 0; i < force.Length; i++)
        {
            var value = force[i] + offsetN + driftNPerS * time[i];
            // Dividing by 100 gives the double nearest to 123.45; multiplying by 0.01 may not. Adding 0 turns −0 into
            // 0.
            if (double.IsFinite(stepsPerN))
                value = Math.Round(value * stepsPerN) / stepsPerN + 0.0;
            force[i] = Math.Clamp(value, -limit, limit);
        }
    }
}
