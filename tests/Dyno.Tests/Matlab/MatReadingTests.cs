using System.IO.Compression;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Tests.Files;

namespace Dyno.Tests.Matlab;

public sealed class MatReadingTests(SavedFiles saved) : IClassFixture<SavedFiles>
{
    private static readonly double[] Fc = [.. Enumerable.Range(0, SavedFiles.Samples).Select(i => i % 100.0)];

    [Theory]
    [InlineData("scipy-rows", "t|Fc|Ft")]
    [InlineData("scipy-packed", "t|Fc|Ft")]
    [InlineData("scipy-v4", "t|Fc|Ft")]
    [InlineData("scipy-tall", "||")]
    [InlineData("scipy-wide", "||")]
    [InlineData("scipy-struct", "t|Fc|Ft")]
    [InlineData("scipy-time-and-matrix", "t|Fc [kN]|Ft")]
    [InlineData("v73-tall", "||")]
    [InlineData("v73-wide", "||")]
    [InlineData("v73-struct", "a_t|b|c")]
    [InlineData("big-endian", "t|Fc|Ft")]
    [InlineData("big-endian-v4", "||")]
    [InlineData("octave-v4", "||")]
    [InlineData("octave-v6", "t|Fc|Ft")]
    [InlineData("octave-v7", "t|Fc|Ft")]
    [InlineData("octave-v7-struct", "t|Fc|Ft")]
    [InlineData("octave-text-tall", "||")]
    [InlineData("octave-text-wide", "||")]
    [InlineData("octave-text-struct", "t|Fc|Ft")]
    public void Every_version_and_layout_gives_the_saved_values(string name, string titles)
    {
        var file = ReadFile.At(saved[name]);
        Assert.Equal(titles, file.Titles);
        Assert.Equal(Fc, file[1]);
        Assert.Equal(Fc.Select(force => 100 - force), file[2]);
        Assert.All(file[0].Index(), time => Assert.Equal(time.Index / 500.0, time.Item, 1e-12));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void The_text_of_Octave_is_read_with_any_line_end(string end) =>
        Assert.Equal(Fc, ReadFile.Of(File.ReadAllText(saved["octave-text-struct"]).ReplaceLineEndings(end))[1]);

    [Fact]
    public void Every_class_of_numbers_is_read()
    {
        var file = ReadFile.At(saved["classes"]);
        Assert.All(Enumerable.Range(0, 10), column => Assert.Equal([0.0, 100, 3], file[column]));
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("step")]
    [InlineData("v73-struct")]
    public void A_single_number_gives_the_rate(string name) =>
        Assert.Equal(500, ReadFile.At(saved[name]).Layout.RateHz);

    [Fact]
    public void Rates_that_disagree_are_not_used()
    {
        var file = ReadFile.At(saved["rates"]);
        Assert.Null(file.Layout.RateHz);
        Assert.Contains("fs 500 Hz, dt 1 Hz", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_unit_that_belongs_to_no_variable_brings_a_warning() =>
        Assert.Contains("units.Fc = 'kN'", Assert.Single(ReadFile.At(saved["one-unit"]).Warnings));

    [Fact]
    public void Variables_that_are_left_out_are_named()
    {
        var file = ReadFile.At(saved["lengths"]);
        Assert.Equal("t|Fc|Ft", file.Titles);
        Assert.Contains("gains (1×3)", file.Warnings[0]);
        Assert.Contains("spectrum is complex", file.Warnings[1]);
    }

    [Theory]
    [InlineData("matrices", "--sheet: raw (9000×3), smooth (9000×3)")]
    [InlineData("runs", "--sheet: one (9000×2), two (9000×2)")]
    [InlineData("square", "as many rows as columns")]
    [InlineData("complex", "real(x)")]
    [InlineData("sparse", "full(x)")]
    [InlineData("cube", "more than two dimensions")]
    [InlineData("timetable", "writetimetable")]
    [InlineData("scalars", "no vector or matrix")]
    [InlineData("deep", "16 deep")]
    [InlineData("v73-complex", "real(x)")]
    [InlineData("v73-complex", "table2struct")]
    [InlineData("v73-bomb", "200 times")]
    [InlineData("v73-outside", "another file")]
    [InlineData("v73-link", "another file")]
    [InlineData("octave-binary", "save -v7")]
    [InlineData("octave-zip", "save -v7")]
    public void What_is_ambiguous_or_unsupported_is_refused_with_a_remedy(string name, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => ReadFile.At(saved[name])).Message);

    [Fact]
    public void A_chosen_struct_comes_with_its_own_rate()
    {
        var file = ReadFile.At(saved["runs"], new ReadOptions { Sheet = "two" });
        Assert.Equal(Fc.Select(force => 2 * force), file[0]);
        Assert.Equal(250, file.Layout.RateHz);
    }

    [Fact]
    public void Conditions_come_from_the_file_unless_they_are_given_impossible_or_without_a_unit()
    {
        using var file = RecordingFile.Open(saved["conditions"]);
        var details = file.Complete(
            new RigSettings { Details = new() { Conditions = new() { RakeDeg = 10 } } }
        ).Details;
        Assert.Equal(new() { RakeDeg = 10, FeedMm = 0.2 }, details.Conditions);
        Assert.Equal("C45", details.Material);
        Assert.Equal(3, file.Warnings.Count);
        Assert.Contains("Name it depth_mm", file.Warnings[0]);
        Assert.Contains("speed_m_min is not used", file.Warnings[1]);
        Assert.Contains("rake_deg is 6", file.Warnings[2]);
    }

    [Theory]
    [InlineData("v73-struct")]
    [InlineData("octave-v7-struct")]
    [InlineData("octave-text-struct")]
    public void Text_keeps_its_letters(string name)
    {
        using var file = RecordingFile.Open(saved[name]);
        Assert.Equal("Größe", file.Complete(new()).Details.Tool);
    }

    [Fact]
    public void A_table_has_its_cells_of_text() =>
        Assert.Equal(["1|α", "2|"], TextTable.Read(saved["v73-table"]).Rows.Select(row => string.Join('|', row.Cells)));

    [Fact]
    public void A_fit_takes_vectors_as_columns_and_a_single_condition_for_every_row()
    {
        var fit = DynoProcess.Call("fit", "kienzle", saved["kienzle"], "--json").Json;
        Near.Equal(1500, fit.GetProperty("kc11_n_mm2").GetDouble(), 1e-9);
        Near.Equal(0.25, fit.GetProperty("mc").GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("scipy-rows")]
    [InlineData("scipy-packed")]
    [InlineData("scipy-v4")]
    [InlineData("v73-tall")]
    [InlineData("octave-text-tall")]
    public void A_file_that_is_cut_short_is_refused(string name)
    {
        var bytes = File.ReadAllBytes(saved[name]);
        var refusal = Assert.Throws<InputException>(() => ReadFile.Of(bytes[..(bytes.Length * 9 / 10)]));
        Assert.Equal("damaged-file", refusal.Problem.Code);
    }

    [Theory]
    [InlineData(2_000_000_000, "file-too-large")]
    [InlineData(64, "damaged-file")]
    public void A_compressed_variable_is_held_to_its_stated_size_and_to_the_limit(int stated, string code)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
            packer.Write([14, 0, 0, 0, .. BitConverter.GetBytes(stated), .. new byte[1 << 20]]);
        var body = packed.ToArray();
        var header = File.ReadAllBytes(saved["rate"])[..128];
        byte[] bytes = [.. header, 15, 0, 0, 0, .. BitConverter.GetBytes(body.Length), .. body];
        Assert.Equal(code, Assert.Throws<InputException>(() => ReadFile.Of(bytes)).Problem.Code);
    }

    [Theory]
    [InlineData("small-plain")]
    [InlineData("small-packed")]
    [InlineData("small-v4")]
    [InlineData("small-v73")]
    [InlineData("small-text")]
    public void A_damaged_file_is_read_or_refused_by_name(string name)
    {
        var sound = File.ReadAllBytes(saved[name]);
        var dice = new Random(7);
        byte[] usual = [0, 1, 0x7F, 0xFF];
        for (var round = 0; round < 300; round++)
        {
            var value = round % 2 == 0 ? usual[dice.Next(usual.Length)] : (byte)dice.Next(256);
            ReadFile.Survives(sound, [(dice.Next(sound.Length), value)]);
        }
    }
}
