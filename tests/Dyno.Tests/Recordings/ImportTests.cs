using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Recordings;

public sealed class ImportTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void The_shipped_sample_is_three_simulated_cuts_of_a_wearing_tool()
    {
        store.Call("import", Sample).Succeeded();
        Assert.True(Assert.Single(store.Recordings).GetProperty("simulated").GetBoolean());
        Assert.Equal(3, store.Cuts.Length);

        // Kienzle's law for the simulator's steel, and 1 % of wear for each second in the work.
        Assert.All(store.Cuts, (cut, i) =>
            Near.Equal(1700 * 2 * Math.Pow(0.2, 0.75) * (1.02 + 0.04 * i), Result(cut, "cutting_force_n"), 0.01)
        );
    }

    [Fact]
    public void What_is_stored_is_never_stored_again_and_replays_under_its_own_numbers()
    {
        store.ImportTextbookCut();
        store.Call("import", Sample).Succeeded();
        Assert.Contains("already stored", store.Call("import", Sample).Succeeded().Error);
        var stored = store.Cuts[1..];
        foreach (var source in new string[][] { [Sample], ["--recording", "2"], ["--cut", "3"] })
        {
            var played = store
                .Call(["replay", .. source, "--pace", "max", "--json", .. AnyPort])
                .Json.GetProperty("cuts");
            var expected = source[0] == "--cut" ? [stored[1]] : stored;
            Assert.Equal(
                expected.Select(cut => Count(cut, "id")),
                played.EnumerateArray().Select(cut => Count(cut, "id"))
            );
            Assert.All(expected, (cut, i) =>
                Near.Equal(Result(cut, "cutting_force_n"), Result(played[i], "cutting_force_n"), 1e-3)
            );
        }

        Assert.Equal((2, 4), (store.Recordings.Length, store.Cuts.Length));
    }

    [Fact]
    public void A_bad_file_among_good_ones_is_named_and_the_others_are_stored()
    {
        store
            .Call("import", store.Files.Write("bad.csv", "a,b,c\n1,2,3\n4,5,6\n"), Sample)
            .Refused("bad.csv was not imported");
        Assert.Equal("simulated-turning.csv", Assert.Single(store.Recordings).GetProperty("source").GetString());
    }

    [Fact]
    public void A_time_column_in_nanoseconds_gives_the_rate()
    {
        var file = store.Files.Write("ns.csv", "Time (ns),Fc,Ft\n0,500,200\n1000000,500,200\n2000000,500,200\n");
        Near.Equal(1000, store.Call("import", file, "--json").Json[0].GetProperty("rate_hz").GetDouble());
    }

    [Fact]
    public void A_German_PC_prints_exports_and_reports_the_same()
    {
        static string[] Outputs()
        {
            using var own = new StoreFolder();
            string[] conditions =
            [
                "--rake",
                "6.5",
                "--feed",
                "0.2",
                "--depth",
                "1.5",
                "--speed",
                "100.5",
                "--rpm",
                "636.6",
            ];
            return
            [
                own.Call(["import", Sample, "--lowpass", "50.5", .. conditions]).Succeeded().Output,
                own.Call(["replay", "--cut", "2", "--pace", "max", "--json", .. AnyPort]).Succeeded().Output,
                own.Call("cuts", "show", "1").Succeeded().Output,
                own.Written("export", "--cut", "1"),
                string.Join('\n', own.Written("report", "--cut", "1").Split('\n').Where(line => !line.Contains("UTC"))),
            ];
        }

        Assert.Equal("1,5", Culture.With("de-DE", () => $"{1.5}"));
        Assert.Equal(Culture.With("en-US", Outputs), Culture.With("de-DE", Outputs));
    }
}
