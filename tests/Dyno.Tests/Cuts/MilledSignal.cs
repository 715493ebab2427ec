using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using MathNet.Numerics.Distributions;

namespace Dyno.Tests.Cuts;

/// <summary>One milling pass between two stretches of air, summed over slices of each tooth.</summary>
internal sealed record MilledSignal(int Teeth, double Rpm, double RadialWidth, MillingDirection Direction)
{
    public const double Diameter = 16;
    private const double Depth = 3;
    private const double AirS = 1.5;
    private const int Slices = 8;

    public double RateHz { get; init; } = 5000;

    public double CutS { get; init; } = 3;

    public double ToothFeed { get; init; } = 0.08;

    public double HelixDeg { get; init; } = 30;

    /// <summary>A factor on a tooth's force, by its number and the time.</summary>
    public Func<int, double, double> Factor { get; init; } = (_, _) => 1;

    /// <summary>Added to Ff, by the sample's number.</summary>
    public Func<int, double> Fault { get; init; } = _ => 0;

    public Conditions Conditions =>
        new()
        {
            Process = CuttingProcess.Milling,
            Teeth = Teeth,
            Rpm = Rpm,
            DiameterMm = Diameter,
            DepthMm = Depth,
            RadialWidthMm = RadialWidth,
            ToothFeedMm = ToothFeed,
            Direction = Direction,
        };

    public double MeanTangentialN =>
        Teeth * Depth / Math.Tau * (800 * ToothFeed * (Math.Cos(Entry) - Math.Cos(Entry + Sweep)) + 25 * Sweep);

    public double MeanAxialN =>
        Teeth * Depth / Math.Tau * (150 * ToothFeed * (Math.Cos(Entry) - Math.Cos(Entry + Sweep)) + 8 * Sweep);

    private double Sweep => Math.Acos(1 - 2 * RadialWidth / Diameter);

    private double Entry => Direction == MillingDirection.Down ? Math.PI - Sweep : 0;

    public static RigSettings Rig(Conditions conditions) => new() { Details = new() { Conditions = conditions } };

    public Cut OnlyCut(Conditions? stated = null) => OnlyCut(Rig(stated ?? Conditions));

    public Cut OnlyCut(RigSettings rig) => Assert.Single(Signal.CutsOf(Events(), rig));

    /// <summary>Ff, Ffn and Fp when the first tooth stands at this angle at half the depth.</summary>
    public double[] At(double angle, double timeS = 0)
    {
        var lag = 2 * Depth * Math.Tan(double.DegreesToRadians(HelixDeg)) / Diameter;
        var forces = new double[3];
        for (var tooth = 0; tooth < Teeth; tooth++)
        {
            var depth = Depth / Slices * Factor(tooth, timeS);
            for (var slice = 0; slice < Slices; slice++)
            {
                var turned = angle - Math.Tau * tooth / Teeth - lag * ((slice + 0.5) / Slices - 0.5);
                var theta = turned - Math.Tau * Math.Floor(turned / Math.Tau);
                if (theta < Entry || theta >= Entry + Sweep)
                    continue;
                var (sin, cos) = Math.SinCos(theta);
                var tangential = depth * (800 * ToothFeed * sin + 25);
                var radial = depth * (300 * ToothFeed * sin + 20);
                forces[0] += -tangential * cos - radial * sin;
                forces[1] += tangential * sin - radial * cos;
                forces[2] += depth * (150 * ToothFeed * sin + 8);
            }
        }

        return forces;
    }

    public IEnumerable<SourceEvent> Events()
    {
        yield return new SourceLayout([new("ff"), new("ffn"), new("fp")]) { RateHz = RateHz };
        foreach (var rows in Samples().Chunk(1000))
        {
            yield return new Rows([
                .. Enumerable.Range(0, 3).Select(force => rows.Select(row => row[force]).ToArray()),
            ]);
        }
    }

    public string Csv() =>
        "time,ff,ffn,fp\n"
        + string.Concat(
            Samples().Select((row, i) => Invariant($"{i / RateHz},{row[0]:0.##},{row[1]:0.##},{row[2]:0.##}\n"))
        );

    private IEnumerable<double[]> Samples()
    {
        var random = new Random(1);
        for (var i = 0; i < (CutS + 2 * AirS) * RateHz; i++)
        {
            var t = i / RateHz;
            var share = Signal.Pass(t, AirS, AirS + CutS, ramp: 0.2);
            var row = Array.ConvertAll(At(1 + Math.Tau * Rpm / 60 * t, t), force =>
                share * force + 5 + 0.02 * t + Normal.Sample(random, 0, 0.5)
            );
            row[0] += Fault(i);
            yield return row;
        }
    }
}
