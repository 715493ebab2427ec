using CsCheck;
using Dyno.Analysis.Cuts;

namespace Dyno.Tests.Api;

public class CutApiTests
{
    [Fact]
    public async Task A_chip_typed_in_inches_gives_the_shear_angle_and_the_old_cut_stays_in_the_history()
    {
        await using var server = new Server();
        server.Import();
        var cut = await server.Json(
            "PATCH",
            "/api/cuts/1",
            """{ "chip": "0.02in", "notes": "<script>", "excluded": true }"""
        );

        var r = 0.2 / 0.508;
        var rake = double.DegreesToRadians(10);
        Near.Equal(
            double.RadiansToDegrees(Math.Atan(r * Math.Cos(rake) / (1 - r * Math.Sin(rake)))),
            cut.Number("results.shear_angle_deg")
        );
        Assert.Equal(
            ("chip", "<script>", true),
            (cut.Text("results.shear_angle_source"), cut.Text("notes"), cut.At("excluded").GetBoolean())
        );
        var earlier = Assert.Single((await server.Get("/api/cuts/1/history")).EnumerateArray());
        Assert.Equal("merchant", earlier.Text("cut.results.shear_angle_source"));
    }

    [Fact]
    public async Task A_given_window_holds_through_other_edits_until_auto()
    {
        await using var server = new Server();
        server.Import();
        await server.Json("PATCH", "/api/cuts/1", """{ "window": { "from_s": 4, "to_s": 4.8 } }""");
        var cut = await server.Json("PATCH", "/api/cuts/1", """{ "width_mm": 2 }""");
        Assert.Equal(800, cut.Number("steady_samples"));
        Near.Equal(1000 / (0.2 * 2) / 1000, cut.Number("results.specific_energy_j_mm3"), 1e-3);
        Assert.False(
            (await server.Json("PATCH", "/api/cuts/1", """{ "window": "auto" }""")).At("window_given").GetBoolean()
        );
    }

    [Fact]
    public async Task An_absent_stress_names_the_width_as_what_would_give_it()
    {
        await using var server = new Server();
        server.Import();
        var missing = (await server.Get("/api/cuts/1/missing"))
            .EnumerateArray()
            .Single(entry => entry.At("results").EnumerateArray().Any(key => key.ValueEquals("shear_stress_mpa")));
        Assert.Equal(["width", "depth"], missing.At("inputs").EnumerateArray().Select(name => name.GetString()));
    }

    [Fact]
    public async Task The_spectrum_finds_the_sine_and_marks_the_spindle_and_the_usable_band()
    {
        await using var server = new Server();
        server.Import();
        var spectrum = await server.Get("/api/cuts/1/spectrum");
        Near.Equal(125, spectrum.Number("peak.hz"), 0.01);
        Near.Equal(20, spectrum.Number("peak.amplitude_n"), 0.05);
        Assert.True(spectrum.Numbers("hz")[0] > 0);
        Assert.Equal([10, 20, 30], spectrum.Numbers("harmonics_hz")[..3]);
        Assert.Equal(400, spectrum.Number("usable_hz"));
    }

    [Theory]
    [InlineData("", "1,2,3,4")]
    [InlineData("q=%25", "3")]
    [InlineData("q=_", "")]
    [InlineData("q=*", "")]
    [InlineData("q=[b]", "4")]
    [InlineData("q=%C3%A4TZ", "2")]
    [InlineData("q=chatter", "3")]
    [InlineData("q=2", "2")]
    [InlineData("q='%20OR%201=1--", "")]
    [InlineData("series=a&excluded=false", "2")]
    [InlineData("flagged=true&flag=chatter", "3")]
    [InlineData("material=brass&tool=T", "4")]
    [InlineData("ids=4,2,99&recording=1", "2,4")]
    [InlineData("sort=mu&ids=2,3,4", "3,2,4")]
    [InlineData("sort=mu&order=desc&ids=2,3,4", "2,3,4")]
    [InlineData("sort=series&order=desc", "4,3,2,1")]
    public async Task Cuts_are_searched_literally_filtered_and_sorted_with_absent_values_last(string query, string ids)
    {
        await using var server = WithFourCuts();
        Assert.Equal(ids, (await server.Get("/api/cuts?" + query)).Ids());
    }

    [Fact]
    public async Task A_page_tells_the_total_and_the_facets_count_each_choice()
    {
        await using var server = WithFourCuts();
        using var page = await server.Send("GET", "/api/cuts?offset=1&limit=2");
        Assert.Equal("4", page.Headers.GetValues("X-Total-Count").Single());
        Assert.Equal("2,3", (await server.Get("/api/cuts?offset=1&limit=2")).Ids());
        var facets = await server.Get("/api/cuts/facets");
        Assert.Equal("""[{"value":"a","count":2},{"value":"B","count":1}]""", facets.At("series").GetRawText());
        Assert.Equal((4, 1), (facets.Number("total"), facets.Number("excluded")));
    }

    [Fact]
    public async Task Any_text_in_a_note_is_found_by_searching_for_it()
    {
        await using var server = new Server();
        var cut = server.Import();
        var notes = new List<string>();
        Gen.String[Gen.Char["aÄßİ%_*?[]^-\\'\"<&+é切"], 1, 6].Check(notes.Add, 60);
        foreach (var note in notes)
        {
            var id = server.Store.Cuts.Add(cut with { Notes = $"({note})" }).Id;
            Assert.Contains(
                Invariant($"{id}"),
                (await server.Get($"/api/cuts?q={Uri.EscapeDataString(note)}")).Ids().Split(',')
            );
        }
    }

    [Fact]
    public async Task Exports_hold_the_chosen_cuts_or_samples_with_the_chosen_decimal_mark()
    {
        await using var server = WithFourCuts();
        var table = (await server.Http.GetStringAsync("/api/export?cuts=true&ids=2,4&order=desc&decimal=comma"))
            .TrimEnd()
            .Split('\n');
        Assert.Equal(["id", "4", "2"], table.Select(line => line.Split(';')[0]));
        Assert.Contains(";0,9;", table[2], StringComparison.Ordinal);

        static IEnumerable<double> Numbers(string csv) =>
            csv.TrimEnd()
                .Split('\n')
                .Skip(1)
                .SelectMany(line => line.Split(','))
                .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(
            Numbers(Server.Pass()),
            Numbers(await server.Http.GetStringAsync("/api/export?recording=1&raw=true"))
        );
        Assert.StartsWith(
            "time_s,cutting_force_n,",
            await server.Http.GetStringAsync("/api/export?cut=1"),
            StringComparison.Ordinal
        );
    }

    private static Server WithFourCuts()
    {
        var server = new Server();
        var cut = server.Import() with { Flags = [] };
        server.Store.Cuts.Add(
            cut with
            {
                Series = "a",
                Notes = "Ätzung",
                Results = new() { Mu = 0.9 },
            }
        );
        server.Store.Cuts.Add(
            cut with
            {
                Series = "a",
                Notes = "5% oil",
                Results = new() { Mu = 0.3 },
                Flags = [CutFlag.Chatter],
                Excluded = true,
            }
        );
        server.Store.Cuts.Add(
            cut with
            {
                Series = "B",
                Notes = "[b]",
                Results = new(),
                Material = "brass",
                Tool = "T",
            }
        );
        return server;
    }
}
