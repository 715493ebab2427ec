using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Tests.Cuts;
using MathNet.Numerics.Distributions;

namespace Dyno.Tests.Processes;

/// <summary>Thrust and torque from the width that the lips cut at each depth, without the simulator.</summary>
internal sealed record MadeHole
{
    public const double StartS = 2;
    private const double RateHz = 1000;
    private const double RetractS = 0.05;

    public double DiameterMm { get; init; } = 10;

    public double Rpm { get; init; } = 800;

    public double FeedMm { get; init; } = 0.2;

    public double ThrustN { get; init; } = 1800;

    public double TorqueNM { get; init; } = 6.2;

    /// <summary>Where the point's tip stops in each peck. A smaller depth than the last begins another hole.</summary>
    public double[] DepthsMm { get; init; } = [15];

    public double PlateMm { get; init; } = 1000;

    public double PauseS { get; init; } = 2;

    public double ChiselShare { get; init; } = 0.45;

    /// <summary>As a share of the torque, for each mm.</summary>
    public double TorqueRise { get; init; }

    public double Noise { get; init; } = 0.005;

    /// <summary>Multiplies both loads, by the time.</summary>
    public Func<double, double> Factor { get; init; } = _ => 1;

    public double PointMm => DiameterMm / 2 / Math.Tan(59 * Math.PI / 180);

    public double FeedMmS => FeedMm * Rpm / 60;

    public RigSettings Bare { get; } =
        new() { Details = new() { Conditions = new() { Process = CuttingProcess.Drilling } } };

    public RigSettings Settings =>
        new()
        {
            Details = new()
            {
                Conditions = Bare.Details.Conditions with
                {
                    DiameterMm = DiameterMm,
                    Rpm = Rpm,
                    FeedMm = FeedMm,
                    PointAngleDeg = 118,
                },
            },
        };

    public IReadOnlyList<Cut> Cuts(RigSettings? settings = null, string columns = "Fz,Mz") =>
        Signal.CutsOf(Events(columns), settings ?? Settings);

    public IEnumerable<SourceEvent> Events(string columns = "Fz,Mz")
    {
        var rows = Rows();
        var names = columns.Split(',');
        yield return new SourceLayout([.. names.Select(name => new Channel(name))]) { RateHz = RateHz };
        yield return new Rows([.. names.Select(name => rows.Select(row => row[name == "Fz" ? 0 : 1]).ToArray())]);
    }

    public string Csv(string heading = "time,Fz,Mz", double torqueUnit = 1) =>
        $"{heading}\n"
        + string.Concat(
            Rows().Select((row, i) => Invariant($"{i / RateHz},{row[0]:0.###},{row[1] / torqueUnit:G7}\n"))
        );

    private List<double[]> Rows()
    {
        var random = new Random(1);
        var rows = new List<double[]>();
        void Add(double seconds, Func<double, (double Thrust, double Torque)> shares)
        {
            for (var i = 0; i < seconds * RateHz; i++)
            {
                var (thrust, torque) = shares(i / RateHz);
                var factor = Factor(rows.Count / RateHz);
                rows.Add([
                    ThrustN * (factor * thrust + 0.01 + Normal.Sample(random, 0, Noise)),
                    TorqueNM * (factor * torque - 0.02 + Normal.Sample(random, 0, Noise)),
                ]);
            }
        }

        Add(StartS, _ => (0, 0));
        var reached = 0.0;
        foreach (var depth in DepthsMm)
        {
            var from = depth > reached ? reached : 0;
            Add((depth - from) / FeedMmS, t => Shares(from + t * FeedMmS, Math.Min(1, t / RetractS)));
            Add(RetractS, t => Shares(depth, 1 - t / RetractS));
            Add(PauseS, _ => (0, 0));
            reached = depth;
        }

        Add(StartS, _ => (0, 0));
        return rows;
    }

    private (double Thrust, double Torque) Shares(double depth, double contact)
    {
        var outer = Math.Clamp(depth / PointMm, 0, 1);
        var inner = Math.Clamp((depth - PlateMm) / PointMm, 0, 1);
        var chisel = Math.Clamp(outer / 0.1, 0, 1) - Math.Clamp(inner / 0.1, 0, 1);
        var thrust = ChiselShare * chisel + (1 - ChiselShare) * (outer - inner);
        return (contact * thrust, contact * (outer * outer - inner * inner) * (1 + TorqueRise * depth));
    }
}
