using System.Net.ServerSentEvents;
using System.Text.Json;
using CsCheck;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Application.Cuts;
using Dyno.Dashboard.Live;
using Dyno.Storage;

namespace Dyno.Tests.Api;

public class LiveApiTests
{
    private static readonly RecordingSetup Setup = new(
        new ColumnSet([new("fc"), new("ft")], null, null, 1),
        1000,
        RateSource.Stated,
        Server.Rig
    );

    [Fact]
    public async Task A_new_client_gets_the_last_half_minute_and_then_each_peak_and_gap()
    {
        await using var server = new Server(RigMode.Port);
        server.Live.Feed.Show(Block(0, 40_000, i => i == 35_000 ? 5000 : 1000));
        await using var events = await Listen(server.Http);
        var history = await Next(events, "plot");
        Assert.True(history.At("reset").GetBoolean());
        Assert.InRange(history.Numbers("time_s")[0]!.Value, 9.9, 10.1);
        Assert.Equal(5000, history.Numbers("columns.cutting_force_n.max").Max());

        server.Live.Feed.Show(Block(41_000, 20, i => i == 41_007 ? -300 : 1000, afterGap: true));
        var frame = await Next(events, "plot");
        Assert.False(frame.At("reset").GetBoolean());
        Assert.Equal([null, -300], frame.Numbers("columns.cutting_force_n.min"));
        Assert.Equal([true, false], frame.At("gap").Deserialize<bool[]>()!);
    }

    [Fact]
    public async Task The_readout_has_Merchants_angle_and_the_spectrum_the_sine()
    {
        await using var server = new Server(RigMode.Port);
        await using var events = await Listen(server.Http);
        await Next(events, "status");
        var first = 0;
        void Feed() => server.Live.Feed.Show(Block(first += 2000, 2000, i => 1000 + 20 * Math.Sin(Math.Tau * i / 8)));

        Feed();
        var readout = await Next(events, "readout");
        var friction = 10 + double.RadiansToDegrees(Math.Atan(400.0 / 1000));
        Near.Equal(1000, readout.Number("results.cutting_force_n"), 1e-5);
        Near.Equal(45 + (10 - friction) / 2, readout.Number("shear_angle_deg"), 1e-5);
        Assert.Equal(10, readout.Number("rake_deg"));
        await Next(events, "status");
        Feed();
        Near.Equal(125, (await Next(events, "spectrum")).Number("peak.hz"), 0.01);
    }

    [Fact]
    public async Task Cuts_alarms_notices_and_edits_through_another_connection_reach_the_client()
    {
        await using var server = new Server(RigMode.Port);
        server.Live.Feed.Show(server.Import());
        await using var events = await Listen(server.Http);
        Assert.Equal(1, (await Next(events, "cut")).Number("id"));
        server.Live.Feed.Show(new Alarm(AlarmKind.Force, 1, "Too much."));
        Assert.Equal("force", (await Next(events, "alarm")).Text("kind"));
        server.Live.Feed.Warn("one\n\nevent: two");
        Assert.Equal("one\n\nevent: two", (await Next(events, "notice")).Text("message"));

        using (var other = Store.Open(server.Store.Folder))
            other.EditCut(1, new CutEdit { Details = new Dictionary<string, string?> { ["notes"] = "edited" } });
        await Next(events, "cuts-changed");
        await using var later = await Listen(server.Http);
        Assert.Equal("edited", (await Next(later, "cut")).Text("notes"));
    }

    [Fact]
    public async Task Buttons_and_details_become_marks_on_the_next_samples()
    {
        await using var server = new Server(RigMode.Port);
        Near.Equal(
            0.15,
            (await server.Json("PATCH", "/api/live/details", """{ "feed": "0,15" }""")).Number("conditions.feed_mm")
        );
        foreach (var button in new[] { "zero", "start", "stop" })
            (await server.Send("POST", "/api/live/" + button)).EnsureSuccessStatusCode();
        var marks = server.Live.Commands.TakeMarks();
        Assert.Equal([MarkKind.Details, MarkKind.Zero, MarkKind.Start, MarkKind.Stop], marks.Select(mark => mark.Kind));
    }

    [Fact]
    public async Task The_client_past_the_limit_is_refused_and_all_streams_end_cleanly_at_shutdown()
    {
        await using var server = new Server();
        var streams = await Task.WhenAll(Enumerable.Range(0, 32).Select(_ => server.Http.GetStreamAsync("/api/live")));
        await Server.Refused(server.Send("GET", "/api/live"), 429, "32 live clients");
        await server.StopAsync();

        // A stream that the host had to cut off after its time limit would throw here.
        foreach (var stream in streams)
            await stream.CopyToAsync(Stream.Null);
    }

    [Fact]
    public async Task A_stalled_client_holds_a_bounded_queue_and_starts_afresh_when_it_reads_again()
    {
        using var client = new LiveClient(_ => { });
        Lazy<byte[]> everything = new([0]),
            unused = new(() => throw new InvalidOperationException("Made for a stalled client."));
        client.Offer([1], everything);
        for (var i = 0; i < 1000; i++)
            client.Offer([1], unused);
        for (var i = 0; i < LiveClient.Capacity; i++)
            Assert.Equal(Math.Min(i, 1), (await client.NextAsync(default))![0]);
        client.Offer([1], everything);
        Assert.Equal(0, (await client.NextAsync(default))![0]);
    }

    [Fact]
    public void However_the_samples_are_split_the_frames_hold_the_maximum_of_each_20_ms() =>
        Gen.Int[1, 90]
            .Array[1, 30]
            .Check(sizes =>
            {
                static double Force(int i) => i * 7919 % 1000;
                var history = new PlotHistory();
                var shown = new List<double?>();
                var first = 0;
                foreach (var size in sizes)
                {
                    history.Add(Block(first, size, Force));
                    first += size;
                    if (history.Look().News() is not { } frame)
                        continue;
                    if (frame.Reset)
                        shown.Clear();
                    shown.AddRange(frame.Columns.GetValueOrDefault("cutting_force_n")?.Max ?? []);
                }

                Assert.Equal(
                    Enumerable
                        .Range(0, first / 20 * 20)
                        .Select(Force)
                        .Chunk(20)
                        .Select(bucket => (double?)bucket.Max()),
                    shown
                );
            });

    [Fact]
    public async Task The_running_command_streams_a_simulated_cut()
    {
        using var folder = new TempFolder();
        using var dyno = DynoProcess.Start(
            DynoProcess.German,
            "run",
            "--data",
            folder.Path,
            "--urls",
            "http://127.0.0.1:0"
        );
        dyno.WaitFor("Store: ");
        var url = (dyno.Output + dyno.Error)
            .Split()
            .First(word => word.StartsWith("http://", StringComparison.Ordinal));
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(url) };
        await using var events = await Listen(http);
        Assert.True((await Next(events, "cut")).At("simulated").GetBoolean());
    }

    private static ResultBlock Block(int first, int count, Func<int, double> fc, bool afterGap = false)
    {
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(first, count).Select(value)];
        return DeriveKernel.Derive(
            new ForceBlock(Setup, first, Column(i => i / 1000.0), [Column(fc), Column(_ => 400)])
            {
                AfterGap = afterGap,
            }
        );
    }

    private static async Task<IAsyncEnumerator<SseItem<string>>> Listen(HttpClient http) =>
        SseParser
            .Create(await http.GetStreamAsync("/api/live"))
            .EnumerateAsync(new CancellationTokenSource(TimeSpan.FromMinutes(2)).Token)
            .GetAsyncEnumerator();

    private static async Task<JsonElement> Next(IAsyncEnumerator<SseItem<string>> events, string name)
    {
        do
        {
            Assert.True(await events.MoveNextAsync(), $"The stream ended before the event {name}.");
        } while (events.Current.EventType != name);
        return JsonElement.Parse(events.Current.Data);
    }
}
