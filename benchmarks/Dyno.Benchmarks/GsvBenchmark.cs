using System.Diagnostics;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Benchmarks;

/// <summary>The GSV decoder alone, on one thread, fed in reads of 64 KB.</summary>
internal static class GsvBenchmark
{
    private const int Frames = 200_000;
    private const int Runs = 31;

    public static void Run()
    {
        Measure("off");
        Measure("on");
    }

    private static void Measure(string crc)
    {
        var columns = Enumerable
            .Range(1, 8)
            .Select(channel => Enumerable.Range(0, Frames).Select(i => 900 * Math.Sin(i * channel)).ToArray());
        var reads = Encode([.. columns], crc).Chunk(64 * 1024).ToList();
        var rates = new List<double>();
        for (var run = 0; run < Runs; run++)
        {
            var decoder = Protocol.CreateDecoder("gsv");
            var decoded = 0;
            var clock = Stopwatch.StartNew();
            void Count(SourceEvent item) => decoded += (item as Rows)?.Count ?? 0;
            reads.ForEach(read => decoder.Decode(read, Count));
            decoder.Interrupt(Count);
            rates.Add(
                decoded == Frames
                    ? Frames / clock.Elapsed.TotalSeconds
                    : throw new InvalidOperationException("Frames were lost.")
            );
        }

        Row.Report(
            $"`gsv`: decoding eight floats, CRC {crc}",
            Figure.Median(rates.Select(rate => rate / 1e6), "million frames/s")
        );
    }

    public static byte[] Encode(double[][] columns, string crc)
    {
        SourceEvent[] source =
        [
            new SourceLayout([.. Enumerable.Repeat(new Channel(""), 8)]) { RateHz = 12_000 },
            new Rows(columns),
        ];
        var options = new AmplifierOptions
        {
            Dialect = GsvEncoder.Dialect,
            Pace = double.PositiveInfinity,
            Device = new() { Values = new Dictionary<string, string> { ["gsv-crc"] = crc } },
        };
        using var amplifier = new VirtualAmplifier(source, options, TimeProvider.System);
        var bytes = new byte[columns[0].Length * 40];
        return bytes[..amplifier.Read(bytes, TimeSpan.Zero)];
    }
}
