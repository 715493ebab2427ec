using System.IO.Compression;
using System.Text;
using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Writing;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Files;

public sealed class ExportFormatTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("a.csv", "en-US", false)]
    [InlineData("a.csv", "de-DE", true)]
    [InlineData("a.txt", "de-DE", true)]
    [InlineData("a.XLSX", "en-US", false)]
    [InlineData("a.xlsx", "de-DE", false)]
    [InlineData("a.parquet", "en-US", false)]
    [InlineData("a.parquet", "de-DE", false)]
    public void Every_format_returns_the_same_values_units_and_mark_of_simulation(
        string name,
        string culture,
        bool commas
    )
    {
        var random = new Random(7);
        var time = Enumerable.Range(0, 10_000).Select(i => i / 1000.0).ToArray();
        var values = Array.ConvertAll(time, _ => random.Next(4) switch
            {
                0 => double.NaN,
                1 => Math.Round(random.NextDouble() * 2000 - 1000, 3),
                _ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 18)),
            });
        var blocks = time.Chunk(300).Zip(values.Chunk(300), Array?[] (t, v) => [t, v]);
        var table = new ExportTable([new("time_s", "s"), new("bridge", "mV/V")], time.Length, blocks)
        {
            About = [("simulated", "true")],
        };

        var file = Culture.With(culture, () =>
        {
            ExportFormat.OfFile(name).Save(table, store.Files[name], force: false, commas);
            return ReadFile.At(store.Files[name]);
        });

        Assert.Equal("time_s [s]|bridge [mV/V]", file.Titles);
        Assert.Equal(time, file[0]);
        Assert.Equal(values, file[1]);
        Assert.Single(file.Events.OfType<SimulatedSource>());
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Csv_spells_every_number_as_the_runtime_does() =>
        Gen.Select(
                Gen.Long[-2_000_000_000_000_000, 2_000_000_000_000_000],
                Gen.Int[0, 50],
                Gen.Int[0, 12],
                (digits, shift, places) => (digits >> shift) / Math.Pow(10, places)
            )
            .Array[2000]
            .Check(
                values =>
                {
                    var text = Encoding.UTF8.GetString(
                        Bytes(
                            ExportFormat.Csv,
                            new(
                                [new("x")],
                                values.Length,
                                [
                                    [values],
                                ]
                            )
                        )
                    );

                    Assert.Equal(
                        values.Select(value => value.ToString(CultureInfo.InvariantCulture)),
                        text.Split('\n')[1..^1]
                    );
                },
                count: 50
            );

    [Theory]
    [InlineData("raw.csv")]
    [InlineData("raw.xlsx")]
    [InlineData("raw.parquet")]
    public void An_exported_recording_imports_as_the_same_samples_and_is_still_simulated(string name)
    {
        store.Call("import", StoreFolder.Sample).Succeeded();
        store.Call("export", "--recording", "1", "--raw", "-o", store.Files[name]).Succeeded();
        store.Call("import", store.Files[name]).Succeeded();

        Assert.Equal(
            store.Written("export", "--recording", "1", "--raw"),
            store.Written("export", "--recording", "2", "--raw")
        );
        Assert.True(store.Recordings[1].GetProperty("simulated").GetBoolean());
    }

    [Fact]
    public void A_csv_has_its_conditions_beside_it_and_neither_file_is_replaced_unasked()
    {
        store.Call("import", StoreFolder.Sample, "--feed", "0.2").Succeeded();
        var csv = store.Files["a.csv"];
        var notes = store.Files.Write("a.csv.about.json", "mine");

        store.Call("export", "--cut", "1", "-o", csv).Refused("a.csv.about.json exists");
        Assert.Equal((false, "mine"), (File.Exists(csv), File.ReadAllText(notes)));
        Assert.Contains("simulated", store.Call("export", "--cut", "1", "-o", csv, "--force").Succeeded().Error);
        Assert.Contains("\"feed_mm\": \"0.2\"", File.ReadAllText(notes));
        store.Call("export", "--cut", "1", "-o", store.Files["a.xls"]).Refused(".xlsx");
    }

    [Fact]
    public void A_workbook_holds_several_tables_whose_text_stays_text()
    {
        ExportTable Notes(params string[] texts) =>
            new(
                [new("note", IsText: true), new("n")],
                texts.Length,
                [
                    [texts, new double[texts.Length]],
                ]
            );
        var path = store.Files["a.xlsx"];

        OutputFile.Write(path, force: false, output =>
            WorkbookWriter.Write([("One", Notes("a")), ("Two", Notes("=1+1", "-2", "<b>\u0001"))], output)
        );

        var table = TextTable.Read(path, new ReadOptions { Sheet = "Two" });
        Assert.Equal(["=1+1", "-2", "<b>"], table.Rows.Select(row => row[0]));
        Assert.All(table.Rows, row => Assert.Null(row.Typed(0)));
        using var zip = ZipFile.OpenRead(path);
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet2.xml")!.Open());
        Assert.DoesNotContain("<f>", sheet.ReadToEnd());
    }

    [Fact]
    public void No_character_in_a_note_or_a_heading_spoils_a_workbook()
    {
        string[] notes =
        [
            "a\uFFFEb\uFFFF",
            "half \uD83D of \uDE00 two",
            "whole \U0001F600",
            "_x0041_",
            new('x', 40_000),
        ];
        var table = new ExportTable(
            [new("note\uFFFE", IsText: true), new("n")],
            notes.Length,
            [
                [notes, new double[notes.Length]],
            ]
        );
        var path = store.Files["a.xlsx"];

        ExportFormat.Xlsx.Save(table, path, force: false);

        using var zip = ZipFile.OpenRead(path);
        Assert.All(zip.Entries, part => Assert.NotNull(System.Xml.Linq.XDocument.Load(part.Open()).Root));
        string[] expected =
        [
            "a\uFFFDb\uFFFD",
            "half \uFFFD of \uFFFD two",
            notes[2],
            notes[3],
            new string('x', 32_766) + "…",
        ];
        Assert.Equal(expected, TextTable.Read(path).Rows.Select(row => row[0]));
    }

    [Fact]
    public void More_rows_than_Excel_has_are_refused_before_anything_is_written()
    {
        var refusal = Assert.Throws<InputException>(() =>
            ExportFormat.Xlsx.Save(new([new("x")], 1_048_576, []), store.Files["a.xlsx"], force: false)
        );

        Assert.Contains("1048575", refusal.Message);
        Assert.Empty(Directory.GetFiles(store.Files.Path));
    }

    [Fact]
    public void Parquet_of_several_row_groups_reads_whole_and_is_refused_when_cut_short()
    {
        var values = Enumerable.Range(0, 300_000).Select(i => i / 4.0).ToArray();
        var bytes = Bytes(
            ExportFormat.Parquet,
            new([new("x")], values.Length, values.Chunk(7000).Select(Array?[] (block) => [block]))
        );

        Assert.True(values.SequenceEqual(ReadFile.Of(bytes)[0]));
        Assert.Contains("Parquet", Assert.Throws<InputException>(() => ReadFile.Of(bytes[..^100])).Message);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public async Task The_dashboard_serves_each_format(string format)
    {
        await using var server = new Server();
        server.Import();

        using var response = await server.Http.GetAsync($"/api/export?recording=1&raw=true&format={format}");

        Assert.Equal($"recording-1-raw.{format}", response.Content.Headers.ContentDisposition?.FileName);
        Assert.Equal(ReadFile.Of(Server.Pass())[1], ReadFile.Of(await response.Content.ReadAsByteArrayAsync())[1]);
    }

    private static byte[] Bytes(ExportFormat format, ExportTable table)
    {
        using var bytes = new MemoryStream();
        format.Write(table, bytes);
        return bytes.ToArray();
    }
}
