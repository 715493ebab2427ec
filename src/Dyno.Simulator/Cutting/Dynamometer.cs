using Dyno.Analysis.Mechanics;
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
    private readonly Sensor[] sensors = SensorsOf(scenario);
    private long nextSample;

    public IEnumerable<Channel> Channels => sensors.Select(sensor => sensor.Channel);

    public IEnumerable<Rows> IdleUntil(double endS) => Until(endS, (_, _) => { });

    public IEnumerable<Rows> Cut(ScheduledCut cut)
    {
        var signal = cut.Model.Start(cut, scenario.RateHz, random);
        var values = new double[sensors.Length];
        return Until(cut.EndS, (time, channels) =>
        {
            for (var i = 0; i < time.Length; i++)
            {
                signal(time[i] - cut.StartS, values);
                for (var channel = 0; channel < values.Length; channel++)
                    channels[channel][i] += values[channel];
            }
        });
    }

    private static Sensor[] SensorsOf(Scenario scenario)
    {
        Sensor First(string name) => new(new(name, "N"), scenario.FcOffsetN, scenario.FcDriftNPerMin);
        Sensor Second(string name) => new(new(name, "N"), scenario.FtOffsetN, scenario.FtDriftNPerMin);
        return scenario.Process switch
        {
            CuttingProcess.Milling =>
            [
                First("ff"),
                Second("ffn"),
                new(new("fp", "N"), scenario.FpOffsetN, scenario.FpDriftNPerMin),
            ],
            CuttingProcess.Drilling =>
            [
                First("ff"),
                new(new("torque", "N·m"), scenario.FtOffsetN, scenario.FtDriftNPerMin, NewtonsPerUnit: 100),
            ],
            _ => [First("fc"), Second("ft")],
        };
    }

    private IEnumerable<Rows> Until(double endS, Action<double[], double[][]> addForces)
    {
        // The margin keeps rounding from adding a sample where the end falls exactly on one.
        var endSample = Math.Ceiling(endS * scenario.RateHz - 1e-6);
        while (nextSample < endSample)
        {
            var time = new double[(int)Math.Min(BlockRows, endSample - nextSample)];
            for (var i = 0; i < time.Length; i++)
                time[i] = nextSample++ / scenario.RateHz;
            var channels = Array.ConvertAll(sensors, sensor => Noise(time.Length, sensor));
            addForces(time, channels);
            foreach (var (sensor, values) in sensors.Zip(channels))
                Measure(time, values, sensor);
            yield return new Rows([time, .. channels]);
        }
    }

    private double[] Noise(int count, Sensor sensor)
    {
        var values = new double[count];
        Normal.Samples(random, values, 0, scenario.NoiseN / sensor.NewtonsPerUnit);
        return values;
    }

    private void Measure(double[] time, double[] force, Sensor sensor)
    {
        var offset = sensor.OffsetN / sensor.NewtonsPerUnit;
        var driftPerS = sensor.DriftNPerMin / 60 / sensor.NewtonsPerUnit;
        var limit = scenario.ClipN / sensor.NewtonsPerUnit ?? double.PositiveInfinity;
        var stepsPerUnit = sensor.NewtonsPerUnit / scenario.QuantumN;
        for (var i = 0; i < force.Length; i++)
        {
            var value = force[i] + offset + driftPerS * time[i];
            // Dividing by 100 gives the double nearest to 123.45; multiplying by 0.01 may not. Adding 0 turns −0 into
            // 0.
            if (double.IsFinite(stepsPerUnit))
                value = Math.Round(value * stepsPerUnit) / stepsPerUnit + 0.0;
            force[i] = Math.Clamp(value, -limit, limit);
        }
    }

    /// <summary>The instrument's flaws are stated in N. On a torque they count as N·cm.</summary>
    private sealed record Sensor(Channel Channel, double OffsetN, double DriftNPerMin, double NewtonsPerUnit = 1);
}
