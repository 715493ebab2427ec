using System.Diagnostics;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Rigs;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Benchmarks;

/// <summary>
/// GSV frames of eight floats, from memory through all that <c>dyno run</c> does behind its port. The frames, the
/// settings, what is timed and the words of the figures must stay those of the first release's benchmark program.
/// </summary>
internal static class PipelineRun
{
    public const string Command = "pipeline-once";
    public const int RateHz = 48_000;
    public const long Frames = (long)Cuts * FramesPerCut;
    private const int Cuts = 15;
    private const int PeriodS = 20;
    private const int FramesPerCut = RateHz * PeriodS;

    public static void Print()
    {
        var signal = new MadeSignal(RateHz, PeriodS);
        var noise = new Random(1);
        double[] Channel(double levelN) =>
            [.. Enumerable.Range(0, FramesPerCut).Select(i => signal.Force(levelN, (double)i / RateHz, noise))];
        var bytes = GsvBenchmark.Encode(Array.ConvertAll([signal.FcN, 400, 200, 50, 40, 30, 20, 10], Channel), "off");
        GC.Collect();

        using var store = new RunFolder();
        var cost = Record(store.Path, bytes);
        Console.WriteLine(Invariant($"{cost}; {(double)store.StoreBytes / Frames:0.0} bytes a sample"));
    }

    private static Cost Record(string folder, byte[] bytes)
    {
        var rig = new RigSettings
        {
            Map = "fc=1,ff=2,fp=3",
            RateHz = RateHz,
            Details = new()
            {
                Conditions = new()
                {
                    RakeDeg = 10,
                    UncutMm = 0.2,
                    WidthMm = 2,
                    SpeedMMin = 100,
                },
            },
        };
        var source = new PortSource(
            "memory",
            () => new RepeatingPort(bytes, Cuts),
            Protocol.CreateDecoder("gsv"),
            TimeProvider.System
        )
        {
            WaitWhenFull = true,
            QueueBytes = 1 << 20,
        };
        using var self = Process.GetCurrentProcess();
        using var store = Store.Open(folder);
        using var recorder = new PortRecorder(
            store,
            source,
            new RecordingOrigin("memory", SourceKind.Port),
            rig,
            new LiveRig(RigMode.Port, "memory", rig)
        );
        var watch = Cost.Watch(self);
        recorder.Run(CancellationToken.None);
        var cost = watch();

        var id = recorder.Recordings.Single();
        var samples = store.Recordings.Get(id).Samples;
        var cuts = store.Cuts.List(id).Count;
        return (samples, cuts) == (Frames, Cuts)
            ? cost
            : throw new InvalidOperationException(
                Invariant($"The store has {samples} of {Frames} samples and {cuts} of {Cuts} cuts.")
            );
    }

    private sealed class RepeatingPort(byte[] bytes, int times) : IPort
    {
        private long sent;

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            if (sent == (long)times * bytes.Length)
                return -1;
            var rest = bytes.AsSpan((int)(sent % bytes.Length));
            var count = Math.Min(rest.Length, buffer.Length);
            rest[..count].CopyTo(buffer);
            sent += count;
            return count;
        }

        public void Write(ReadOnlySpan<byte> bytes) { }

        public void Dispose() { }
    }
}
