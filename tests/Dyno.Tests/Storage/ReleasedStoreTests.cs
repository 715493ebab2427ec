using System.Text.Json.Nodes;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Microsoft.Data.Sqlite;
using static Dyno.Tests.Storage.FrozenStore;

namespace Dyno.Tests.Storage;

/// <summary>
/// Released/ holds a store of each released version, never to be made again. Each is from
/// <c>dyno run --feed 0.2 --series A --notes "Ø 50, dry" --rate 200 --duration 8</c> and <c>dyno cuts edit 1 --chip
/// 0.4</c>.
/// </summary>
public sealed class ReleasedStoreTests
{
    private const int LastReleased = 3;

    /// <summary>The simulator's law: kc1.1 w t0^(1 − mc).</summary>
    private static readonly double TrueFcN = 1700 * 2 * Math.Pow(0.2, 0.75);

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, LastReleased)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_store_of_every_version_opens_whole(int version)
    {
        using var folder = Unpacked(version);

        Assert.Equal(
            8 * 200,
            DynoProcess.Call("check", "--data", folder.Path, "--json").Json.GetProperty("samples").GetInt64()
        );
        using var store = Store.Open(folder.Path);
        var cut = store.Cuts.Get(1);
        var recording = new AnalysedRecording(store, 1);
        Assert.Equal(("A", "Ø 50, dry", 0.4, true), (cut.Series, cut.Notes, cut.Conditions.ChipMm, cut.Simulated));
        Assert.Null(Assert.Single(store.Cuts.Earlier(1)).Cut.Conditions.ChipMm);
        Near.Equal(TrueFcN, cut.Results.CuttingForceN, 0.005);
        Near.Equal(TrueFcN, recording.Analyse(cut.Span).Results.CuttingForceN, 0.005);
        Near.Equal(TrueFcN, recording.Plot(new TimeWindow(0, 8), 3).Columns[0]!.Max.Max(), 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_upgrade_changes_no_result_says_what_a_check_cannot_know_and_guards_the_cut_from_then_on(int version)
    {
        const string Stored = "SELECT json_remove(cut, '$.origin') || revision || changed FROM cuts";
        using var folder = Unpacked(version);
        var before = Ask(folder, Stored);

        var check = DynoProcess.Call("check", "--data", folder.Path).Succeeded();

        Assert.Equal(before, Ask(folder, Stored));
        Assert.Contains("only its samples had checksums", check.Output, StringComparison.Ordinal);
        Ask(folder, "UPDATE cuts SET cut = replace(cut, '50, dry', '51, dry') RETURNING cut");
        Assert.Contains("Cut 1 is left out", DynoProcess.Call("check", "--data", folder.Path).Output);
    }

    [Fact]
    public void A_cut_that_was_unreadable_before_the_upgrade_is_named_and_stops_no_list()
    {
        using var folder = Unpacked(2);
        Ask(folder, "UPDATE cuts SET cut = substr(cut, 1, 99) RETURNING cut");

        Assert.Contains("Cut 1 is left out", DynoProcess.Call("cuts", "--data", folder.Path).Succeeded().Error);
    }

    [Fact]
    public void A_store_that_an_older_Dyno_records_into_is_not_upgraded()
    {
        using var folder = Unpacked(2);
        using var running = FileLock.TryTake(folder.Path, "run");

        DynoProcess.Call("cuts", "--data", folder.Path).Refused("older Dyno is recording");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_backup_from_before_the_upgrade_is_refreshed_and_another_old_store_is_left_untouched(int version)
    {
        using var store = Unpacked(version);
        using var backup = Unpacked(version);
        using var other = Unpacked(3 - version);
        var before = File.ReadAllBytes(other[Store.FileName]);
        DynoProcess.Call("cuts", "delete", "1", "--data", store.Path).Succeeded();

        DynoProcess.Call("backup", backup.Path, "--force", "--data", store.Path).Succeeded();
        DynoProcess.Call("backup", other.Path, "--force", "--data", store.Path).Refused("not an earlier backup");

        Assert.Equal(before, File.ReadAllBytes(other[Store.FileName]));
    }

    [Fact]
    public void Opening_version_1_changes_no_cut_and_names_its_detector_and_the_origin_of_each()
    {
        using var folder = Unpacked(1);
        var before = JsonNode.Parse(Ask(folder, "SELECT cut FROM cuts"))!.AsObject();

        using var store = Store.Open(folder.Path);

        before["origin"] = "edited";
        Assert.True(JsonNode.DeepEquals(before, JsonNode.Parse(Ask(folder, "SELECT cut FROM cuts"))));
        Assert.Equal(CutOrigin.Edited, store.Cuts.Get(1).Origin);
        Assert.Equal(CutOrigin.Detected, Assert.Single(store.Cuts.Earlier(1)).Cut.Origin);
        Assert.Equal("first-sight-1", store.Recordings.Get(1).Detector);
    }

    [Fact]
    public void A_recording_of_version_1_that_a_crash_ended_is_finished_without_a_change_to_its_cuts()
    {
        const string Stored = "SELECT group_concat(cut) FROM cuts";
        using var folder = Unpacked(1);
        Ask(folder, "UPDATE cuts SET edited = 0; UPDATE recordings SET state = 'recording' RETURNING state");
        var before = Ask(folder, Stored);

        var listed = DynoProcess.Call("recordings", "--data", folder.Path, "--json").Json;

        Assert.Equal("interrupted", listed[0].GetProperty("state").GetString());
        Assert.Equal(before, Ask(folder, Stored));
    }

    [Fact]
    public void A_cut_of_version_1_is_shown_and_exported_with_its_channels_which_are_not_stored()
    {
        using var folder = Unpacked(1);
        DynoProcess.Call("cuts", "--data", folder.Path).Succeeded();
        var before = Ask(folder, "SELECT cut FROM cuts");

        var shown = DynoProcess.Call("cuts", "show", "1", "--data", folder.Path, "--json").Json;
        DynoProcess.Call("export", "--cuts", "-o", folder["cuts.csv"], "--data", folder.Path).Succeeded();

        Near.Equal(TrueFcN, shown.GetProperty("channels")[0].GetProperty("mean").GetDouble(), 0.005);
        Assert.Equal("simulator", shown.GetProperty("source").GetString());
        Assert.Contains("channel_fc_mean", File.ReadAllText(folder["cuts.csv"]), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(before, Ask(folder, "SELECT cut FROM cuts"));
    }

    [Fact]
    public void A_store_of_version_1_can_be_corrected_and_undo_gives_its_cut_back_as_it_was()
    {
        using var folder = Unpacked(1);
        JsonNode Call(string command) =>
            JsonNode.Parse(
                DynoProcess.Call([.. command.Split(' '), "--data", folder.Path, "--json"]).Succeeded().Output
            )!;
        var before = Call("cuts show 1");
        var middleS = ((double)before["start_s"]! + (double)before["end_s"]!) / 2;

        var parts = Call(Invariant($"cuts split 1 --at {middleS}")).AsArray();
        Assert.All(parts, cut => Near.Equal(TrueFcN, (double)cut!["results"]!["cutting_force_n"]!, 0.01));
        Assert.Equal(2 * middleS, (double)Call("recordings edit 1 --rate 100")[1]!["start_s"]!, 0.02);
        Call("undo");
        Call("undo");

        var after = Assert.Single(Call("cuts").AsArray())!;
        string[] keys = ["id", "start_s", "end_s", "steady_start_s", "results", "u95", "forces", "flags", "origin"];
        Assert.All(keys, key => Assert.True(JsonNode.DeepEquals(before[key], after[key]), key));
    }

    /// <summary>Goes past Dyno, which would upgrade the store.</summary>
    private static string Ask(TempFolder folder, string statement)
    {
        using var connection = new SqliteConnection($"Data Source={folder[Store.FileName]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        return (string)command.ExecuteScalar()!;
    }
}
