using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;

namespace Dyno.Tests.Files;

public class DelimitedFileTests
{
    private const double NaN = double.NaN;

    [Theory]
    [InlineData("t [s],Fc [N]\n0,1200.5\n0.5,-3\n")]
    [InlineData("t (s);Fc (N)\r\n0;1200,5\r\n0,5;-3")]
    [InlineData("t/s\tFc/N\r0\t1.200,5\r0,5\t\u22123\r")]
    [InlineData("  t [s]   Fc [N]\n  0   1200.5\n  0.5   -3\n")]
    [InlineData("t (s) Fc (N)\n0 1200,5\n0,5 -3\n")]
    [InlineData("sep=;\nt;Fc\ns;N\n0;1 200,5\n0,5;-3\n")]
    [InlineData("\"t\n[s]\",\"Fc\n[N]\"\n\"0\",\"1,200.5\"\n\"0.5\",\"-3\"\n")]
    [InlineData("t [s],Fc [N]\n0,\"1200,5\"\n\"0,5\",-3\n")]
    [InlineData("Turning test,\nFeed,0.2\n,\nt,Fc\n[s],[N]\n0,1.2005e3\n\n,\n# pause\n+.5, -3 \n")]
    [InlineData("# t [s],Fc [N]\n0,1200.5,\n0.5,-3,\n")]
    [InlineData("t [s]|Fc [N]|Note\n0|1'200.5|new insert\n0.5|-3|\n")]
    [InlineData("t [s];Fc [N]\n0.0;1200,5\n0.5;-3\n\u001a")]
    public void A_table_saved_in_an_ordinary_way_reads_like_the_clean_one(string text)
    {
        var file = Culture.With("de-DE", () => ReadFile.Of(text));

        Assert.Equal("t [s]|Fc [N]", file.Titles);
        Assert.Equal([0, 0.5], file[0]);
        Assert.Equal([1200.5, -3], file[1]);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(65001, true, null)]
    [InlineData(1200, true, null)]
    [InlineData(1200, false, null)]
    [InlineData(1201, false, null)]
    [InlineData(12000, true, null)]
    [InlineData(1252, false, null)]
    [InlineData(437, false, "cp437")]
    public void Every_encoding_gives_the_same_units(int codePage, bool marked, string? named)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("h [µm];Fc\r\n1,5;2\r\n")];

        var file = ReadFile.Of(bytes, new ReadOptions { Encoding = named });

        Assert.Equal("h [µm]|Fc", file.Titles);
        Assert.Equal([1.5], file[0]);
    }

    [Theory]
    [InlineData("time_ms", "time_ms", null)]
    [InlineData(" Fc in kN ", "Fc", "kN")]
    [InlineData("Fc （kN）", "Fc", "kN")]
    [InlineData("vc/m/min", "vc", "m/min")]
    [InlineData("mu [-]", "mu", null)]
    [InlineData("Ft/Fc", "Ft/Fc", null)]
    [InlineData("Fc (filtered)", "Fc (filtered)", null)]
    public void A_unit_is_split_from_a_name_but_a_remark_is_not(string title, string name, string? unit) =>
        Assert.Equal(new Channel(name, unit), Heading.Parse(title));

    [Theory]
    [InlineData("n;Fc\n1;1,234\n2;2,500\n", ',', 1.234)]
    [InlineData("n;Fc\n1;1.234\n2;2.500\n", ',', 1234)]
    [InlineData("n\tFc\n1\t1.234\n2\t987\n", '.', 1.234)]
    public void A_mark_that_could_be_either_is_refused_until_the_user_names_it(string text, char mark, double first)
    {
        Assert.Matches("cut.txt, line 2: \"1.234\".*--decimal", ReadFile.Refusal(text));
        Assert.Equal(first, ReadFile.Of(text, new ReadOptions { DecimalMark = mark })[1][0]);
    }

    [Fact]
    public void A_decimal_mark_is_learned_when_it_first_appears_far_down() =>
        Assert.Equal(2.5, ReadFile.Of("a;b\n" + string.Concat(Enumerable.Repeat("0;0\n", 5000)) + "1;2,5\n")[1][^1]);

    [Theory]
    [InlineData("t,Fc\n0,1,12,5\n0,2,13,5\n", "line 2")]
    [InlineData("0,001,12,5\n0,002,13,5\n", "decimal commas")]
    [InlineData("t,Fc\n", "no rows of numbers")]
    [InlineData(" \n\n", "empty")]
    [InlineData("", "empty")]
    public void A_file_that_cannot_be_read_says_why(string text, string cause) =>
        Assert.Contains(cause, ReadFile.Refusal(text));

    [Fact]
    public void One_column_with_decimal_commas_stays_one_column() =>
        Assert.Equal([12.5, 13], ReadFile.Of("Fc\n12,5\n13\n")[0]);

    [Fact]
    public void Text_and_empty_columns_keep_their_place_and_bad_cells_are_missing()
    {
        var file = ReadFile.Of("t,state,,Fc,Ft,Comment\n0,air,,1,,\n1,cut,,ovf,4,chatter\n2,cut,,5,6,\n");

        Assert.Equal("t|state||Fc|Ft", file.Titles);
        Assert.Equal([NaN, NaN, NaN], file[1]);
        Assert.Equal([1, NaN, 5], file[3]);
        Assert.Equal([NaN, 4, 6], file[4]);
        Assert.Contains("line 3: \"ovf\"", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_named_column_whose_values_start_late_is_kept() =>
        Assert.Equal(
            0.7,
            ReadFile.Of("Fc,mu\n" + string.Concat(Enumerable.Repeat("0.5,\n", 5000)) + "900,0.7\n")[1][^1]
        );

    [Fact]
    public void Units_inside_cells_are_read_and_converted_to_the_columns_own()
    {
        var file = ReadFile.Of("t;Fc;Ft [kN]\n0 ms;12,5 N;500 N\n10 ms;1,5 kN;2\n20 ms;-3N;4 V\n");

        Assert.Equal("t [ms]|Fc [N]|Ft [kN]", file.Titles);
        Assert.Equal([12.5, 1500, -3], file[1]);
        Assert.Equal([0.5, 2, NaN], file[2]);
        Assert.Contains("4 V", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Cells_with_another_kind_of_unit_are_reported() =>
        Assert.Contains("12.5 mm", Assert.Single(ReadFile.Of("t,h,Fc\n0,12.5 mm,1\n1,12.5 mm,2\n").Warnings));

    [Fact]
    public void Excel_day_numbers_become_seconds_but_seconds_of_the_same_size_stay()
    {
        var days = ReadFile.Of("Time,Fc\n45365.4375,1\n45365.4375001157,2\n45365.4375002315,3\n");

        Assert.Equal([0, 0.01, 0.02], days[0]);
        Assert.Equal(new DateTime(2024, 3, 14, 10, 30, 0), days.Layout.Started?.DateTime);
        Assert.Contains("day numbers", Assert.Single(days.Warnings));
        Assert.Equal([45365.4375, 45365.4376], ReadFile.Of("Time,Fc\n45365.4375,1\n45365.4376,2\n")[0]);
    }

    [Theory]
    [InlineData("R", "72", 30)]
    [InlineData("R", "725.6", 31)]
    [InlineData("F0", "72", 30)]
    [InlineData("0.###E+0", "7.25", 30)]
    public void A_last_line_is_skipped_when_its_last_number_has_lost_its_size(string format, string last, int rows)
    {
        var whole = Enumerable
            .Range(0, 30)
            .Select(i => Invariant($"{i},{(700.125 + i * 0.375).ToString(format, CultureInfo.InvariantCulture)}\n"));

        var file = ReadFile.Of($"t,Fc\n{string.Concat(whole)}30,{last}");

        Assert.Equal(rows, file[1].Length);
        Assert.Equal(31 - rows, file.Warnings.Count(warning => warning.Contains("line 32")));
    }

    [Fact]
    public void A_table_without_any_number_is_read_under_its_first_full_row()
    {
        using var folder = new TempFolder();

        var table = TextTable.Read(folder.Write("plan.csv", "Plan\nfile;material\na.lvm;brass\nb.lvm;\n"));

        Assert.Equal(["file", "material"], table.Columns.Select(column => column.Name));
        Assert.Equal(["brass", ""], table.Rows.Select(row => row[1]));
    }

    [Fact]
    public void Rows_that_are_no_samples_are_counted_from_the_first()
    {
        var file = ReadFile.Of(
            "0.1,5\n0.2,6\nrestarting\n0.3,70.4,8\n0.5,9\n0.6,9\n0.7,9\n0.8,9\n0.9,9\n1,9\n1.1,9\nMean,8\n"
        );

        Assert.Equal("|", file.Titles);
        Assert.Equal([0.1, 0.2, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1], file[0]);
        Assert.Equal(3, file.Events.OfType<Rejected>().Sum(rejected => rejected.Count));
        Assert.StartsWith("Skipped 3 rows, the first at line 3", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("0.3,72")]
    [InlineData("0.3,725.")]
    [InlineData("0.3,725.6")]
    [InlineData("0.3")]
    public void A_last_row_that_was_cut_is_skipped(string last)
    {
        var file = ReadFile.Of("t,Fc\n0.1,725.10\n0.2,725.63\n" + last);

        Assert.Equal([725.1, 725.63], file[1]);
        Assert.Contains("line 4", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("23:59:59.5", "00:00:01")]
    [InlineData("11:59:59,5 PM", "12:00:01,0 AM")]
    [InlineData("59:59.5", "00:01.0")]
    [InlineData("01/02/2024 23:59:59.5", "02/02/2024 00:00:01")]
    public void Clock_times_become_seconds_across_midnight(string first, string second)
    {
        var file = ReadFile.Of($"Fc;clock\n1;{first}\n2;{second}\n");

        Assert.Equal([0, 1.5], file[1]);
        Assert.Equal((1, "s", null), (file.Layout.TimeColumn, file.Layout.Columns[1].Unit, file.Layout.Started));
    }

    [Fact]
    public void A_date_gives_the_start()
    {
        var file = ReadFile.Of("time,Fc\n2024-03-14T10:00:00+01:00,1\n2024-03-16T09:00:00.25Z,2\n");

        Assert.Equal([0, 2 * 86400 + 0.25], file[0]);
        Assert.Equal(new DateTimeOffset(2024, 3, 14, 9, 0, 0, TimeSpan.Zero), file.Layout.Started);
        Assert.Equal(
            new DateTime(2024, 3, 14, 10, 0, 0),
            ReadFile.Of("14.03.2024;10:00:00;1,5\n").Layout.Started?.DateTime
        );
    }

    [Fact]
    public void Titles_give_the_rate_and_mark_a_simulation()
    {
        var file = ReadFile.Of("# Dyno simulator, seed 1\nSampling rate: 2.5 kHz\nfc,ft\n1.5,2\n");

        Assert.IsType<SimulatedSource>(file.Events[1]);
        Assert.Equal(("fc|ft", 2500), (file.Titles, file.Layout.RateHz));
    }

    [Fact]
    public void A_serial_capture_with_labels_reads_as_named_columns()
    {
        var file = ReadFile.Of(
            "5,ft:3\nPGA: 8\ntime:0.1,fc:12.5,ft:3.1\ntime:0.2,ft:4\ntime:0.3, fc: nan, ft: 5\n"
                + "time:0.4,fc:14,ft:6\n"
        );

        Assert.Equal("time|fc|ft", file.Titles);
        Assert.Equal([12.5, NaN, NaN, 14], file[1]);
        Assert.Equal([3.1, 4, 5, 6], file[2]);
        Assert.StartsWith("Skipped 2 rows", file.Warnings[0]);
    }

    [Fact]
    public void A_missing_file_a_folder_and_files_past_the_limits_are_refused()
    {
        using var folder = new TempFolder();

        Assert.Contains(
            "no file",
            Assert.Throws<InputException>(() => RecordingFile.Open(folder["absent.csv"])).Message
        );
        Assert.Contains("folder", Assert.Throws<InputException>(() => RecordingFile.Open(folder.Path)).Message);
        Assert.Contains("longer than 1 MB", ReadFile.Refusal(new string('7', 3 << 20)));
        Assert.Contains("300 columns", ReadFile.Refusal(string.Join(',', Enumerable.Repeat("1.5", 300))));
    }

    [Fact]
    public void A_table_of_conditions_keeps_its_text_and_its_numbers()
    {
        using var folder = new TempFolder();

        var table = TextTable.Read(
            folder.Write("plan.csv", "Plan;;\nfile;f [mm/rev];note\n\"a;1.lvm\";0,104;new\nb.lvm;-;\n")
        );

        Assert.Equal([new("file"), new("f", "mm/rev"), new Channel("note")], table.Columns);
        Assert.Equal(["a;1.lvm", "b.lvm"], table.Rows.Select(row => row[0]));
        Assert.Equal([0.104, NaN], table.Rows.Select(row => table.Number(row, 1)));
    }
}
