using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Series;

namespace Dyno.Tests.Files;

/// <summary>Plans and tables of conditions, as people save them.</summary>
public sealed class SmallTableTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("file,Feed (ipr),Depth (inches),Speed (ft/min)\na,0.004,0.05,300\n")]
    [InlineData("file,feed (thou),depth (in),speed (fpm)\na,4,0.05,300\n")]
    [InlineData("file,feed_in,depth_in,speed_sfm\na,0.004,0.05,300\n")]
    [InlineData("file,feed_mm_rev,depth_um,speed_ft_min\na,0.1016,1270,300\n")]
    [InlineData("file,feed_mm,depth_mm,speed_m_min,speed (set)\na,0.1016,1.27,91.44,90\n")]
    [InlineData("file,feed,depth,speed\n,ipr,inches,fpm\na,0.004,0.05,300\n")]
    public void Units_in_headings_are_converted(string table) => Assert.All(Both(table), cuts =>
        {
            var conditions = Assert.Single(cuts).Conditions;
            Near.Equal(0.004 * 25.4, conditions.FeedMm!.Value);
            Near.Equal(0.05 * 25.4, conditions.DepthMm!.Value);
            Near.Equal(300 * 0.3048, conditions.SpeedMMin!.Value);
        });

    [Fact]
    public void Flank_wear_keeps_its_unit() =>
        Assert.All(Both("file,feed,VB (um)\na,0.1,200\n"), cuts => Near.Equal(0.2, cuts[0].FlankWearMm!.Value));

    [Theory]
    [InlineData("N", 1, 2, false)]
    [InlineData("N", 7, 3, false)]
    [InlineData("n", 41, 42, false)]
    [InlineData("N", 800, 1000, true)]
    [InlineData("n", 800, 800, true)]
    [InlineData("N (rpm)", 41, 42, true)]
    public void Run_numbers_are_told_from_spindle_speeds(string heading, int first, int second, bool isSpeed)
    {
        var read = Both(Invariant($"{heading},file,feed\n{first},a,0.1\n{second},b,0.2\n"));

        Assert.All(read, cuts =>
            Assert.Equal(isSpeed ? [first, second] : [null, null], cuts.Select(cut => cut.Conditions.Rpm))
        );
        Assert.Equal(
            isSpeed ? 0 : 2,
            warnings.Count(warning => warning.Contains("name it rpm", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("tool,file,feed\n#1,a,0.1\nT2,b,0.2\n", "line 2", 2)]
    [InlineData("tool,file,feed\n# new insert, dry\nT2,b,0.2\n", "comment", 0)]
    [InlineData("file,feed,material\na,0.1,\u00d1\u00f2\u00e0\u00eb\u00fc\n", "--encoding", 2)]
    [InlineData("file,feed,depth\na,100 \u00b5m,2\n", "--encoding", 0)]
    public void Skipped_rows_and_guessed_letters_are_warned_of(string table, string words, int readers)
    {
        Assert.All(Both(table), cuts => Assert.Single(cuts));

        Assert.Equal(readers, warnings.Count(warning => warning.Contains(words, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_plan_names_the_sheets_that_it_did_not_read()
    {
        object?[][] rows =
        [
            ["feed", "depth"],
            [0.1, 2],
        ];

        PlanOf(folder.Write("plan.xlsx", WorkbookTests.Workbook(("Old", rows), ("New", rows))));

        Assert.Contains("\"New\"", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("file,speed,depth,feed\na,100,1,5,0,2\n", "line 2: it has more cells")]
    [InlineData("file,feed,depth\na,0.1,1\nb,0.2,2,5\n", "line 3: it has more cells")]
    [InlineData("tool,file,feed\n#1,a,0.1\n#2,b,0.2\n", "put another column first")]
    [InlineData("file,feed,Speed (furlongs)\na,0.1,3\n", "'furlongs'")]
    [InlineData("file,feed,depth\n,ipr,hands\na,0.004,1\n", "line 2")]
    [InlineData("file,feed,depth\na,#DIV/0!,2\n", "'#DIV/0!', which is not a number")]
    public void What_cannot_be_read_surely_is_refused(string table, string words)
    {
        var path = folder.Write("table.csv", table);

        Assert.Contains(words, Assert.Throws<InputException>(() => PlanOf(path)).Message);
        Assert.Contains(words, Assert.Throws<InputException>(() => ConditionsOf(path)).Message);
    }

    [Theory]
    [InlineData("feed (mm/min),depth\n100,2\n", "feed is in mm/min", "--map")]
    [InlineData("feed,speed\n0.1,fast\n", "In line 2 of the plan: speed is 'fast'", "in line")]
    public void A_plan_is_refused_in_its_own_terms(string table, string words, string absent)
    {
        var message = Assert.Throws<InputException>(() => PlanOf(folder.Write("plan.csv", table))).Message;

        Assert.Contains(words, message);
        Assert.DoesNotContain(absent, message);
    }

    [Theory]
    [InlineData("1;5", "0,1;0,2", "1 5")]
    [InlineData("1,5;", "0,1;0,2", "1.5")]
    [InlineData("1.5,2", "0,1;0,2", "1.5 2")]
    [InlineData("1,5", "0.1;0.2", "1 5")]
    public void Lists_that_are_clear_may_differ_in_their_separators(string depths, string feeds, string expected) =>
        Assert.Equal(
            expected.Split(' '),
            Plans
                .Combine([("depth", depths), ("feed", feeds)], 1, null)
                .Rows.Select(row => row.Values["depth"])
                .Distinct()
        );

    [Fact]
    public void A_comma_in_a_list_beside_decimal_commas_is_refused() =>
        DynoProcess
            .Call("plan", "--depths", "1,5", "--feeds", "0,1;0,2")
            .Refused("--depths is '1,5'", "\"1;5\"", "1.5");

    [Fact]
    public void A_Windows_path_with_single_backslashes_is_refused() =>
        DynoProcess
            .Call("cuts", "--config", folder.Write("rig.jsonc", """{ "data": "C:\temp\new" }"""))
            .Refused("data in", @"\ as \\");

    /// <summary>
    /// The table as a plan and as conditions, saved in a legacy code page and read on a decimal-comma PC.
    /// </summary>
    private List<CutDetails>[] Both(string table)
    {
        var path = folder.Write("table.csv", Encoding.Latin1.GetBytes(table));
        return Culture.With("de-DE", () => new[] { PlanOf(path), ConditionsOf(path) });
    }

    private List<CutDetails> PlanOf(string path) =>
        [
            .. Plans
                .Read(new LabelledTable(path, new()), new(), warning => warnings.Add(warning.Message))
                .Rows.Select(row => row.Apply(new())),
        ];

    private List<CutDetails> ConditionsOf(string path)
    {
        var table = ConditionsTable.Read(path, ["a.csv", "b.csv"], new(), new());
        warnings.AddRange(table.Warnings);
        return [.. table.ByFile.Values];
    }
}
