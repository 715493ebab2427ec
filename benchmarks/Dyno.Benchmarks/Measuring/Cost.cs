using System.Diagnostics;

namespace Dyno.Benchmarks.Measuring;

/// <summary>
/// What some work took. CPU time is user plus system; the peak is the resident memory of the whole process.
/// </summary>
internal sealed record Cost(double WallS, double CpuS, double PeakMb)
{
    /// <summary>Starts to measure a process that is running. The function gives the cost since then.</summary>
    public static Func<Cost> Watch(Process process)
    {
        process.Refresh();
        var clock = Stopwatch.StartNew();
        var before = process.TotalProcessorTime;
        return () =>
        {
            process.Refresh();
            return new(
                clock.Elapsed.TotalSeconds,
                (process.TotalProcessorTime - before).TotalSeconds,
                process.PeakWorkingSet64 / 1e6
            );
        };
    }

    public override string ToString() => Invariant($"{WallS:0.00} s, CPU {CpuS:0.00} s, {PeakMb:0} MB");
}
