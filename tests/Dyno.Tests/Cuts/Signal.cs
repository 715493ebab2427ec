using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using MathNet.Numerics.Distributions;

namespace Dyno.Tests.Cuts;

/// <summary>Signals from plain formulas, which share nothing with the simulator.</summary>
internal sealed record Signal(double Seconds, Func<double, double> Fc)
{
    public double RateHz { get; init; } = 1000;

    public double ThrustShare { get; init; } = 0.5;

    public double NoiseN { get; init; } = 0.5;

    public Func<double, double> Zero { get; init; } = _ => 7;

    /// <summary>What the amplifier does to a value, such as clipping it. NaN loses the sample.</summary>
    public Func<double, double, double> Reading { get; init; } = (_, value) => value;

    public int Seed { get; init; } = 1;

    public int BlockSize { get; init; } = 4096;

    /// <summary>0 outside, 1 inside, with straight ramps.</summary>
    public static double Pass(double t, double from, double to, double ramp = 0.1) =>
        Math.Clamp(Math.Min(t - from, to - t) / ramp, 0, 1);

    public static IReadOnlyList<Cut> CutsOf(
        IEnumerable<SourceEvent> source,
        RigSettings? settings = null,
        params (double TimeS, Mark Mark)[] marks
    )
    {
        var tally = new SampleTally();
        var blocks = source.Through(new Timebase(settings ?? new(), tally));
        foreach (var (timeS, mark) in marks)
            blocks = blocks.SelectMany(block => WithMark(block, timeS, mark));
        return new Playback().Run(blocks, tally, CancellationToken.None).Cuts;
    }

    public IReadOnlyList<Cut> Cuts(RigSettings? settings = null, params (double TimeS, Mark Mark)[] marks) =>
        CutsOf(Events(), settings, marks);

    public Cut OnlyCut(RigSettings? settings = null) => Assert.Single(Cuts(settings));

    public IEnumerable<SourceEvent> Events()
    {
        yield return new SourceLayout([new("fc"), new("ft")]) { RateHz = RateHz };
        var random = new Random(Seed);
        var total = (long)Math.Round(Seconds * RateHz);
        for (long first = 0; first < total; first += BlockSize)
        {
            var count = (int)Math.Min(BlockSize, total - first);
            var fc = new double[count];
            var ft = new double[count];
            for (var i = 0; i < count; i++)
            {
                var t = (first + i) / RateHz;
                var force = Fc(t);
                var zero = Zero(t);
                fc[i] = Reading(t, force + zero + NoiseN * Normal.Sample(random, 0, 1));
                ft[i] = Reading(t, force * ThrustShare - zero / 2 + NoiseN * Normal.Sample(random, 0, 1));
            }

            yield return new Rows([fc, ft]);
        }
    }

    public string Csv() =>
        "time,fc,ft\n"
        + string.Concat(
            Events()
                .OfType<Rows>()
                .SelectMany(rows => rows.Columns[0].Zip(rows.Columns[1]))
                .Select((row, i) => Invariant($"{i / RateHz},{row.First:0.###},{row.Second:0.###}\n"))
        );

    private static RawBlock[] WithMark(RawBlock block, double timeS, Mark mark)
    {
        var at = block.Time.IndexAt(timeS);
        if (at == block.Count || block.Time[at] - timeS > 0.5 / block.Setup.RateHz)
            return [block];
        var rest = block.Slice(at, block.Count);
        rest = rest with { Marks = [.. rest.Marks, mark] };
        return at == 0 ? [rest] : [block.Slice(0, at), rest];
    }
}
