using Dyno.Analysis;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Files;

public class VendorFileTests
{
    private const string DynoWareHeader =
        "DynoWare,Version 3.1\nDate:,Monday, March 4, 2024\nTime:,10:30:00\n"
        + "Sampling rate [Hz]:,1000\nSamples per channel:,5\n";

    internal const string Catman =
        "HBM_CATMAN_DATAFILE_40\n\n2024-03-04\n10:31\nCHANNELS: 2\nSEPARATOR: 59\nMAXLINES: 2\n\n"
        + "Time CH=1;Load CH=2\ns;kN\n;\nT0 =04.03.24 10:30:00;T0 =04.03.24 10:30:00\n"
        + "dt =20 ms;dt =20 ms\n0  Tare;0 V Tare\n\n"
        + "0,00;1,250\n0,02;-1,500\n";

    internal static string DynoWare(params string[] cycles) => DynoWareHeader + string.Concat(cycles.Select(Cycle));

    internal static string Lvm(params string[] segments) =>
        "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t.\n***End_of_Header***\t\n"
        + string.Concat(segments);

    internal static string Segment(string x0, string rows, string step = "0.5") =>
        "\t\nChannels\t2\t\t\nSamples\t2\t2\t\nDate\t2024/03/04\t2024/03/04\t\nTime\t10:30:00\t10:30:00\t\n"
        + "Y_Unit_Label\tN\tkN\t\n"
        + $"X0\t{x0}\t{x0}\t\nDelta_X\t{step}\t{step}\t\n***End_of_Header***\t\t\t\nX_Value\tFx\tFz\tComment\n{rows}";

    [Theory]
    [InlineData("\t", ".")]
    [InlineData("\t", ",")]
    [InlineData(",", ".")]
    public void An_lvm_file_gives_its_time_units_and_start(string separator, string mark)
    {
        var text = Lvm(Segment("0", "0.0\t1.250\t2\tstart\n0.5\t3.500\t4\n"))
            .Replace(".", mark)
            .Replace("\t", separator);

        var file = ReadFile.Of(text);

        Assert.Equal(("lvm", "X_Value [s]|Fx [N]|Fz [kN]"), (file.Format, file.Titles));
        Assert.Equal((0, 2.0), (file.Layout.TimeColumn, file.Layout.RateHz));
        Assert.Equal(new DateTime(2024, 3, 4, 10, 30, 0), file.Layout.Started?.DateTime);
        Assert.Equal([1.25, 3.5], file[1]);
    }

    [Theory]
    [InlineData("8", 0)]
    [InlineData("7", 1)]
    public void Lvm_segments_without_time_are_interrupted_only_where_they_do_not_follow_on(
        string secondX0,
        int interruptions
    )
    {
        var file = ReadFile.Of(Lvm(Segment("7", "\t1\t2\n\t3\t4\n"), Segment(secondX0, "\t5\t6\n\t7\t8\n")));

        Assert.Equal(
            ("Fx [N]|Fz [kN]", null, 2.0, 7.0),
            (file.Titles, file.Layout.TimeColumn, file.Layout.RateHz, file.Layout.FirstTimeS)
        );
        Assert.Equal([1, 3, 5, 7], file[0]);
        Assert.Equal(interruptions, file.Events.OfType<Interrupted>().Count());
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Lvm_segments_at_different_rates_are_refused() =>
        Assert.Contains(
            "a different sample rate",
            ReadFile.Refusal(Lvm(Segment("0", "\t1\t2\n"), Segment("0", "\t5\t6\n", "0.1")))
        );

    [Fact]
    public void An_lvm_file_with_a_time_for_each_channel_keeps_the_first_and_no_channel_of_another_rate()
    {
        var file = ReadFile.Of(
            Lvm(
                "Channels\t3\nY_Unit_Label\tN\t\tV\t\tg\nDelta_X\t1\t\t1\t\t2\n***End_of_Header***\n"
                    + "X_Value\tFx\tX_Value\tFz\tX_Value\ta\tComment\n0\t1\t0\t2\t0\t9\n1\t3\t1\t4\t2\t9\n"
            )
        );

        Assert.Equal("X_Value [s]|Fx [N]|Fz [V]|a [g]", file.Titles);
        Assert.Equal([2, 4], file[2]);
        Assert.Equal([double.NaN, double.NaN], file[3]);
        Assert.Contains("a different rate", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_slow_channel_before_the_forces_is_left_empty_in_lvm_and_catman_files()
    {
        var lvm = ReadFile.Of(
            Lvm(
                "Channels\t2\nDelta_X\t2\t\t1\n***End_of_Header***\n"
                    + "X_Value\tT\tX_Value\tFz\tComment\n0\t20\t0\t5\n2\t21\t1\t6\n\t\t2\t7\n"
            )
        );
        var catman = ReadFile.Of(
            "HBM_CATMAN_DATAFILE_40\nSEPARATOR: 59\nSlow;T;Fast;Fz\ns;K;s;N\n"
                + "dt =2 s;dt =2 s;dt =1 s;dt =1 s\n0;20;0;5\n2;21;1;6\n;;2;7\n"
        );

        Assert.All([lvm, catman], file =>
        {
            Assert.Equal(1, file.Layout.RateHz);
            Assert.Equal([0, 1, 2], file[file.Layout.TimeColumn!.Value]);
            Assert.Equal([5, 6, 7], file[file.Layout.Columns.Count - 1]);
            Assert.Contains(file.Warnings, warning =>
                warning.StartsWith("\"T\" has a different rate", StringComparison.Ordinal)
            );
        });
    }

    [Fact]
    public void DynoWare_padding_is_dropped_from_each_cycle_but_zeros_between_samples_stay()
    {
        var file = ReadFile.Of(
            DynoWare(
                "0,1.5,2,3\n0.001,0,0,0\n0.002,4,5,6\n0.003,0,0,0\n0.004,0,0,0\n",
                "0,7,8,9\n0.001,0,0,0\n0.002,0,0,0\n"
            )
        );

        Assert.Equal(
            ("dynoware", "Time [s]|Fx [N]|Fy [N]|Fz [N]", 1000.0),
            (file.Format, file.Titles, file.Layout.RateHz)
        );
        Assert.Equal(new DateTime(2024, 3, 4, 10, 30, 0), file.Layout.Started?.DateTime);
        Assert.Equal([1.5, 0, 4, 7], file[1]);
        Assert.Equal(new Interrupted(GapCause.Reset), file.Events[2]);
        Assert.Collection(
            file.Warnings,
            padding => Assert.StartsWith("Dropped 4 rows", padding),
            count => Assert.Equal("The header states 10 samples, but the file has 8.", count)
        );
    }

    [Fact]
    public void DynoWare_zeros_longer_than_a_block_come_back_with_their_times_when_samples_follow()
    {
        var rows = Enumerable.Range(0, 20_000).Select(i => Invariant($"{i},0,0,{(i == 19_999 ? 1 : 0)}\n"));

        Assert.Equal(Enumerable.Range(0, 20_000).Select(i => (double)i), ReadFile.Of(DynoWare(string.Concat(rows)))[0]);
    }

    [Fact]
    public void A_comma_doing_both_jobs_is_read_where_the_split_is_unique()
    {
        var file = ReadFile.Of(DynoWare("0,000120,0,-1,25,3,5\n0,000240,1,5,2,05,-0,75\n"));

        Assert.Equal(
            [
                [0.00012, 0.00024],
                [0, 1.5],
                [-1.25, 2.05],
                [3.5, -0.75],
            ],
            new[] { file[0], file[1], file[2], file[3] }
        );
        Assert.Matches("line 9: .*more than one way.*export", ReadFile.Refusal(DynoWare("0,000120,0,5,0,1,7\n")));
        Assert.Contains("line 10", ReadFile.Refusal(DynoWare("0,000120,-3,-1,5,-2,5\n0,000240,0,5,125,-3,2\n")));
    }

    [Fact]
    public void A_split_export_opens_by_its_header_or_by_one_cycle()
    {
        using var folder = new TempFolder();
        var header = folder.Write("cut_hdr.csv", DynoWareHeader);
        Assert.Contains("cut_1.csv", Assert.Throws<InputException>(() => ReadFile.At(header)).Message);
        folder.Write("cut_1.csv", Cycle("0,1,2,3\n", 0));

        var second = ReadFile.At(folder.Write("cut_2.csv", Cycle("0,4,5,6\n", 1)));
        var whole = ReadFile.At(header);

        Assert.Equal([4], second[1]);
        Assert.Equal(1000, second.Layout.RateHz);
        Assert.Equal([1, 4], whole[1]);
        Assert.Single(whole.Events.OfType<Interrupted>());
    }

    [Fact]
    public void A_dwd_file_says_how_to_export_it()
    {
        using var folder = new TempFolder();

        var refusal = Assert.Throws<InputException>(() => ReadFile.At(folder.Write("cut.dwd", new byte[100])));

        Assert.Contains("Open it in DynoWare and export", refusal.Message);
    }

    [Fact]
    public void A_catman_export_gives_its_names_units_rate_and_start()
    {
        var file = ReadFile.Of(Catman);

        Assert.Equal(
            ("catman", "Time [s]|Load [kN]", 0, 50.0),
            (file.Format, file.Titles, file.Layout.TimeColumn, file.Layout.RateHz)
        );
        Assert.Equal(new DateTime(2024, 3, 4, 10, 30, 0), file.Layout.Started?.DateTime);
        Assert.Equal([1.25, -1.5], file[1]);
        Assert.Empty(file.Warnings);
    }

    [SkippableTheory]
    [InlineData("turning/f416_a100.lvm", 65_000, 5, 10_000.0)]
    [InlineData("dynoware/4-origin.csv", 27_257, 4, 1000.0)]
    [InlineData("dynoware/7-origin.csv", 18_793, 4, 1000.0)]
    [InlineData("dynoware/6-n6000f300ap3ae25.csv", 10_001, 4, 10_000.0)]
    [InlineData("lvm/short.lvm", 10, 2, 25_600.0)]
    [InlineData("lvm/multi_time_column.lvm", 3, 3, 51_200.0)]
    [InlineData("lvm/with_comments.lvm", 9, 4, null)]
    [InlineData("lvm/with_empty_fields.lvm", 7, 8, 1000.0)]
    [InlineData("other/init_sample_1_test_2.asc", 38_730, 11, 50.0)]
    [InlineData("other/Calibrar_celula_Dados.txt", 162, 3, null)]
    public void Files_from_other_labs_give_their_samples_columns_and_rate(
        string name,
        int samples,
        int columns,
        double? rateHz
    )
    {
        var file = ReadFile.At(Checkout.LabRecording(name));

        Assert.Equal((samples, columns, rateHz), (file[0].Length, file.Layout.Columns.Count, file.Layout.RateHz));
        Assert.Empty(file.Events.OfType<Rejected>());
    }

    private static string Cycle(string rows, int index) =>
        Invariant($"Cycle No:,{index + 1}\nTime,Fx,Fy,Fz\ns,N,N,N\n{rows}");
}
