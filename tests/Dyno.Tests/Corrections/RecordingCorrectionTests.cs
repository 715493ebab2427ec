using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using Dyno.Tests.Api;
using Dyno.Tests.Influx;
using Dyno.Tests.Verdicts;
using static Dyno.Tests.Corrections.CutCorrectionTests;

namespace Dyno.Tests.Corrections;

public sealed class RecordingCorrectionTests
{
    [Fact]
    public void Cuts_windows_zeros_and_gaps_move_with_their_samples_when_the_rate_is_corrected()
    {
        var signal = Judged.ThreeCuts with
        {
            Zero = t => 7 + 0.3 * t,
            Reading = (t, value) => t is > 9 and < 9.5 ? double.NaN : value,
        };
        using var lab = Bench.With(signal);
        lab.Do("cuts edit 1 --window 4:6 --zero-span 2:2.5");

        var cuts = lab.Do("recordings edit 1 --rate 500");

        Assert.Equal("1: 6-14 501, 2: 24-32 800, 3: 44-52 300", lab.Outline());
        Assert.Equal((8, 12), (cuts[0].Number("steady_start_s"), cuts[0].Number("steady_end_s")));
        Assert.Equal(5, cuts[0].Number("zero_span.to_s"));
        var shown = lab.Do("recordings show 1");
        Assert.Equal((500, 60), (shown.Number("recording.rate_hz"), shown.Number("recording.duration_s")));
        Assert.Equal(19, shown.At("gaps")[0].Number("to_s"));
        Assert.Equal(800, lab.ExportedFc(26, 30), 0.2);
        Assert.Equal(4, lab.Do("recordings edit 1 --rate none")[0].Number("steady_start_s"));
    }

    [Fact]
    public void A_wrong_time_unit_is_corrected_and_undone()
    {
        using var lab = Bench.With();

        var cuts = lab.Do("recordings edit 1 --time-unit ms");

        Assert.Equal(0.012, cuts[1].Number("start_s"), 0.0001);
        Assert.Equal(1e6, lab.Do("recordings")[0].Number("rate_hz"), 1e-3);
        Assert.Equal("Change the time axis of recording 1", lab.Do("undo").Text("description"));
        Assert.Equal(AsImported, lab.Outline());
    }

    [Fact]
    public void Roles_signs_and_gains_change_the_results_and_no_raw_sample()
    {
        using var lab = Bench.With();
        var raw = lab.Export("--recording", "1", "--raw");

        lab.Do("recordings edit 1 --gains ft=4");
        lab.Do("recordings edit 1 --map fc=-ft,ft=fc --gains fc=3");

        Assert.Equal("1: 3-7 -1000, 2: 12-16 -1600, 3: 22-26 -600", lab.Outline());
        Assert.Equal(1500, lab.Do("cuts show 1").Number("results.thrust_force_n"), 0.5);
        Assert.Equal(raw, lab.Export("--recording", "1", "--raw"));
        lab.Do("recordings edit 1 --map none --gains none");
        Assert.Equal(AsImported, lab.Outline());
    }

    [Fact]
    public void A_detection_that_would_remove_cuts_says_so_needs_force_and_spares_a_persons_cut()
    {
        using var lab = Bench.With();
        lab.Do("cuts edit 3 --notes mine");

        var preview = lab.Do("recordings edit 1 --threshold 700 --preview");
        var refused = lab.Try("recordings edit 1 --threshold 700");

        Assert.Equal((1, 3), (preview.At("removed")[0].Number("id"), preview.At("kept")[0].GetInt32()));
        Assert.Equal(2, refused.Status);
        Assert.Contains("Would remove cut 1", refused.Error, StringComparison.Ordinal);
        Assert.Equal(AsImported, lab.Outline());
        lab.Do("recordings edit 1 --threshold 700 --force");
        Assert.Equal("2: 12-16 800, 3: 22-26 300", lab.Outline());
        lab.Do("recordings edit 1 --threshold none");
        Assert.Equal("4: 3-7 500, 2: 12-16 800, 3: 22-26 300", lab.Outline());
    }

    [Fact]
    public void Without_its_window_a_recording_has_its_cuts_and_their_automatic_windows_again()
    {
        using var lab = Bench.With(null, "--window", "13:14");
        lab.Do("cuts edit 1 --notes mine");

        var cuts = lab.Do("recordings edit 1 --window none");

        Assert.Equal("2: 3-7 500, 1: 12-16 800, 3: 22-26 300", lab.Outline());
        Assert.Equal(("mine", false), (cuts[1].Text("notes"), cuts[1].At("window_given").GetBoolean()));
    }

    [Fact]
    public void A_corrected_rake_outlasts_the_one_that_was_set_while_recording()
    {
        using var lab = new Lab();
        using (var store = Store.Open(lab.Data))
        {
            var blocks = Judged.Blocks();
            var wrong = new CutDetails { Conditions = new Conditions { RakeDeg = 20 } };
            blocks[0] = blocks[0] with { Marks = [new Mark(MarkKind.Details, wrong)] };
            using var writer = store.Recordings.Begin(blocks[0].Setup, new("port", SourceKind.Port), new());
            blocks.ForEach(writer.Append);
            writer.Finish();
        }

        lab.Do("recordings edit 1 --rake 6 --threshold 700");
        lab.Do("cuts edit 1 --rake 8");

        var cuts = lab.Do("recordings edit 1 --threshold none").EnumerateArray();
        Assert.Equal([6, 8, 6], cuts.Select(cut => cut.Number("conditions.rake_deg")));
    }

    [SkippableFact]
    public void InfluxDB_follows_each_correction_and_each_undo()
    {
        using var server = RealServer.InfluxDb();
        using var lab = Bench.With();
        string Sent()
        {
            lab.Sync(server.Url).Succeeded();
            Assert.Equal(30_000, server.Number("SELECT sum(samples) FROM force"));
            var lengthNs =
                server.Query("SELECT last(samples) FROM force")[0]["time"].GetInt64()
                - server.Query("SELECT first(samples) FROM force")[0]["time"].GetInt64();
            var cuts = server
                .Query("SELECT * FROM cut")
                .Select(row => Invariant($"{row["cutting_force_n"].GetDouble():0}"));
            var second = server.Number("SELECT median(cutting_force_n) FROM force WHERE cut = '2'");
            return Invariant($"{Math.Ceiling(lengthNs / 1e10)}0 s: {string.Join(' ', cuts)}; {second:0}");
        }

        (string Command, string Sent)[] steps =
        [
            ("cuts", "30 s: 500 800 300; 800"),
            ("cuts edit 1 --span 4:6", "30 s: 500 800 300; 800"),
            ("cuts edit 2 --zero-span 23:25", "30 s: 500 500 300; 500"),
            ("cuts delete 3", "30 s: 500 500; 500"),
            ("recordings edit 1 --rate 500", "60 s: 500 500; 500"),
        ];
        foreach (var (command, sent) in steps)
        {
            lab.Do(command);
            Assert.Equal(sent, Sent());
        }

        foreach (var (_, sent) in steps[..^1].AsEnumerable().Reverse())
        {
            lab.Do("undo");
            Assert.Equal(sent, Sent());
        }
    }
}
