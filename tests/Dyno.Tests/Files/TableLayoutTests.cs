using Dyno.Analysis;
using Dyno.Files.Reading;
using Dyno.Files.Series;
using static Dyno.Tests.Files.OneCut;

namespace Dyno.Tests.Files;

public class TableLayoutTests
{
    private const double PoundN = 4.4482216152605;

    [Theory]
    [InlineData("[ms];[kN];[kN]\nTime;Fc;Ft")]
    [InlineData("Run 7\nms;kN;kN\n\nZeit;Fc;Ft")]
    [InlineData(";kN;kN\ntime_ms;Fc;Ft")]
    [InlineData("Zeit t in ms;Schnittkraft Fc [kN];Kraft Ft (kN)")]
    [InlineData("Messzeit/ms;HAUPTSCHNITTKRAFT/kN;Vorschubkraft/kN")]
    public void Units_may_stand_above_the_names_and_names_may_be_German(string header)
    {
        var text = Text(header, At(20), r => $"{r.Row * 50};{r.Fc / 1000:0.00000};{r.Ft / 1000:0.00000}");
        Assert.Empty(Analyse(text.Replace('.', ',')).IsTheCut(20).Problems);
    }

    [Theory]
    [InlineData("Time,Fc,Ft,,Time_2,Fc_2,Ft_2")]
    [InlineData("Run 1,,,,Run 2,,\nTime,Fc,Ft,,Time,Fc,Ft")]
    [InlineData("Time [s],Fc [N],Ft [N],,Time [s].1,Fc [N].1,Ft [N].1")]
    [InlineData("Zeit,Fc,Ft,,Zeit (2),Fc (2),Ft (2)")]
    public void Of_tables_side_by_side_the_first_is_read_and_each_keeps_its_own_time(string header)
    {
        var text = Text(header, At(40), r => $"{r.TimeS},{r.Forces},,{r.TimeS / 2},{r.Fc / 2},{r.Ft}");
        Assert.Contains("--map time=5,fc=6", Analyse(text).IsTheCut(40).Told("tables-side-by-side"));
        var second = Analyse(text, new() { Map = "fc=6" });
        Near.Equal(80, second.RateHz);
        Near.Equal(Fc / 2, second.Cuts[0].Results.CuttingForceN, 0.005);
        Assert.Equal(header.EndsWith("Ft", StringComparison.Ordinal), second.Cuts[0].Results.ThrustForceN is not null);
    }

    [Theory]
    [InlineData("t [s],Fc [N],Ft [N]", "t [s],Fc [N],Ft [N]", 1, 1, false)]
    [InlineData("t [s],Fc [N],Ft [N]", "t [ms],Fc [lbf],Ft [lbf]", 1000, PoundN, false)]
    [InlineData("time_s,fc_N,ft_N", "time_ms,ft_kN,fc_kN", 1000, 1000, true)]
    [InlineData("Time,Fc,Ft\ns,N,N", "\nTime,Fc,Ft\ns,daN,daN", 1, 10, false)]
    [InlineData("s,N,N\nTime,Fc,Ft", "s,kN,kN\nTime,Ft,Fc", 1, 1000, true)]
    public void An_appended_run_is_converted_to_the_first_header(
        string first,
        string second,
        double ticks,
        double newtons,
        bool swapped
    )
    {
        var text =
            Text(first, At(50), r => $"{r.TimeS},{r.Forces}")
            + Text(second, At(50), r =>
                $"{r.TimeS * ticks},{(swapped ? r.Ft : r.Fc) / newtons},{(swapped ? r.Fc : r.Ft) / newtons}"
            );
        var result = Analyse(text);
        Assert.Equal((2, 1200), (result.Cuts.Count, result.Samples));
        Assert.All(result.Cuts, cut => Near.Equal(Fc, cut.Results.CuttingForceN, 0.005));
        Assert.All(result.Cuts, cut => Near.Equal(4, cut.EndS - cut.StartS, 0.1));
        Assert.Equal(first != second, result.Problems.Any(problem => problem.Code == "changed-header"));
    }

    [Theory]
    [InlineData("t,Fc [V],Ft [V]")]
    [InlineData("t,Fc [N],Ft [N],Fp [N]\n0,1,2,3\nt,Fc [N],Ft [N],Fp [N]")]
    public void An_appended_run_that_does_not_fit_is_refused_by_its_line(string header) =>
        Assert.Contains(
            "the header changes",
            ReadFile.Refusal(Text("t,Fc [N],Ft [N]", At(10), r => $"{r.TimeS},{r.Forces}") + header + "\n0,1,2\n")
        );

    [Fact]
    public void A_sheet_converts_an_appended_run_too()
    {
        object?[][] rows =
        [
            ["t", "Fc [N]"],
            .. Enumerable.Range(0, 8).Select(i => new object?[] { i, 5.5 }),
        ];
        var file = ReadFile.Of(WorkbookTests.Workbook(("Runs", [.. rows, ["t", "Fc [kN]"], [0, 0.25]])));
        Assert.Equal([5.5, 250], file[1][^2..]);
    }

    [Theory]
    [InlineData("Mittelwert:,6,240,83\nStd. dev.,3,300,110\n")]
    [InlineData(",max,672,251\n")]
    public void Summary_rows_are_no_samples_even_under_a_column_of_text(string summary)
    {
        var result = Analyse(Text("Source,Time,Fc,Ft", At(250), r => $"amp,{r.TimeS},{r.Forces}") + summary);
        Assert.Equal(3000, result.IsTheCut(250).Samples);
    }

    [Theory]
    [InlineData("Average,0.2,1000\nStd Dev,0.1,400\n", 3)]
    [InlineData("\nMin,0.1,600\nMax,0.3,1400\n", 3)]
    [InlineData(",0.2,1000\n,0.1,400\n", 3)]
    [InlineData("Keskiarvo,0.2,1000\n", 3)]
    [InlineData("Mittelwert,0.2,1000\n4,0.4,1700\n", 4)]
    [InlineData("2b,0.2,1020\n", 4)]
    [InlineData("max,0.4,1700\n", 4)]
    public void A_table_for_a_fit_loses_its_summary_rows_and_no_run(string end, int runs)
    {
        using var folder = new TempFolder();
        var path = folder.Write(
            "fit.csv",
            "Nr,Vorschub [mm/U],Schnittkraft\n1,0.1,600\n2,0.2,1000\n3,0.3,1400\n" + end
        );
        var table = new LabelledTable(path, new());
        Assert.Equal((runs, "feed", "fc"), (table.Rows.Count, table.NameOf(1), table.NameOf(2)));
        Assert.Equal(1, table.Factor(1, Analysis.Mechanics.Dimension.Length));
    }

    [Fact]
    public void The_label_of_a_summary_row_may_stand_in_the_last_column()
    {
        using var folder = new TempFolder();
        var path = folder.Write("fit.csv", "feed,fc,run,by\n0.1,600,1,AB\n0.2,990,2,SD\n0.3,1400,3,AB\n0.1,400,SD,\n");
        Assert.Equal(["1", "2", "3"], new LabelledTable(path, new()).Rows.Select(row => row[2]));
    }

    [Theory]
    [InlineData("Force Units: lbf\nCounts per Unit Force: 2000\nCounts per Unit Torque: 50", 2000 / PoundN)]
    [InlineData("# scale = 0.025 N/count", 40)]
    [InlineData("Sensitivity: 420 counts per kg", 420 / 9.80665)]
    [InlineData("1 LSB = 0.1 N", 10)]
    public void Counts_are_scaled_as_the_header_says(string titles, double countsPerN)
    {
        var text = Text($"{titles}\nTime,Fx,Fz", At(50), r => $"{r.TimeS},{r.Ft * countsPerN:0},{r.Fc * countsPerN:0}");
        Assert.Contains("counts", Analyse(text, new() { Map = "fc=Fz,ft=Fx" }).IsTheCut(50).Told("scaled-counts"));
    }

    [Fact]
    public void A_heading_may_give_the_size_of_a_count_and_an_unclear_scale_is_told()
    {
        Analyse(Text("t,Fc [0.1 N],Ft (0.1 N)", At(50), r => $"{r.TimeS},{r.Fc * 10:0},{r.Ft * 10:0}")).IsTheCut(50);
        var text = Text("Calibration factor: 7050\nt,Fc,Ft", At(50), r => $"{r.TimeS},{r.Forces}");
        Assert.Contains("7050", Analyse(text).IsTheCut(50).Told("scale-not-applied"));
    }

    [Theory]
    [InlineData("1.234,50-", "12,25", -1234.5)]
    [InlineData("1,234.50-", "12.25", -1234.5)]
    [InlineData("(1,234.50)", "12.25", -1234.5)]
    [InlineData("1'234.50", "12.25-", 1234.5)]
    [InlineData("-1\u00a0234,50", "12,25", -1234.5)]
    public void Text_and_sheets_read_the_signs_and_thousands_of_either_culture(string cell, string other, double value)
    {
        Assert.Equal(value, ReadFile.Of($"t;Fc\n0;{other}\n1;{cell}\n")[1][1]);
        Assert.Equal(
            value,
            ReadFile.Of(
                WorkbookTests.Workbook(
                    (
                        "A",
                        [
                            ["t", "Fc"],
                            [0, other],
                            [1, cell],
                        ]
                    )
                )
            )[1][1]
        );
    }

    [Fact]
    public void Decimals_that_Excel_took_for_thousands_are_restored_unless_the_user_objects()
    {
        object?[][] rows =
        [
            ["t", "Fc"],
            [0, "0.1250"],
            [1, "-0.5000"],
            [2, 6402500],
            [3, -15000],
        ];
        var file = ReadFile.Of(WorkbookTests.Workbook(("A", rows)));
        Assert.Equal([0.125, -0.5, 640.25, -1.5], file[1]);
        Assert.Contains("--decimal comma", Assert.Single(file.Warnings));
        Assert.Equal(
            6402500,
            ReadFile.Of(WorkbookTests.Workbook(("A", rows)), new ReadOptions { DecimalMark = ',' })[1][2]
        );
        var varying = WorkbookTests.Workbook(("A", [.. rows, [4, "0.125"]]));
        Assert.Contains("thousands", Assert.Throws<InputException>(() => ReadFile.Of(varying)).Message);
    }
}
