using Dyno.Tests.Api;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

/// <summary>The page and the commands save the same files.</summary>
[Collection(nameof(Chromium))]
public sealed class FigureControlTests(Chromium chromium) : StoredPages(chromium)
{
    [SkippableTheory]
    [InlineData("/cuts/1", "Forces", "pdf", "forces --cut 1")]
    [InlineData("/cuts/1?from=4.5&to=5.25", "Forces", "svg", "forces --cut 1 --span 4.5:5.25")]
    [InlineData("/cuts/1", "Merchant’s circle", "svg", "circle --cut 1")]
    [InlineData("/cuts/1", "Spectrum", "png", "spectrum --cut 1")]
    [InlineData("/recordings/1", "Forces", "svg", "forces --recording 1")]
    [InlineData("/recordings/1?from=2&to=4", "Forces", "svg", "forces --recording 1 --span 2:4")]
    [InlineData("/compare?ids=2,1", "Cutting force", "svg", "compare --cut 2 1")]
    public async Task A_plot_of_cuts_saves_the_commands_figure(string path, string plot, string format, string command)
    {
        Server.Import();
        Server.Import(Server.Pass(channels: (fc, ft) => [fc / 2, ft / 2]));
        await using var tab = await Open(path);

        Assert.Equal(Written($"figure {command}", format), await Save(tab, plot, format));
    }

    [SkippableTheory]
    [InlineData("kienzle", "Fc / w")]
    [InlineData("edge", "Fc / w")]
    [InlineData("wear", "Forces")]
    public async Task A_plot_of_a_series_saves_the_commands_figure(string kind, string plot)
    {
        await ImportTurningSeries();
        await using var tab = await Open($"/series?name=a%26b&view={kind}");

        Assert.Equal(Written($"figure {kind} --series a&b", "svg"), await Save(tab, plot, "svg"));
    }

    [SkippableFact]
    public async Task A_plot_of_a_milling_fit_saves_the_commands_figure()
    {
        foreach (var feedMm in new[] { 0.05, 0.1, 0.15 })
        {
            var cut = Server.Import(RotatingCuts.Slot(scale: 0.1 + 10 * feedMm), RotatingCuts.Mill);
            var details = Invariant($$"""{"series": "slots", "tooth_feed": {{feedMm}}, "depth": 2}""");
            await Server.Json("PATCH", Invariant($"/api/cuts/{cut.Id}"), details);
        }

        await using var tab = await Open("/series");
        await tab.Page.GetByLabel("as a figure").First.ClickAsync();

        Assert.Equal(Written("figure milling --series slots", "svg"), await tab.Download(tab.Button("SVG")));
    }

    [SkippableFact]
    public async Task The_keyboard_saves_a_figure_in_the_pages_units_and_the_width_is_remembered()
    {
        Server.Import();
        await using var tab = await Open("/cuts/1");
        await tab.Button("Inch").ClickAsync();
        var control = Control(tab, "Forces");
        var keyboard = tab.Page.Keyboard;

        await control.PressAsync("Enter");
        await keyboard.PressAsync("Tab");
        await Expect(Width(tab)).ToBeFocusedAsync();
        await Expect(Width(tab)).ToHaveValueAsync("85");
        await keyboard.TypeAsync("120,5");
        await keyboard.PressAsync("Tab");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => keyboard.PressAsync("Enter"));
        await keyboard.PressAsync("Escape");

        Assert.EndsWith(".svg", download.SuggestedFilename, StringComparison.Ordinal);
        Assert.Equal(
            Written("figure forces --cut 1 --figure-width 120.5 --units imperial", "svg"),
            await File.ReadAllBytesAsync(await download.PathAsync())
        );
        await Expect(Width(tab)).ToBeHiddenAsync();
        await Expect(control).ToBeFocusedAsync();
        await tab.Page.ReloadAsync();
        await Control(tab, "Spectrum").ClickAsync();
        await Expect(Width(tab)).ToHaveValueAsync("120,5");
    }

    [SkippableTheory]
    [InlineData("2")]
    [InlineData("wide")]
    public async Task A_refused_width_is_explained_beside_the_control_and_nothing_is_saved(string width)
    {
        Server.Import();
        await using var tab = await Open("/cuts/1");
        tab.Expected = ["/api/figures/"];
        var downloads = 0;
        tab.Page.Download += (_, _) => downloads++;

        await Control(tab, "Forces").ClickAsync();
        await Width(tab).FillAsync(width);
        await tab.Button("PDF").ClickAsync();

        var alert = tab.Region("Forces").GetByRole(AriaRole.Alert);
        await Expect(alert).ToContainTextAsync("width", new() { IgnoreCase = true });
        await Expect(alert).Not.ToContainTextAsync("--");
        await Width(tab).FillAsync("85");
        await tab.Download(tab.Button("PDF"));
        await Expect(alert).ToBeHiddenAsync();
        Assert.Equal(1, downloads);
    }

    [SkippableTheory]
    [InlineData("/cuts?order=asc", "LaTeX table", "tex", "--cuts")]
    [InlineData("/series", "LaTeX table", "tex", "--series a&b")]
    [InlineData("/cuts/1", "Results per sample MAT file", "mat", "--cut 1")]
    public async Task The_export_menu_saves_the_commands_file(string path, string entry, string format, string options)
    {
        await ImportTurningSeries();
        await using var tab = await Open(path);

        await tab.Page.GetByText("Export", new() { Exact = true }).ClickAsync();
        var saved = await tab.Download(tab.Page.GetByRole(AriaRole.Link, new() { Name = entry }));

        Assert.Equal(Written($"export {options}", format), saved);
    }

    private static ILocator Control(Tab tab, string plot) => tab.Page.GetByLabel($"Save {plot} as a figure");

    private static ILocator Width(Tab tab) => tab.Page.GetByRole(AriaRole.Textbox, new() { Name = "Width mm" });

    private static async Task<byte[]> Save(Tab tab, string plot, string format)
    {
        await Control(tab, plot).ClickAsync();
        return await tab.Download(tab.Button(format.ToUpperInvariant()));
    }

    private byte[] Written(string command, string format)
    {
        using var folder = new TempFolder();
        var file = folder[$"file.{format}"];
        DynoProcess.Call([.. command.Split(' '), "--data", Server.Store.Folder, "-o", file]).Succeeded();
        return File.ReadAllBytes(file);
    }

    /// <summary>Four cuts. The last repeats the first with a worn edge.</summary>
    private async Task ImportTurningSeries()
    {
        foreach (var (uncutMm, scale) in new[] { (0.1, 0.6), (0.2, 1), (0.3, 1.35), (0.1, 0.63) })
        {
            var cut = Server.Import(Server.Pass(channels: (fc, ft) => [fc * scale, ft * scale]));
            var details = Invariant($$"""{"series": "a&b", "uncut": {{uncutMm}}, "width": 2}""");
            await Server.Json("PATCH", Invariant($"/api/cuts/{cut.Id}"), details);
        }
    }
}
