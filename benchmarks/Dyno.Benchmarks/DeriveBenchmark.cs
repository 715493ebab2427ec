using System.Reactive.Linq;
using System.Reactive.Subjects;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Benchmarks;

/// <summary>
/// R, F, N, Fs, Fn, μ and power of one block, on one thread. Public because BenchmarkDotNet derives from it.
/// </summary>
public class DeriveBenchmark
{
    private const int Samples = Rows.MaxCount;
    private const int RecordingSamples = 10_000_000;

    private readonly ForceBlock block = MakeBlock();
    private ResultBlock? spent;

    /// <summary>Into the last block's columns, as for plots and InfluxDB.</summary>
    [Benchmark]
    public object Kernel() => spent = DeriveKernel.Derive(block, spent);

    /// <summary>Into new columns, as for the live view and exports.</summary>
    [Benchmark]
    public object KernelWithNewColumns() => DeriveKernel.Derive(block);

    /// <summary>The same formulas as a chain of Rx operators that carries single samples.</summary>
    [Benchmark]
    public double RxChain()
    {
        var rake = double.SinCosPi(10 / 180.0);
        var shear = double.SinCosPi(25 / 180.0);
        var sum = 0.0;
        using var samples = new Subject<(double Fc, double Ft)>();
        using var chain = samples
            .Select(s =>
                (s.Fc, s.Ft, F: s.Fc * rake.SinPi + s.Ft * rake.CosPi, N: s.Fc * rake.CosPi - s.Ft * rake.SinPi)
            )
            .Select(s =>
                (
                    s.Fc,
                    s.Ft,
                    s.F,
                    s.N,
                    Fs: s.Fc * shear.CosPi - s.Ft * shear.SinPi,
                    Fn: s.Fc * shear.SinPi + s.Ft * shear.CosPi
                )
            )
            .Select(s =>
                (
                    s.F,
                    s.N,
                    s.Fs,
                    s.Fn,
                    R: Math.Sqrt(s.Fc * s.Fc + s.Ft * s.Ft),
                    Mu: s.F / s.N,
                    Power: s.Fc * (100 / 60.0)
                )
            )
            .Subscribe(results => sum += results.Mu);
        for (var i = 0; i < Samples; i++)
            samples.OnNext((block.Forces[0][i], block.Forces[1][i]));
        return sum;
    }

    internal static async Task RunAsync()
    {
        using var folder = new RunFolder();
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(folder.Path);
        var rates = BenchmarkRunner
            .Run<DeriveBenchmark>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => Samples * 1e9 / report.ResultStatistics!.Median
            );

        static Figure Speed(double rate) => Figure.Of(rate / 1e6, "million samples/s");
        static async Task<double> Numpy(int samples) =>
            (await Finished.PythonAsync("derive.py", Invariant($"{samples}"))).Number;
        void Beside(string name, double rate) =>
            Row.Compare("`derive`: blocks of 8192", Speed(rates[nameof(Kernel)]), name, Speed(rate));
        Beside("numpy, 10 million at once", await Numpy(RecordingSamples));
        Beside("numpy, blocks of 8192", await Numpy(Samples));
        Beside("Rx, a sample at a time", rates[nameof(RxChain)]);
        Row.Report("`derive`: into new columns", Speed(rates[nameof(KernelWithNewColumns)]));
    }

    private static ForceBlock MakeBlock()
    {
        var signal = MadeSignal.Usual;
        var settings = new RigSettings
        {
            Details = new()
            {
                Conditions = new()
                {
                    RakeDeg = 10,
                    ShearAngleDeg = 25,
                    SpeedMMin = 100,
                },
            },
        };
        var setup = new RecordingSetup(
            new ColumnSet([new("fc", "N"), new("ft", "N")], null, null, 1),
            signal.RateHz,
            RateSource.Stated,
            settings
        );
        double[] time = [.. Enumerable.Range(0, Samples).Select(i => 10 + (double)i / signal.RateHz)];
        var noise = new Random(1);
        double[] Force(double levelN) => Array.ConvertAll(time, timeS => signal.Force(levelN, timeS, noise));
        return new ForceBlock(setup, 0, time, [Force(1000), Force(450)]);
    }
}
