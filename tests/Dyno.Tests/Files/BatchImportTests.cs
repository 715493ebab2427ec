using System.Text.Json;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Rigs;
using Dyno.Application.Import;
using Dyno.Files.Reading;
using Dyno.Storage;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Files;

public sealed class BatchImportTests : IDisposable
{
    private readonly StoreFolder store = new();

    private IEnumerable<string?> Sources =>
        store.Recordings.Select(recording => recording.GetProperty("source").GetString());

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_folder_imports_in_natural_order_past_a_bad_file_and_what_is_no_recording()
    {
        WriteCuts("cut10.csv", "cut2.CSV");
        foreach (var name in new[] { "bad.csv", "photo.jpg", "~$cut2.xlsx", "cut2.CSV.about.json" })
            store.Files.Write(name, "words");

        var outcome = store.Call("import", store.Files.Path);

        outcome.Refused("bad.csv was not imported", "Skipped 1 file");
        Assert.Contains("3 files: 2 stored, 0 already stored, 1 failed", outcome.Output);
        Assert.Equal(["cut2.CSV", "cut10.csv"], Sources);
    }

    [Fact]
    public void Files_read_side_by_side_are_numbered_in_order_past_a_twin_and_one_that_fails()
    {
        string[] names = [.. Enumerable.Range(1, 12).Select(i => Invariant($"cut{i}.csv"))];
        WriteCuts(names);
        File.Copy(store.Files["cut3.csv"], store.Files["cut4.csv"], overwrite: true);
        store.Files.Write("cut7.csv", "words");

        var outcome = store.Call("import", store.Files.Path);

        var stored = names.Except(["cut4.csv", "cut7.csv"]).ToList();
        Assert.Contains("12 files: 10 stored, 1 already stored, 1 failed", outcome.Output);
        Assert.Equal(stored, Sources);
        Assert.Equal(
            stored.Select((name, i) => (i + 1L, i + 1L, (string?)name)),
            store
                .Cuts.Select(cut =>
                    (
                        cut.GetProperty("id").GetInt64(),
                        cut.GetProperty("recording").GetInt64(),
                        cut.GetProperty("source").GetString()
                    )
                )
                .Order()
        );
        store.Call("check").Succeeded();
    }

    [Fact]
    public void A_file_that_ends_the_batch_cancels_all_later_turns_even_past_one_that_was_refused()
    {
        var first = new ImportTurn(null);
        var second = new ImportTurn(first);
        var third = new ImportTurn(second);
        first.Begun();
        second.WaitToBegin();

        first.End(batchGoesOn: false);
        Assert.ThrowsAny<OperationCanceledException>(second.WaitToKeep);
        second.End(batchGoesOn: true);
        Assert.ThrowsAny<OperationCanceledException>(third.WaitToBegin);
    }

    [Fact]
    public void A_wildcard_is_expanded_in_folders_and_names()
    {
        Directory.CreateDirectory(store.Files["day1"]);
        WriteCuts("day1/a.csv", "day1/b.txt", "c.csv");

        store.Call("import", store.Files[Path.Combine("day?", "*.csv")]).Succeeded();

        Assert.Equal(["a.csv"], Sources);
        store.Call("import", store.Files["*.lvm"]).Refused("No file matches");
    }

    [Fact]
    public void A_split_DynoWare_export_is_one_recording_under_any_of_its_names()
    {
        var text = VendorFileTests.DynoWare("0,1,2,3\n0.001,1,2,3\n0.002,1,2,3\n");
        var cycle = text.IndexOf("Cycle No", StringComparison.Ordinal);
        store.Files.Write("a_hdr.csv", text[..cycle]);
        var part = store.Files.Write("a_1.csv", text[cycle..]);

        Assert.Equal(1, store.Call("import", store.Files.Path, "--map", "fc=Fz", "--json").Json.GetArrayLength());
        Assert.Contains("already stored", store.Call("import", part, "--map", "fc=Fz").Succeeded().Error);
        Assert.Equal(["a_hdr.csv"], Sources);
    }

    [Fact]
    public void Each_sheet_of_a_workbook_is_stored_once()
    {
        static object?[][] Rows(int force) =>
            [
                ["t", "fc"],
                [0, force],
                [1, force],
                [2, force],
            ];
        var path = store.Files.Write("a.xlsx", WorkbookTests.Workbook(("A", Rows(100)), ("B", Rows(200))));

        store.Call("import", path).Succeeded();
        foreach (var sheet in new[] { "A", "B", "2" })
            store.Call("import", path, "--sheet", sheet).Succeeded();

        Assert.Equal([100, 200], store.Cuts.Select(cut => StoreFolder.Result(cut, "cutting_force_n")));
    }

    [Theory]
    [InlineData("file,feed,material\na.csv,0.1,C45\nb.csv,0.254,\n")]
    [InlineData("Plan of 4 March\n\nFile name;Feed (µm);Material\nA;100;C45\nb;254;-\n")]
    [InlineData("material\tfile\tfeed_mm\nC45\ta.csv\t0,1\n\tb.csv\t0.01 in\n")]
    [InlineData("file;f;material\n;mm/rev;\na.csv;0,1;C45\nb.csv;0,254;\n")]
    public void A_table_gives_each_file_its_conditions_over_the_options(string table)
    {
        WriteCuts("a.csv", "b.csv");

        store
            .Call(
                "import",
                store.Files.Path,
                "--conditions",
                store.Files.Write("plan.csv", table),
                "--material",
                "brass",
                "--feed",
                "1"
            )
            .Succeeded();

        Assert.Equal([0.1, 0.254], store.Cuts.Select(cut => Math.Round(Feed(cut), 12)));
        Assert.Equal(["C45", "brass"], store.Cuts.Select(cut => cut.GetProperty("material").GetString()));
    }

    [Fact]
    public void Rows_files_and_columns_without_a_match_are_reported()
    {
        WriteCuts("a.csv", "b.csv");
        var table = store.Files.Write(
            "plan.xlsx",
            WorkbookTests.Workbook(
                (
                    "Plan",
                    [
                        ["file", "feed", "dept"],
                        ["a", 0.125, 2],
                        ["z", 0.2, 2],
                    ]
                )
            )
        );

        var warnings = store.Call("import", store.Files.Path, "--conditions", table).Succeeded().Error;

        Assert.All(["were not used: dept", "line 3 \"z\"", "b.csv."], words => Assert.Contains(words, warnings));
        Assert.Equal(0.125, Feed(store.Cuts[0]));
    }

    [Theory]
    [InlineData("file,feed\na,0.1\nb,-2\n", "line 3")]
    [InlineData("file,feed\na,0.1\na.csv,0.2\n", "earlier row")]
    [InlineData("file,feed\na,0,1\n", "more cells")]
    [InlineData("file,feed [N]\na,0.1\n", "force")]
    [InlineData("file,feed\na,#DIV/0!\n", "not a number")]
    [InlineData("run,feed\na,0.1\n", "named file")]
    [InlineData("file,feed\nz,0.1\n", "No row")]
    public void A_faulty_table_is_refused_before_anything_is_stored(string table, string words)
    {
        WriteCuts("a.csv", "b.csv");

        store
            .Call("import", store.Files.Path, "--conditions", store.Files.Write("plan.csv", table))
            .Refused("plan.csv", words);

        Assert.Empty(store.Recordings);
    }

    [Theory]
    [InlineData("import")]
    [InlineData("analyze")]
    public void Axes_without_a_map_are_listed_with_a_suggestion_even_without_a_rate(string command) =>
        store
            .Call(command, store.Files.Write("a.csv", "Fx,Fy,Fz\n1,2,3\n4,5,6\n"))
            .Refused("1 Fx, 2 Fy, 3 Fz", "--map fc=Fz,ff=Fx,fp=Fy");

    [Fact]
    public void A_force_without_any_value_is_named() =>
        store.Call("analyze", store.Files.Write("a.csv", "t,fc,ft\n0,,1\n1,,2\n")).Refused("Column 2 has no values");

    [Fact]
    public void A_row_finds_its_file_however_accents_and_spaces_are_written()
    {
        WriteCuts("Prüfung 1.csv");

        store
            .Call(
                "import",
                store.Files.Path,
                "--conditions",
                store.Files.Write("plan.csv", "file,feed\nPru\u0308fung\u00a01,0.1\n")
            )
            .Succeeded();

        Assert.Equal(0.1, Feed(store.Cuts[0]));
    }

    [Fact]
    public async Task Simultaneous_imports_of_one_file_store_it_once()
    {
        using var opened = Store.Open(store.Data);
        var player = new FilePlayer(new RigSettings(), new ReadOptions()) { Store = opened };
        using var together = new Barrier(3);

        var results = await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            together.SignalAndWait();
                            return player.Play(StoreFolder.Sample, "a.csv", CancellationToken.None);
                        },
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );

        Assert.Equal(2, results.Count(result => result.AlreadyStored));
        Assert.Single(store.Recordings);
    }

    [Fact]
    public void A_cancelled_import_leaves_nothing_and_can_be_done_again()
    {
        using var opened = Store.Open(store.Data);
        using var stop = new CancellationTokenSource();
        var player = new FilePlayer(new RigSettings(), new ReadOptions()) { Store = opened };
        var events = 0;

        // The layout, the mark of simulation and the first block have passed by the fourth event.
        var cancelling = player with { Progress = _ => (++events == 4 ? stop : null)?.Cancel() };

        Assert.ThrowsAny<OperationCanceledException>(() => cancelling.Play(StoreFolder.Sample, "a.csv", stop.Token));
        Assert.Empty(store.Recordings);
        Assert.Empty(store.Cuts);
        Assert.False(player.Play(StoreFolder.Sample, "a.csv", CancellationToken.None).AlreadyStored);
    }

    private static double Feed(JsonElement cut) => cut.GetProperty("conditions").GetProperty("feed_mm").GetDouble();

    private void WriteCuts(params string[] names)
    {
        foreach (var (i, name) in names.Index())
        {
            store.Files.Write(
                name,
                "time,fc\n" + string.Concat(Enumerable.Range(0, 20).Select(t => Invariant($"{t},{500 + i}\n")))
            );
        }
    }
}
