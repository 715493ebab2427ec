using System.Text;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;
using ExcelDataReader;
using Parquet;
using static Dyno.Tests.Paper.PrintedPage;

namespace Dyno.Tests.Paper;

public sealed class PaperExportTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public void A_cut_becomes_a_table_in_the_chosen_units_with_its_notes()
    {
        store.ImportTextbookCut("--notes", @"R&D 5% a_b \dry");

        store.Call("export", "--cut", "1", "--units", "imperial", "-o", store.Files["a.tex"]).Succeeded();

        // 1559 N and 1271 N, at 4.44822 N to the pound.
        Shows(Of(store.Files, "a"), "(lbf)", "350.5", "285.7", @"Cut 1: R&D 5% a_b \dry");
    }

    [SkippableFact]
    public void A_series_table_has_its_coefficients()
    {
        ImportSeries();

        store.Call("export", "--series", "S&1", "--decimal", "comma", "-o", store.Files["a.tex"]).Succeeded();

        Shows(Input(store.Files, "a"), "Series: S&1", "fitted to 3 cuts", "kc1.1 1700", "mc 0,2500");
    }

    [Fact]
    public void A_series_table_does_not_ask_its_reader_for_settings()
    {
        ImportSeries();
        foreach (var cut in (string[])["1", "2", "3"])
            store.Call("cuts", "edit", cut, "--rake", "none").Succeeded();
        const string Advice = "gross and net";
        var fit = store.Call("fit", "kienzle", "--series", "S&1").Succeeded();

        store.Call("export", "--series", "S&1", "-o", store.Files["a.tex"]).Succeeded();

        Assert.Contains(Advice, fit.Output + fit.Error);
        Assert.DoesNotContain(Advice, File.ReadAllText(store.Files["a.tex"]));
    }

    [Theory]
    [InlineData("--series", "S&1")]
    [InlineData("--cuts")]
    public void A_workbook_opens_on_a_summary_and_is_still_read_from_its_data(params string[] choice)
    {
        ImportSeries();
        store.Call(["export", .. choice, "-o", store.Files["a.xlsx"]]).Succeeded();
        store.Call("export", "--cuts", "-o", store.Files["a.csv"]).Succeeded();

        var rows = Summary(store.Files["a.xlsx"]);
        var force = Array.IndexOf(rows[0], "Cutting force\nFc (N)");
        Assert.InRange(rows[0].Length, 8, 16);
        Assert.Equal(1700 * 2 * Math.Pow(0.1, 0.75), (double)rows[1][force]!, 0.01);
        Assert.Contains("Not zeroed", (string)rows[1][^1]!, StringComparison.Ordinal);

        string Fitted(params string[] args) =>
            store.Call(["fit", "kienzle", .. args, "--json"]).Json.GetProperty("coefficients").ToString();
        var expected = Fitted(store.Files["a.csv"]);
        Assert.Equal(expected, Fitted(store.Files["a.xlsx"]));
        Assert.Equal(expected, Fitted(store.Files["a.xlsx"], "--sheet", "1"));
    }

    [Fact]
    public void Mixed_processes_each_fill_their_own_columns_of_the_summary()
    {
        store.ImportTextbookCut();
        var rows = Enumerable.Range(0, 100).Select(i => Invariant($"{i / 100.0},900,4\n"));
        var hole = store.Files.Write("hole.csv", "time,ff,torque\n" + string.Concat(rows));
        store.Call("import", hole, "--process", "drilling").Succeeded();

        store.Call("export", "--cuts", "-o", store.Files["a.xlsx"]).Succeeded();

        var sheet = Summary(store.Files["a.xlsx"]);
        object?[] Column(string heading) => [.. sheet.Skip(1).Select(row => row[Array.IndexOf(sheet[0], heading)])];
        Assert.Equal(["turning", "drilling"], Column("Process"));
        Assert.Equal([1271.0, null], Column("Thrust force\nFt (N)"));
        Assert.Equal([null, 900.0], Column("Thrust force\nFf (N)"));
    }

    [Fact]
    public async Task Parquet_has_booleans_only_when_asked()
    {
        store.Call("import", StoreFolder.Sample).Succeeded();
        store.Call("cuts", "edit", "2", "--exclude").Succeeded();
        store.Call("export", "--cuts", "-o", store.Files["text.parquet"]).Succeeded();
        store.Call("export", "--cuts", "--booleans", "-o", store.Files["bool.parquet"]).Succeeded();

        await using var text = await ParquetReader.CreateAsync(store.Files["text.parquet"]);
        await using var typed = await ParquetReader.CreateAsync(store.Files["bool.parquet"]);
        var booleans = typed.Schema.DataFields.Where(field => field.ClrType == typeof(bool)).ToList();
        Assert.DoesNotContain(text.Schema.DataFields, field => field.ClrType == typeof(bool));
        Assert.Equal(["excluded", "simulated"], booleans.Select(field => field.Name));
        using var group = typed.OpenRowGroupReader(0);
        var excluded = new bool[3];
        await group.ReadAsync<bool>(booleans[0], excluded.AsMemory());
        Assert.Equal([false, true, false], excluded);
    }

    [Theory]
    [InlineData("--cuts --booleans", "a.csv", "--booleans has no effect")]
    [InlineData("--cut 1 --booleans", "a.parquet", "--booleans has no effect")]
    [InlineData("--cuts --units imperial", "a.csv", "--units has no effect")]
    [InlineData("--cuts --wear-limit 0.2", "a.tex", "--wear-limit has no effect")]
    public void An_option_that_the_format_cannot_use_is_named(string options, string name, string warning)
    {
        store.ImportTextbookCut();
        var outcome = store.Call(["export", .. options.Split(' '), "-o", store.Files[name]]).Succeeded();
        Assert.Contains(warning, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_written_is_refused_and_leaves_no_file()
    {
        store.Call("export", "--cuts", "-o", store.Files["a.pdf"]).Refused(".csv", ".txt", ".parquet", ".tex");
        store.Call("export", "--cuts", "-o", store.Files["a.tex"]).Refused("no cuts");
        store.Call("export", "--raw", "-o", store.Files["a.tex"]).Refused("--raw");
        Assert.Empty(Directory.GetFiles(store.Files.Path));
    }

    [SkippableFact]
    public void The_names_of_standard_output_and_error_get_the_table()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "These names are Linux's.");
        store.ImportTextbookCut();
        var table = store.Call("export", "--cuts").Succeeded().Output;
        Assert.Equal(table, store.Call("export", "--cuts", "-o", "/dev/stdout").Succeeded().Output);
        Assert.Equal(table, store.Call("export", "--cuts", "-o", "/dev/fd/2", "--force").Succeeded().Error);
    }

    [Fact]
    public async Task The_dashboard_serves_the_table_and_refuses_what_cannot_apply()
    {
        await using var server = new Server();
        var cut = server.Import();

        var latex = await server.Http.GetStringAsync("/api/export?cuts=true&format=tex&units=imperial");

        Assert.Contains("(lbf)", latex, StringComparison.Ordinal);
        Assert.Equal(
            latex,
            await server.Http.GetStringAsync(Invariant($"/api/export?cut={cut.Id}&format=tex&units=imperial"))
        );
        await Server.Refused(server.Http.GetAsync("/api/export?series=none&format=tex"), 404, "no series");
        await Server.Refused(server.Http.GetAsync("/api/export?cuts=true&booleans=true"), 400, "format=parquet");
        var parquet = await server.Http.GetByteArrayAsync("/api/export?cuts=true&booleans=true&format=parquet");
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(parquet));
        Assert.Contains(reader.Schema.DataFields, field => field.ClrType == typeof(bool));
    }

    private static List<object?[]> Summary(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        Assert.Equal("Summary", reader.Name);
        List<object?[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }

    /// <summary>Three cuts, 2 mm deep, that follow Kienzle's law with kc1.1 = 1700 N/mm² and mc = 0.25.</summary>
    private void ImportSeries()
    {
        foreach (var feed in new[] { 0.1, 0.2, 0.3 })
        {
            var force = 1700 * 2 * Math.Pow(feed, 0.75);
            var rows = Enumerable.Range(0, 100).Select(i => Invariant($"{i / 100.0},{force},{force / 2}\n"));
            var file = store.Files.Write("cut.csv", "time,fc,ft\n" + string.Concat(rows));
            string[] conditions = ["--feed", Invariant($"{feed}"), "--depth", "2", "--rake", "6", "--speed", "100"];
            store.Call(["import", file, "--series", "S&1", .. conditions]).Succeeded();
        }
    }
}
