using System.Text;
using CsCheck;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using Microsoft.Data.Sqlite;

namespace Dyno.Tests.Acquire;

public sealed class BackPressureTests
{
    private const int Channels = 200;

    [Fact]
    public async Task With_the_writer_and_the_port_queue_full_every_sample_is_stored_or_counted_as_lost()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder["store"]);
        var rig = new RigSettings { Map = "counter=1,fc=2", RateHz = 1000 };
        var live = new LiveRig(RigMode.Port, "wide", rig);
        var port = new CountingPort();
        var source = new PortSource("wide", () => port, Protocol.CreateDecoder("text"), TimeProvider.System)
        {
            QueueBytes = 1 << 20,
        };
        using var recorder = new PortRecorder(store, source, new RecordingOrigin("wide", SourceKind.Port), rig, live);
        var running = Task.Factory.StartNew(() => recorder.Run(default), TaskCreationOptions.LongRunning);

        port.Send(100);
        await Until(() => live.Monitor.Status.Recording is not null);
        using (
            var other = new SqliteConnection($"Data Source={Path.Combine(store.Folder, Store.FileName)};Pooling=False")
        )
        {
            other.Open();
            using var locked = other.BeginTransaction();
            while (live.Monitor.Status.Queues.Store < 1)
            {
                port.Send(500);
                await Until(() =>
                    live.Monitor.Status is var now && (now.Samples == port.Asked || now.Queues.Store == 1)
                );
            }

            // Twice what the port's queue holds.
            port.Send(5000);
            await Until(() => port.Sent == port.Asked && live.Monitor.StoreProblem is not null);
            Assert.True(live.Monitor.Status.Samples < port.Asked - 4000);
        }

        await Until(() => live.Monitor.Status.Queues is { Port: 0, Store: < 0.5 });
        port.Send(100);
        port.End();
        await running;

        var stored = store.Recordings.Get(recorder.Recordings.Single());
        var gap = Assert.Single(store.Recordings.Open(stored.Id).Gaps(SampleRange.All)).Gap;
        Assert.Equal(GapCause.Overflow, gap.Cause);
        Assert.Equal(port.Asked, stored.Samples + stored.LostSamples);
    }

    [Fact]
    public void While_no_samples_come_few_marks_wait_and_the_last_of_each_kind_is_among_them() =>
        Gen.Enum<MarkKind>()
            .Array[1, 300]
            .Check(kinds =>
            {
                var commands = new RigCommands(new());
                foreach (var (index, kind) in kinds.Index())
                {
                    if (kind == MarkKind.Details)
                        commands.ChangeDetails(details => details with { PlanRow = index });
                    else
                        commands.Press(kind);
                }

                var marks = commands.TakeMarks();
                Assert.InRange(marks.Count, 1, RigCommands.MostWaitingMarks);
                Assert.Equal(kinds.Reverse().Distinct(), marks.Reverse().Select(mark => mark.Kind).Distinct());
                Assert.Equal(
                    Array.LastIndexOf(kinds, MarkKind.Details),
                    marks.LastOrDefault(mark => mark.Details is not null)?.Details!.PlanRow ?? -1
                );
            });

    private static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
            await Task.Delay(2, patience.Token);
    }

    /// <summary>Sends numbered lines when asked, one in each read.</summary>
    private sealed class CountingPort : IPort
    {
        private static readonly string Values = string.Concat(Enumerable.Repeat(",1", Channels));
        private volatile int asked;
        private volatile int sent;
        private volatile bool ended;

        public int Asked => asked;

        public int Sent => sent;

        public void Send(int lines) => asked += lines;

        public void End() => ended = true;

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            if (!SpinWait.SpinUntil(() => ended || sent < asked, timeout))
                return 0;
            if (sent == asked)
                return -1;
            var bytes = Encoding.ASCII.GetBytes(Invariant($"{sent}{Values}\n"), buffer);
            sent++;
            return bytes;
        }

        public void Write(ReadOnlySpan<byte> bytes) { }

        public void Dispose() { }
    }
}
