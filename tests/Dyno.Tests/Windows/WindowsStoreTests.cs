using Dyno.Tests.Browser;
using static Dyno.Tests.Recordings.StoreFolder;
using static Dyno.Tests.Windows.WinePc;

namespace Dyno.Tests.Windows;

[Trait("Needs", "Wine")]
[Collection(nameof(Chromium))]
public sealed class WindowsStoreTests
{
    [SkippableFact]
    public void With_a_decimal_comma_in_Windows_a_file_comes_back_as_it_went_in()
    {
        using var pc = new WinePc();
        var culture = pc.Tool("reg", "query", @"HKCU\Control Panel\International", "/v", "sDecimal").Succeeded();
        Assert.Matches(@"REG_SZ\s+,", culture.Output);
        Import(pc, "--rake", "0", "--feed", "0.25");

        var cut = Assert.Single(pc.Run("cuts", "--json").Json.EnumerateArray());
        Near.Equal(800.5, Result(cut, "cutting_force_n"), 1e-4);
        Near.Equal(300.25 / 800.5, Result(cut, "mu"), 1e-4);
        Assert.Contains("μ", pc.Run("cuts").Succeeded().Output);

        pc.Run("export", "--recording", "1", "--raw", "-o", PathOf("Kräfte roh.csv")).Succeeded();
        var exported = File.ReadAllText(pc["Kräfte roh.csv"]);
        Assert.Equal(Rows(), Numbers(exported));

        // More than the output's queue holds.
        var piped = pc.Run("export", "--recording", "1").Succeeded().Output;
        Assert.InRange(piped.Length, 1 << 20, int.MaxValue);
        Assert.Equal(Rows().Select(row => row[0]), Numbers(piped).Select(row => row[0]));

        foreach (var name in new[] { "Kräfte 1.xlsx", "Kräfte 1.parquet" })
        {
            pc.Run("export", "--cut", "1", "-o", PathOf(name)).Succeeded();
            DynoProcess.Call("inspect", pc[name]).Succeeded();
        }
    }

    [SkippableFact]
    public void A_store_is_checked_backed_up_and_pruned_and_Linux_agrees_with_its_checksums()
    {
        using var pc = new WinePc();
        Import(pc);
        Assert.True(File.Exists(pc["Meßdaten neu/dyno.reserve"]));
        pc.Run("check").Succeeded();
        pc.Run("backup", PathOf("Sicherung März")).Succeeded();
        Assert.Equal(0, Pruned(pc["Sicherung März"]));

        pc.Run("prune", "--keep", "10", "--force").Succeeded();
        pc.Run("backup", PathOf("Sicherung März"), "--force").Succeeded();
        Assert.InRange(Pruned(pc["Sicherung März"]), 1, Rows().Length);
        DynoProcess.Call("check", "--data", pc["Sicherung März"]).Succeeded();
        Near.Equal(800.5, Result(pc.Run("cuts", "--json").Json[0], "cutting_force_n"), 1e-4);

        var file = pc["Meßdaten neu/dyno.db"];
        using (var other = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={file};Pooling=false"))
        {
            other.Open();
            using var change = other.CreateCommand();
            change.CommandText = "UPDATE recordings SET source = 'changed'";
            change.ExecuteNonQuery();
        }

        var damaged = pc.Run("check", "--json");
        Assert.Equal(1, damaged.Status);
        Assert.Contains("recordings", damaged.Output);
    }

    private static long Pruned(string store) =>
        Count(DynoProcess.Call("recordings", "--json", "--data", store).Json[0], "pruned_samples");

    /// <summary>Ten minutes at 100 Hz, with one cut from 5 to 10 s.</summary>
    private static double[][] Rows() =>
        [
            .. Enumerable
                .Range(0, 60_000)
                .Select(i => (i, Load: i is >= 500 and < 1000 ? 1 : 0, Ripple: (i % 3 - 1) / 8.0))
                .Select(at => new[] { at.i / 100.0, 800.5 * at.Load + at.Ripple, 300.25 * at.Load - at.Ripple }),
        ];

    private static void Import(WinePc pc, params string[] more)
    {
        var lines = Rows().Select(row => Invariant($"{row[0]};{row[1]};{row[2]}\r\n").Replace('.', ','));
        File.WriteAllText(pc["Schnitt Ø 50.csv"], "time;fc;ft\r\n" + string.Concat(lines));
        pc.Run(["import", PathOf("Schnitt Ø 50.csv"), .. more]).Succeeded();
    }
}
