namespace Dyno.Tests.Files;

public sealed class FieldNumberingTests
{
    [Theory]
    [InlineData("{0},{1},N,{2},N,22.5", "time=1,fc=2,ft=4", true)]
    [InlineData("{0},{1},N,{2},N,22.5", "time=1,fc=2,ft=3", false)]
    [InlineData("{0};{1};N;{2};N", "time=1,fc=2,ft=ch4", false)]
    [InlineData("$F,{0},{1},{2}", "time=2,fc=3,ft=4", false)]
    [InlineData("$F,{0},{1},{2}", "time=1,fc=2,ft=3", false)]
    public void Columns_are_counted_as_in_a_table_where_the_map_fits_one(string line, string map, bool isAmbiguous)
    {
        using var folder = new TempFolder();
        var lines = Enumerable
            .Range(0, 120)
            .Select(i => (Ms: 100 * i, Fc: (i is > 30 and < 80 ? 500 : 0) + i % 3 / 10.0))
            .Select(row => string.Format(CultureInfo.InvariantCulture, line, row.Ms, row.Fc, row.Fc / 2) + "\n");
        var file = folder.Write("log.txt", string.Concat(lines));

        var found = DynoProcess.Call("analyze", file, "--map", map, "--time-unit", "ms", "--json").Json;

        var results = Assert.Single(found.GetProperty("cuts").EnumerateArray()).GetProperty("results");
        Near.Equal(500, results.GetProperty("cutting_force_n").GetDouble(), 0.001);
        Near.Equal(250, results.GetProperty("thrust_force_n").GetDouble(), 0.001);
        var warnings = found.GetProperty("warnings").ToString();
        Assert.Equal(isAmbiguous, warnings.Contains("Counting only the values", StringComparison.Ordinal));
    }
}
