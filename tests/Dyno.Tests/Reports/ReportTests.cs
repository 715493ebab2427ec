using System.Net;
using System.Numerics;
using System.Text.RegularExpressions;
using CsCheck;
using Dyno.Application.Reports.Parts;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("metric", "F", 1522.4, "N")]
    [InlineData("metric", "P", 2598.3, "W")]
    [InlineData("imperial", "F", 1522.4 / 4.44822, "lbf")]
    [InlineData("imperial", "P", 2598.3 / 745.7, "hp")]
    public void A_report_gives_the_textbook_results_in_the_units_asked_for(
        string units,
        string symbol,
        double value,
        string unit
    )
    {
        store.ImportTextbookCut();
        var text = Text(store.Written("report", "--cut", "1", "--units", units));
        Near.Equal(value, Number(Regex.Match(text, $@" {symbol} ([\d.]+) 0 {unit} ").Groups[1].Value), 1e-4);
        Assert.Contains("Shear angle, as given φ 25.4", text);
        Assert.Contains("Not zeroed. There is no idle stretch", text);
        Assert.DoesNotContain("imulated", text);
    }

    [Fact]
    public void The_circle_draws_every_force_to_one_scale()
    {
        store.ImportTextbookCut();
        var page = store.Written("report", "--cut", "1");
        Complex Arrow(string name)
        {
            var found = Regex.Match(
                page,
                $@"data-force=""{name}""><path d=""M([\d.]+),([\d.]+) [^>]+>\s*<polygon points=""([\d.]+),([\d.]+)"
            );
            var at = found.Groups.Values.Skip(1).Select(group => Number(group.Value)).ToArray();
            return new Complex(at[2] - at[0], at[3] - at[1]);
        }

        var newtonsPerPixel = 2011.4 / Arrow("R").Magnitude;
        (string Name, double N)[] forces =
        [
            ("Fc", 1559),
            ("Ft", 1271),
            ("F", 1522.4),
            ("N", 1314.6),
            ("Fs", 863.1),
            ("Fn", 1816.8),
        ];
        Assert.All(forces, force => Near.Equal(force.N, Arrow(force.Name).Magnitude * newtonsPerPixel, 0.003));
        Near.Equal(25.4, double.RadiansToDegrees((Arrow("Fs") / Arrow("Fc")).Phase), 0.005);
    }

    [Fact]
    public void What_users_typed_stays_text_and_the_page_asks_for_nothing()
    {
        const string Typed = "<script src=\"x\"></script> & {0}";
        store
            .Call("import", StoreFolder.Sample, "--notes", Typed, "--material", Typed, "--tool", Typed, "--rig", Typed)
            .Succeeded();
        var page = store.Written("report", "--recording", "1");
        Assert.Contains($"Notes {Typed}", Text(page));
        Assert.DoesNotMatch(@"<(script|link|img|iframe)|href=""[^#]|url\(|https?:|NaN|Infinity", page);
        Assert.Equal(4, Regex.Count(page, "Simulated data"));
    }

    [Fact]
    public void The_spectrum_marks_the_spindle_and_the_usable_band_and_a_model_is_named()
    {
        store
            .Call("import", StoreFolder.Sample, "--rake", "6", "--rpm", "600", "--natural-frequency", "1000")
            .Succeeded();
        var text = Text(store.Written("report", "--cut", "3,1", "--cut", "2"));
        string[] expected =
        [
            "3 cuts",
            "spindle's 10 Hz",
            "1× 2× 4× 8×",
            "usable up to 200 Hz",
            "Shear angle, Merchant model",
        ];
        Assert.All(expected, words => Assert.Contains(words, text));
    }

    [Fact]
    public void No_line_crosses_a_gap_and_no_peak_is_lost()
    {
        var rows = Enumerable
            .Range(0, 20_000)
            .Where(i => i is < 9000 or > 11_000)
            .Select(i => Invariant($"{i / 10_000.0},{(i == 5000 ? 5000 : 500)}\n"));
        var file = store.Files.Write("gap.csv", "time,fc\n" + string.Concat(rows));
        store.Call("import", file, "--window", "0:2", "--zero", "none").Succeeded();
        var plot = Regex.Match(store.Written("report", "--cut", "1"), "<svg.*?</svg>", RegexOptions.Singleline).Value;
        Assert.Equal(2, Regex.Count(plot, "<polyline"));
        var peakY = Number(Regex.Match(plot, @"y=""([\d.]+)""[^>]*>5000<").Groups[1].Value) - 4;
        Assert.Contains(Invariant($",{peakY:0.#} "), Regex.Match(plot, "<polygon[^>]*>").Value);
    }

    [Fact]
    public void A_report_needs_cuts_and_replaces_no_file_unasked()
    {
        store.ImportTextbookCut();
        var kept = store.Files.Write("kept.html", "mine");
        store.Call("report", "--cut", "1", "-o", kept).Refused("--force");
        store.Call("report", "--cut", "1,9", "-o", kept, "--force").Refused("no cut 9");
        store.Call("report", "--cut", "one", "-o", kept, "--force").Refused("whole number");
        store.Call("report", "--cut", "1", "--recording", "1").Refused("either");
        store.Call("report").Refused("--cut", "--recording");
        Assert.Equal("mine", File.ReadAllText(kept));
    }

    [Fact]
    public async Task The_server_sends_a_report_under_a_policy_that_allows_only_its_styles()
    {
        store.ImportTextbookCut();
        using var server = store.Start("serve");
        server.WaitFor("http://");
        using var http = new HttpClient { BaseAddress = new Uri(Regex.Match(server.Output, @"http://[\d.:]+").Value) };
        using var report = await http.GetAsync("/api/cuts/1/report?units=imperial");
        Assert.Equal("text/html", report.Content.Headers.ContentType?.MediaType);
        var policy = Assert.Single(report.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none'; style-src 'unsafe-inline';", policy);
        Assert.Contains("lbf", await report.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/api/cuts/9/report")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await http.GetAsync("/api/cuts/1/report?units=cubits")).StatusCode);
    }

    [Fact]
    public void An_axis_holds_its_values_and_labels_each_tick_with_its_own_value() =>
        Gen.Select(Gen.Int[-1000, 1000], Gen.Int[0, 1000], Gen.Int[-4, 6])
            .Check(sizes =>
            {
                var scale = Math.Pow(10, sizes.Item3);
                double[] values = [sizes.Item1 * scale, (sizes.Item1 + sizes.Item2) * scale];
                var axis = Axis.Around("", values);
                Assert.All(values, value => Assert.InRange(value, axis.From, axis.To));
                Assert.InRange(axis.Ticks().Count(), 3, 10);
                Assert.All(axis.Ticks(), tick => Near.Equal(tick.Value, Number(tick.Label)));
            });

    private static string Text(string page) => WebUtility.HtmlDecode(Regex.Replace(page, @"(<[^>]*>|\s)+", " "));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
