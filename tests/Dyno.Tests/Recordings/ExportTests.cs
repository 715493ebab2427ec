using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Recordings;

public sealed class ExportTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void The_textbook_cut_exports_the_textbook_results_for_every_sample()
    {
        store.ImportTextbookCut();
        var csv = store.Written("export", "--recording", "1");
        Assert.StartsWith(
            "time_s,cutting_force_n,thrust_force_n,resultant_n,friction_force_n,rake_normal_force_n,shear_force_n,"
                + "shear_normal_force_n,mu,power_w\n",
            csv
        );
        double[] expected = [1559, 1271, 2011.4, 1522.4, 1314.6, 863.1, 1816.8, 1.158, 2598.3];
        Assert.Equal(100, Numbers(csv).Length);
        Assert.All(Numbers(csv), row =>
            Assert.All(expected.Zip(row[1..]), pair => Near.Equal(pair.First, pair.Second, 1e-4))
        );
    }

    [Theory]
    [InlineData("point")]
    [InlineData("comma")]
    public void A_raw_export_imports_as_the_same_samples_and_results(string mark)
    {
        store.Call("import", Sample, "--rake", "6").Succeeded();
        store.Call("export", "--recording", "1", "--raw", "--decimal", mark, "-o", store.Files["raw.csv"]).Succeeded();
        store.Call("import", store.Files["raw.csv"], "--rake", "6").Succeeded();
        var original = Numbers(string.Join('\n', File.ReadLines(Sample).Skip(1)));
        Assert.Equal(original, Numbers(store.Written("export", "--recording", "2", "--raw")));
        Assert.Equal(store.Written("export", "--recording", "1"), store.Written("export", "--recording", "2"));
    }

    [Theory]
    [InlineData("=1+1", ",'=1+1,")]
    [InlineData("@SUM(A1)", ",'@SUM(A1),")]
    [InlineData("+2 mm, \"dry\"", ",\"'+2 mm, \"\"dry\"\"\",")]
    [InlineData("-A1", ",'-A1,")]
    [InlineData("a=1", ",a=1,")]
    public void Text_that_looks_like_a_formula_is_exported_as_text(string notes, string cell)
    {
        store.ImportTextbookCut("--notes", notes);
        Assert.Contains(cell + "textbook.csv,", store.Written("export", "--cuts"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_channel_named_like_a_formula_is_exported_as_text()
    {
        store.Call("import", store.Files.Write("a.csv", "time,fc,=A1\n0,500,-2\n1,500,-2\n2,500,-2\n")).Succeeded();
        Assert.StartsWith("time_s,fc,'=A1\n0,500,-2\n", store.Written("export", "--recording", "1", "--raw"));
    }

    [Fact]
    public void An_export_replaces_a_file_only_when_forced_and_the_store_never()
    {
        store.ImportTextbookCut();
        var kept = store.Files.Write("kept.csv", "mine");
        store.Call("export", "--cut", "1", "-o", kept).Refused("--force");
        Assert.Equal("mine", File.ReadAllText(kept));
        store
            .Call("export", "--cut", "1", "-o", Path.Combine(store.Data, "dyno.db"), "--force")
            .Refused("never replaced");
        Assert.Single(store.Recordings);
    }
}
