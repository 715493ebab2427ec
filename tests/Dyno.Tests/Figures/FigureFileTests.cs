using System.Buffers.Binary;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Figures;

public sealed class FigureFileTests : IDisposable
{
    private readonly FigureStore store = new();

    private StoreFolder Folder => store.Folder;

    public void Dispose() => store.Dispose();

    [Fact]
    public void An_svg_has_its_width_in_mm_and_italic_symbols_with_subscripts()
    {
        Folder.ImportTextbookCut();
        var svg = XDocument.Load(Culture.With("de-DE", () => Written("circle.svg", "circle", "--cut", "1"))).Root!;
        Assert.Equal("85mm", svg.Attribute("width")?.Value);
        Assert.StartsWith("0 0 240.94 ", svg.Attribute("viewBox")?.Value);
        var parts = svg.Elements().Single(text => text.Value == "Fc").Elements().ToList();
        Assert.Equal("italic", parts[0].Attribute("font-style")?.Value);
        Assert.Equal("c", parts[1].Value);
        Assert.True((double)parts[1].Attribute("dy")! > 0);
    }

    [Fact]
    public void Poppler_finds_the_width_the_greek_letters_and_only_embedded_fonts_in_a_pdf()
    {
        Folder.ImportTextbookCut();
        var pdf = Written("circle.PDF", "circle", "--cut", "1", "--figure-width", "3.5in");
        var width = Regex.Match(Tool("pdfinfo", pdf), @"Page size:\s+([\d.]+)").Groups[1].Value;
        Near.Equal(3.5 * 72, double.Parse(width, CultureInfo.InvariantCulture), 1e-4);
        var fonts = Tool("pdffonts", pdf).TrimEnd().Split('\n')[2..];
        Assert.Equal(2, fonts.Length);
        Assert.All(fonts, font => Assert.Matches(@"Arimo.* TrueType +\S+ +yes ", font));
        Assert.Matches(@"φ\s*=\s*25\.4", Tool("pdftotext", "-enc", "UTF-8", pdf, "-"));
    }

    [Fact]
    public void A_png_says_that_it_has_600_dots_to_the_inch()
    {
        Folder.ImportTextbookCut();
        var png = File.ReadAllBytes(Written("f.png", "forces", "--cut", "1", "--figure-width", "127"));
        Assert.Equal(3000, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)));
        Assert.Equal(23622, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4)));
    }

    [Fact]
    public void Typed_text_stays_text_and_a_missing_character_gets_a_warning()
    {
        const string Typed = "<b>&[Fc]^{2}~-1 Größe й";
        store.Cut("fc", [500], "--material", Typed);
        store.Cut("fc", [600], "--material", "钢");
        var outcome = Folder.Call("figure", "compare", "--cut", "1", "2", "-o", Folder.Files["c.svg"]).Succeeded();
        Assert.Contains("U+94A2", outcome.Error);
        var texts = XDocument.Load(Folder.Files["c.svg"]).Root!.Elements().Select(text => text.Value).ToList();
        Assert.Contains($"Cut 1: {Typed}", texts);
        Assert.Contains("Cut 2: □", texts);
        Assert.Contains(
            "Größe й",
            Tool("pdftotext", "-enc", "UTF-8", Written("c.pdf", "compare", "--cut", "1,2"), "-")
        );
    }

    [Fact]
    public async Task The_route_sends_the_same_bytes_as_the_command()
    {
        store.Turning(0.1, 0.2, 0.3);
        using var server = Folder.Start("serve");
        server.WaitFor("http://");
        using var http = new HttpClient { BaseAddress = new Uri(Regex.Match(server.Output, @"http://[\d.:]+").Value) };
        (string Name, string Query, string Command)[] figures =
        [
            ("kienzle-steel.pdf", "kienzle?series=steel&format=pdf", "kienzle --series steel"),
            (
                "compare-cut-2-1.png",
                "compare?cut=2&cut=1&format=png&width=60",
                "compare --cut 2 --cut 1 --figure-width 60"
            ),
            (
                "forces-recording-1.svg",
                "forces?recording=1&from=1&to=3&units=imperial",
                "forces --recording 1 --span 1:3 --units imperial"
            ),
        ];
        foreach (var (name, query, command) in figures)
        {
            using var answer = await http.GetAsync($"/api/figures/{query}");
            Assert.Equal(name, answer.Content.Headers.ContentDisposition?.FileName);
            Assert.Equal(
                await File.ReadAllBytesAsync(Written(name, command.Split(' '))),
                await answer.Content.ReadAsByteArrayAsync()
            );
        }

        Task Refused(string query, int status, string words) =>
            Server.Refused(http.GetAsync($"/api/figures/{query}"), status, words);
        await Refused("circle?cut=9", 404, "9");
        await Refused("edge?series=brass", 404, "steel");
        await Refused("pie?cut=1", 400, "kienzle");
        await Refused("circle?cut=1&format=eps", 400, "pdf");
        await Refused("circle?cut=1&width=NaN", 400, "from 40 to 200");
        await Refused("circle?cut=1&from=1", 400, "span");
        await Refused("circle?cut=1&series=steel", 400, "one cut");
    }

    [Fact]
    public void A_figure_that_cannot_be_drawn_is_refused_with_the_cause_and_leaves_no_file()
    {
        store.Cut("fc", [500], "--series", "one");
        store.Slots(2, 0.1);
        void Refused(string command, params string[] words) =>
            Folder.Call(["figure", .. command.Split(' '), "-o", Folder.Files["f.pdf"]]).Refused(words);
        Refused("forces", "--cut", "--recording");
        Refused("forces --cut 1 --figure-width 20", "--figure-width", "40 to 200");
        Refused("forces --cut 1 --span 3:2", "end after");
        Refused("forces --recording 1 --span 30:40", "outside the recording");
        Refused("circle --cut 1", "thrust");
        Refused("circle --cut 2", "for turning", "milling");
        Refused("compare --cut 1", "2 to 8");
        Refused("compare --cut 1 2", "one process");
        Refused("kienzle --series slots", "dyno figure milling");
        Refused("milling --series one", "dyno figure kienzle");
        Refused("wear --series one", "--flank-wear");
        Assert.False(File.Exists(Folder.Files["f.pdf"]));
        Folder.Call("figure", "forces", "--cut", "1", "-o", Folder.Files["f.eps"]).Refused(".svg, .pdf or .png");
    }

    private static string Tool(string name, params string[] args)
    {
        var start = new ProcessStartInfo(name, args)
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        using var process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd();
    }

    private string Written(string name, params string[] args)
    {
        Folder.Call(["figure", .. args, "-o", Folder.Files[name]]).Succeeded();
        return Folder.Files[name];
    }
}
