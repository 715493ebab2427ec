using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;
using static Dyno.Tests.Storage.StoreRig;

namespace Dyno.Tests.Storage;

public sealed class RecordingTests : IDisposable
{
    private readonly StoreRig rig = new();

    private RecordingTable Table => rig.Store.Recordings;

    public void Dispose() => rig.Dispose();

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("th-TH")]
    public void A_recording_keeps_its_setup_and_is_listed_the_same_in_any_culture(string culture)
    {
        var settings = new RigSettings
        {
            Name = "Lathe 2",
            Map = "fc=main",
            Calibration = [new("main", new Dictionary<string, double> { ["Fz"] = 2.5 }, 0.25)],
            Details = new() { Conditions = new() { RakeDeg = -6.5 } },
        };
        var columns = new ColumnSet([new("t", "ms"), new("Fz", "V"), new("")], 0, null, 1000);
        var started = new DateTimeOffset(2026, 3, 4, 5, 6, 7, TimeSpan.FromHours(-5));
        var tally = new SampleTally { Simulated = true };
        tally.Reject(3);
        var (json, setup) = Culture.With(culture, () =>
        {
            using var writer = Table.Begin(
                new(columns, 1000, RateSource.Clock, settings) { Started = started },
                new("COM3", SourceKind.Port),
                tally
            );
            writer.Append(Block(0, 1500));
            writer.Finish();
            return (JsonSerializer.Serialize(Table.List(), DynoJson.Options), Table.Open(1).Setup);
        });

        Assert.Equal(
            """
            [{"id":1,"source":"COM3","started":"2026-03-04T05:06:07-05:00","rate_hz":1000,"samples":1500,
            "pruned_samples":0,"rejected_frames":3,"lost_samples":0,"gaps":0,"rate_source":"clock","kind":"port",
            "simulated":true,"rig":"Lathe 2","channels":[{"name":"Fz","unit":"V"},{"name":"ch3","unit":null}],
            "start_s":0,"duration_s":1.5,"state":"complete","detector":"hindsight-1","doubtful":[]}]
            """.ReplaceLineEndings(""),
            json
        );
        Assert.Equal(StoredValue.Json(settings), StoredValue.Json(setup.Settings));
        Assert.Equal((0, 1000, started), (setup.Columns.Time, setup.Columns.TicksPerSecond, setup.Started));
        Assert.Equal([(0, 2.5)], setup.RequireForces().Components[0].Terms);
    }

    [Fact]
    public void Slow_samples_reach_another_reader_unasked_and_share_one_chunk()
    {
        using var other = Store.Open(rig.Store.Folder);
        using var writer = rig.Begin();
        var stored = other.Recordings.Open(writer.Id);
        for (var i = 0; i < 4; i++)
        {
            writer.Append(Block(i, 1));
            Until(() => stored.SampleCount == i + 1);
        }

        AssertSame(Enumerable.Range(0, 4).Select(i => Block(i, 1)), stored.Read(SampleRange.All));
        Assert.Equal(1, rig.Count("chunks"));
    }

    [Fact]
    public async Task Counters_agree_with_samples_while_a_run_and_an_import_write_at_once()
    {
        using var other = Store.Open(rig.Store.Folder);
        using var live = rig.Begin();
        var writing = Task.Run(() =>
        {
            using var import = other.Recordings.Begin(Setup, new("file", SourceKind.File) { Hidden = true }, new());
            for (var i = 0; i < 100; i++)
            {
                import.Append(Block(i * 8192, 8192));
                live.Append(Block(i * 50, 50));
                live.Flush();
            }

            import.Finish();
        });
        while (!writing.IsCompleted)
        {
            Assert.Equal(
                0,
                rig.Count("recordings WHERE samples != (SELECT total(samples) FROM chunks WHERE recording = id)")
            );
            Assert.Equal(0, other.Recordings.Open(live.Id).Read(SampleRange.All).Sum(block => block.Count) % 50);
            await Task.Delay(5);
        }

        await writing;
        Assert.Equal([5000, 819_200], Table.List().Select(info => info.Samples));
        Assert.Equal(819_200, Table.Open(2).Read(SampleRange.All).Sum(block => block.Count));
    }

    [Fact]
    public void A_recording_is_abandoned_only_once_its_writer_is_gone()
    {
        using (var writer = rig.Begin())
        {
            writer.Append(Block(0, 10));
            Assert.Empty(Table.Abandoned());
            Assert.Contains("still being written", Assert.Throws<InputException>(() => Table.Delete(1)).Message);
        }

        Assert.Equal(10, Assert.Single(Table.Abandoned()).Samples);
        Table.MarkInterrupted(1);
        Assert.Empty(Table.Abandoned());
        Assert.Equal(RecordingState.Interrupted, Table.Get(1).State);
        Assert.Null(Table.FindByHash("ab12"));
    }

    [Fact]
    public void An_import_appears_whole_or_not_at_all_and_ids_are_not_reused()
    {
        foreach (var finish in new[] { false, true })
        {
            Assert.Equal(0, rig.Count("recordings") + rig.Count("chunks"));
            using var writer = rig.Begin(hidden: true);
            writer.Append(Block(0, 10));
            writer.Flush();
            Table.RemoveLeftovers();
            Assert.Empty(Table.List());
            Assert.Equal(10, Table.Open(writer.Id).SampleCount);
            if (finish)
                writer.Finish();
        }

        Assert.Equal(2, Table.FindByHash("ab12")?.Id);
    }

    [Fact]
    public void What_a_crash_left_of_an_import_is_removed_by_the_next()
    {
        rig.Record(Block(0, 10));
        rig.Change("UPDATE recordings SET hidden = 1, state = 'recording'");
        using var writer = rig.Begin(hidden: true);
        Assert.Equal(0, rig.Count("recordings WHERE id = 1") + rig.Count("chunks"));
    }

    [Fact]
    public void Deleting_takes_the_cuts_along_and_gives_the_space_back()
    {
        long Pages() => rig.Store.Database.Read(sql => sql.Number("PRAGMA page_count"))!.Value;
        var kept = rig.Record(Block(0, 10));
        var before = Pages();
        rig.Record(Block(0, 400_000));
        rig.Change(
            """
            INSERT INTO cuts (id, recording, first_sample, end_sample, revision, changed, change, cut)
            VALUES (1, 2, 0, 9, 2, '', 1, '{}');
            INSERT INTO cut_revisions (cut, revision, replaced, body) VALUES (1, 1, '', '{}');
            INSERT INTO zeros VALUES (2, 0, 0, '{}')
            """
        );
        Table.Delete(2);
        Assert.Equal(0, rig.Count("cuts") + rig.Count("cut_revisions") + rig.Count("zeros"));
        Assert.Equal(before, Pages());
        Assert.Contains("no recording 2", Assert.Throws<InputException>(() => Table.Get(2)).Message);
        AssertSame([Block(0, 10)], kept.Read(SampleRange.All));
    }

    [Fact]
    public void New_settings_keep_those_they_replace()
    {
        rig.Record(Block(0, 10));
        Table.Reconfigure(1, new RigSettings { LowpassHz = 12.5 });
        Table.Reconfigure(1, new RigSettings { LowpassHz = 40 });
        Assert.Equal(40, Table.Open(1).Setup.LowpassHz);
        Assert.Equal([null, 12.5], Table.EarlierSettings(1).Select(earlier => earlier.Settings.LowpassHz));
    }
}
