using System.Text.Json;
using Dyno.Analysis;
using Dyno.Files.Writing;
using Dyno.Tests.Files;

namespace Dyno.Tests.Matlab;

public sealed class MatExportTests : IDisposable
{
    private static readonly string[] Conditions = ["--rake", "6", "--depth", "2", "--speed", "100", "--tool", "Größe"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SciPy_and_Octave_read_numbers_text_logicals_conditions_and_units()
    {
        var table = new ExportTable(
            [
                new("Fc [kN]", "kN"),
                new("notes", IsText: true),
                new("excluded", IsText: true) { IsBoolean = true },
                new("chip_mm", "mm"),
            ],
            RowCount: 9,
            [
                [new[] { 0.1, double.NaN }, new[] { "Größe 切削", null }, new[] { "true", "false" }, null],
                [new[] { -1e300 }, new[] { "a🔧\nb" }, new[] { "false" }, new[] { 3.0 }],
            ]
        )
        {
            About = [("rake_deg", "6.5"), ("series", "12"), ("simulated", "true"), ("chip_mm", "0.4")],
        };
        ExportFormat.Mat.Save(table, folder["t.mat"], force: false);
        Judges.Python(
            folder,
            """
            m = sio.loadmat('t.mat', mat_dtype=True)
            np.testing.assert_array_equal(m['Fc_kN'], [[0.1], [np.nan], [-1e300]])
            np.testing.assert_array_equal(m['chip_mm'], [[np.nan], [np.nan], [3]])
            assert [''.join(cell) for cell in m['notes'][:, 0]] == ['Größe 切削', '', 'a🔧\nb'], m['notes']
            assert m['excluded'].dtype == bool and list(m['excluded'][:, 0]) == [True, False, False]
            assert m['rake_deg'] == 6.5 and m['series'] == '12' and m['simulated'] and m['chip_mm_2'] == 0.4
            assert m['units']['Fc_kN'][0, 0] == 'kN' and m['original_names']['Fc_kN'][0, 0] == 'Fc [kN]'
            """
        );
        Judges.Octave(
            folder,
            """
            load t.mat
            assert(Fc_kN, [0.1; NaN; -1e300]);
            assert(notes, {"Größe 切削"; ""; "a🔧\nb"});
            assert(excluded, [true; false; false]);
            assert({rake_deg, series, simulated, chip_mm_2}, {6.5, '12', true, 0.4});
            assert({units.Fc_kN, original_names.Fc_kN}, {'kN', 'Fc [kN]'});
            """
        );
    }

    [Fact]
    public void Names_are_valid_and_distinct_and_a_valid_key_keeps_its_name()
    {
        var longKey = new string('k', 70);
        Assert.Equal(
            ["a_b_2", "a_b", "a_b_3", "x1st", "x", "end_2", "units_2", longKey[..63], longKey[..61] + "_2"],
            MatNames.Of(["a b", "a_b", "a_b", "1st", "力", "end", "units", longKey, longKey + "!"])
        );
    }

    [Fact]
    public void Too_many_rows_are_refused_before_any_is_read()
    {
        var never = Enumerable.Range(0, 1).Select(Array?[] (_) => throw new InvalidOperationException());
        var table = new ExportTable([new("time_s")], 1L << 28, never);
        var refusal = Assert.Throws<InputException>(() => ExportFormat.Mat.Save(table, folder["t.mat"], force: false));
        Assert.Contains(".parquet", refusal.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Theory]
    [InlineData("--raw")]
    [InlineData("--force")]
    public void A_recording_reads_back_with_the_same_cuts_and_conditions_and_stays_simulated(string option)
    {
        var sample = Path.Combine(Checkout.Root, "samples", "simulated-turning.csv");
        InStore(["import", sample, "--feed", "0.2", "--json", .. Conditions]);
        InStore("export", "--recording", "1", option, "-o", folder["r.MAT"]);
        var after = DynoProcess.Call("analyze", folder["r.MAT"], "--json").Json.GetProperty("cuts");
        var stored = InStore("cuts", "--json").Json;
        Assert.NotEqual(0, after.GetArrayLength());
        Assert.Equal(stored.GetArrayLength(), after.GetArrayLength());
        foreach (var (old, read) in stored.EnumerateArray().Zip(after.EnumerateArray()))
        {
            Assert.True(JsonElement.DeepEquals(old.GetProperty("conditions"), read.GetProperty("conditions")));
            Assert.Equal("Größe", read.GetProperty("tool").GetString());
            Assert.True(read.GetProperty("simulated").GetBoolean());
            Assert.Equal(old.GetProperty("start_s").GetDouble(), read.GetProperty("start_s").GetDouble(), 0.02);
            Near.Equal(Force(old), Force(read), 1e-3);
        }
    }

    [Fact]
    public void Samples_and_cuts_equal_the_CSV_and_a_series_fits_alike_from_its_file()
    {
        foreach (var (feed, factor) in new[] { ("0.1", 1), ("0.2", 1.7), ("0.4", 2.8) })
        {
            var text = OneCut.Text("t,fc,ft", OneCut.At(1000), row => $"{row.TimeS},{row.Fc * factor},{row.Ft}");
            InStore(["import", folder.Write(feed + ".csv", text), "--feed", feed, "--series", "A", .. Conditions]);
        }
        foreach (var extension in new[] { ".csv", ".mat" })
        {
            InStore("export", "--recording", "1", "-o", folder["samples" + extension]);
            InStore("export", "--series", "A", "-o", folder["cuts" + extension]);
        }

        Judges.Python(
            folder,
            """
            import csv
            for name in 'samples', 'cuts':
                m = sio.loadmat(name + '.mat', mat_dtype=True)
                rows = list(csv.DictReader(open(name + '.csv', encoding='utf-8-sig')))
                for key in rows[0]:
                    cells, values = [row[key] for row in rows], m[key][:, 0]
                    if values.dtype == object: assert [''.join(value) for value in values] == cells, key
                    elif values.dtype == bool: assert [str(value).lower() for value in values] == cells, key
                    else: np.testing.assert_array_equal(values, [float(cell or 'nan') for cell in cells], key)
            """
        );
        Near.Equal(
            InStore("fit", "kienzle", "--series", "A", "--json").Json.GetProperty("mc").GetDouble(),
            DynoProcess.Call("fit", "kienzle", folder["cuts.mat"], "--json").Json.GetProperty("mc").GetDouble(),
            1e-9
        );
    }

    private static double Force(JsonElement cut) =>
        cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble();

    private Outcome InStore(params string[] args) => DynoProcess.Call([.. args, "--data", folder["store"]]).Succeeded();
}
