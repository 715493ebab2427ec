using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Tests.Api;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;
using Dyno.Tests.Verdicts;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Corrections;

public sealed class CutCorrectionTests
{
    public const string AsImported = "1: 3-7 500, 2: 12-16 800, 3: 22-26 300";

    [Fact]
    public void Split_merge_and_delete_outlast_a_new_detection_and_are_undone_last_first()
    {
        using var lab = Bench.With();

        lab.Do("cuts split 2 --at 14");
        lab.Do("cuts delete 1");
        lab.Do("recordings edit 1");
        Assert.Equal("2: 12-14 800, 4: 14-16 800, 3: 22-26 300", lab.Outline());
        Assert.Equal("edited", lab.Do("cuts merge 4 2").Text("origin"));
        Assert.Equal("2: 12-16 800, 3: 22-26 300", lab.Outline());

        Assert.Equal(
            ["Merge cuts 2 and 4", "Detect the cuts of recording 1 again", "Delete cut 1", "Split cut 2 at 14 s"],
            Enumerable.Range(0, 4).Select(_ => lab.Do("undo").Text("description"))
        );
        Assert.Equal(AsImported, lab.Outline());
        lab.Try("undo").Refused("nothing to undo");
    }

    [Fact]
    public void A_cut_with_every_correction_given_back_is_the_detectors_again()
    {
        using var lab = Bench.With();
        var found = lab.Do("cuts show 1");

        var cut = lab.Do("cuts edit 1 --span 4:6 --window 5:5.2 --zero-span 8:9 --dismiss too-short");
        Assert.Equal((4, 6), (cut.Number("start_s"), cut.Number("end_s")));
        Assert.Equal("[]", cut.At("flags").GetRawText());
        Assert.Equal("too-short", lab.Do("recordings edit 1")[0].At("dismissed_flags")[0].GetString());
        Assert.Equal("too-short", lab.Do("cuts edit 1 --restore too-short").At("flags")[0].GetString());

        cut = lab.Do("cuts edit 1 --span auto --window none --zero-span auto");
        Assert.Equal("detected", cut.Text("origin"));
        Assert.Equal(found.Number("start_s"), cut.Number("start_s"));
        Assert.Equal(found.Fc(), cut.Fc(), 1e-9);
    }

    [Fact]
    public void A_zero_span_holds_in_the_result_the_export_and_the_plot_and_only_under_its_cut()
    {
        using var lab = Bench.With();

        // The third cut's 300 N is called air, so the second is 500 N above it.
        Assert.Equal(500, lab.Do("cuts edit 2 --zero-span 23:25").Fc(), 0.2);

        Assert.Equal(500, lab.ExportedFc(13, 15), 0.2);
        Assert.Equal(0, lab.ExportedFc(10, 11.5), 0.2);
        Assert.Equal(300, lab.ExportedFc(23, 25), 0.2);
        using var store = Store.Open(lab.Data);
        Assert.Equal(
            500,
            new AnalysedRecording(store, 1).Plot(new TimeWindow(13, 15), 1).Columns[0]!.Mean[0]!.Value,
            0.2
        );
    }

    [Fact]
    public void A_cut_added_where_the_detector_saw_air_is_not_zeroed_by_itself()
    {
        using var lab = new Lab();
        using var store = Store.Open(lab.Data);
        using var judged = new Judged(store);
        judged.Keep(
            0,
            30,
            Judged.Zero(1),
            Judged.Zero(4, 507),
            Judged.Zero(6, 507),
            Judged.Zero(9),
            Judged.Load(12, 16)
        );

        var cut = lab.Do("cuts add --recording 1 --span 3:7 --rake 5");
        lab.Do("cuts add --recording 1 --span 12:16");

        Assert.Equal(("added", 5), (cut.Text("origin"), cut.Number("conditions.rake_deg")));
        Assert.Equal("1: 3-7 500, 2: 12-16 800", lab.Outline());
        Assert.Equal(500, lab.ExportedFc(4, 6), 0.2);
        Assert.Empty(store.Recordings.Get(1).Doubtful);
        lab.Do("undo");
        Assert.Single(store.Recordings.Get(1).Doubtful);
    }

    [Fact]
    public void A_zero_span_zeroes_a_cut_for_which_no_air_was_found()
    {
        using var lab = new Lab();
        using var store = Store.Open(lab.Data);
        using var judged = new Judged(store);
        judged.Keep(0, 30, Judged.Span(3, 7));
        Assert.Equal("1: 3-7 507", lab.Outline());

        var cut = lab.Do("cuts edit 1 --zero-span 0:2");

        Assert.Equal(500, cut.Fc(), 0.2);
        Assert.Equal("[]", cut.At("flags").GetRawText());
        Assert.Equal(500, lab.ExportedFc(4, 6), 0.2);
    }

    [Fact]
    public void Edges_drawn_far_into_the_air_keep_the_zero_on_both_sides()
    {
        using var lab = Bench.With(new Signal(10, t => 500 * Pass(t, 3, 7)) { Zero = t => 7 + 0.5 * t });

        var cut = lab.Do("cuts edit 1 --span 0:10 --window 4:6");

        Assert.Equal(500, cut.Fc(), 0.2);
        Assert.Equal("[]", cut.At("flags").GetRawText());
    }

    [Fact]
    public void What_a_person_deleted_or_split_does_not_come_back_while_the_recording_runs()
    {
        using var lab = new Lab();
        using var store = Store.Open(lab.Data);
        using var judged = new Judged(store);
        judged.Keep(0, 0, Judged.Zero(1, 107), Judged.Span(3, 7), Judged.Span(12, 16));
        lab.Do("cuts split 2 --at 14");
        lab.Do("cuts delete 1");

        judged.Keep(0, 30, Judged.Zero(1), Judged.Span(2.9, 7.1), Judged.Span(12, 16), Judged.Span(22, 26));

        Assert.Equal("2: 12-14 800, 3: 14-16 800, 4: 22-26 300", lab.Outline());
        lab.Do("undo");
        lab.Do("undo");
        Assert.Equal("1: 3-7 500, 2: 12-16 800, 4: 22-26 300", lab.Outline());
    }

    [Fact]
    public void Labels_and_flags_are_changed_without_reading_a_sample()
    {
        using var lab = Bench.With();
        lab.Do("cuts edit 1 --window 5:5.2");
        lab.Change(sql => sql.Execute("DELETE FROM chunks"));
        using var store = Store.Open(lab.Data);
        var edit = new CutEdit
        {
            Details = new Dictionary<string, string?> { ["notes"] = "dry", ["series"] = "A" },
            Dismiss = ["too-short"],
        };

        var cut = store.EditCut(1, edit);

        Assert.Equal(("dry", "A", 0), (cut.Notes, cut.Series, cut.Flags.Count));
    }

    [Fact]
    public void An_impossible_correction_names_its_cause_and_changes_nothing()
    {
        using var lab = Bench.With();
        lab.Import(Lab.OneCut.Csv());
        (string Command, string Words)[] mistakes =
        [
            ("cuts add --recording 1 --span 6:9", "overlap cut 1"),
            ("cuts add --recording 1 --span 28:40", "outside recording 1"),
            ("cuts add --recording 1 --span 9:9.0001", "fewer than two samples"),
            ("cuts add --recording 1 --span 9:8", "FROM must come before TO"),
            ("cuts add --recording 7 --span 8:9", "no recording 7"),
            ("cuts add --recording 1", "--span"),
            ("cuts edit 1 --span 3:13", "overlap cut 2"),
            ("cuts edit 1 --zero-span 3:7", "covers most of the steady window"),
            ("cuts edit 1 --dismiss chatter", "no flag 'chatter'"),
            ("cuts edit 1 2 --window 4:5", "Cut 2: "),
            ("cuts split 1 --at 9", "within cut 1"),
            ("cuts merge 1 3", "overlap cut 2"),
            ("cuts merge 3 4", "one recording"),
            ("cuts merge 1", "two cuts"),
            ("cuts delete 1 1", "twice"),
            ("cuts delete 1 9", "no cut 9"),
            ("recordings edit 1 --rate 5 --time-unit ms", "Leave one out"),
            ("recordings edit 1 --gains Fq=2", "'Fq'"),
            ("undo", "nothing to undo"),
        ];

        foreach (var (command, words) in mistakes)
            lab.Try(command).Refused(words);
    }

    [Fact]
    public void Pruning_or_deleting_a_recording_ends_its_undo_and_a_backup_keeps_it()
    {
        using var lab = Bench.With(new Signal(90, t => 500 * Pass(t, 3, 7) + 800 * Pass(t, 82, 86)));
        lab.Import(Lab.OneCut.Csv());
        lab.Do("cuts edit 3 --notes first");
        lab.Do("cuts delete 1");
        var copy = lab.Folder["copy"];
        lab.Call("backup", copy).Succeeded();

        lab.Do("prune --keep 10 --force");

        lab.Try("cuts add --recording 1 --span 40:45").Refused("pruned");
        Assert.Equal(500, lab.Do("cuts add --recording 1 --span 3:7").Fc(), 0.2);
        lab.Try("recordings delete 1 --force").Succeeded();
        Assert.Equal("Change the notes of cut 3", lab.Do("undo").Text("description"));
        Assert.Equal("Delete cut 1", DynoProcess.Call("undo", "--data", copy, "--json").Json.Text("description"));
    }

    [Fact]
    public void A_check_finds_a_damaged_undo_step()
    {
        using var lab = Bench.With();
        lab.Do("cuts delete 1");
        lab.Try("check").Succeeded();

        lab.Change(sql => sql.Execute("UPDATE undo_steps SET replaced = substr(replaced, 1, 50)"));

        Assert.Equal(1, lab.Try("check").Status);
    }

    [Fact]
    public void A_cut_between_Start_and_Stop_is_a_persons()
    {
        var cuts = Judged.ThreeCuts.Cuts(null, (11, new Mark(MarkKind.Start)), (17, new Mark(MarkKind.Stop)));

        Assert.Equal(["Detected", "Added", "Detected"], cuts.Select(cut => cut.Origin.ToString()));
    }
}
