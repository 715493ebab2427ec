using System.Text;
using System.Text.RegularExpressions;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;
using Microsoft.Playwright;
using Xunit.Abstractions;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ImportPageTests(Chromium chromium, ITestOutputHelper output) : IDisposable
{
    private const int MostClicks = 24;
    private static readonly double[] Feeds = [0.1, 0.2, 0.8];

    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task Three_files_become_a_kienzle_fit_in_fewer_than_25_clicks()
    {
        // Fc = kc1.1 w t0^(1 − mc), with a width of 2 mm.
        var files = Feeds.Select(feed => Turned(Invariant($"f {feed}.txt"), 1800 * 2 * Math.Pow(feed, 1 - 0.25)));
        using var dyno = new RunningDyno(store.Start("serve"));
        await using var tab = await chromium.Open(dyno.Address, "/");

        Assert.InRange(await ClicksToFit(tab, [.. files]), 1, MostClicks);

        await tab.Shows("Coefficients", "Specific cutting force", 1800, 2);
        await tab.Shows("Coefficients", "Exponent of the cutting force", 0.25, 0.002);
    }

    [SkippableFact]
    public async Task Three_real_files_become_a_kienzle_fit_in_fewer_than_25_clicks()
    {
        string[] names = ["f_0_1.txt", "f_0_2.txt", "f_0_8.txt"];
        var files = Array.ConvertAll(names, name => Checkout.LabRecording($"turning/{name}"));
        using var dyno = new RunningDyno(store.Start("serve"));
        await using var tab = await chromium.Open(dyno.Address, "/");

        Assert.InRange(await ClicksToFit(tab, files), 1, MostClicks);

        await Expect(tab.Region("Coefficients")).ToContainTextAsync("3 points");
    }

    [SkippableFact]
    public async Task Roles_signs_and_gains_are_shown_before_storing_and_kept_for_that_shape_after_a_restart()
    {
        string Volts(string name, string header, double scale) =>
            store.Files.Write(name, Server.Pass(header, (fc, ft) => [ft * scale / 10, -fc * scale / 200]));
        using (var dyno = new RunningDyno(store.Start("serve")))
        {
            await using var tab = await chromium.Open(dyno.Address, "/cuts");
            await Choose(tab, Volts("first.csv", "time,A [V],B [V]", 1));
            await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "Plot of" })).ToHaveCountAsync(2);
            await tab.Page.GetByLabel("Role of B").SelectOptionAsync("fc");
            await tab.Page.GetByLabel("Role of A").SelectOptionAsync("ft");
            await tab.Page.GetByLabel("Flip the sign of B").CheckAsync();
            await tab.Enter("Gain of B", "200");
            await tab.Enter("Gain of A", "10,0");
            await tab.Enter("Low-pass", "200");
            await Expect(tab.Region("Preview")).ToContainTextAsync(new Regex(@"1 cut, Fc 1000(\.0)? N"));
            Assert.Empty(store.Recordings);
            await tab.Button("Import").ClickAsync();
            await Expect(tab.Link("Open cut 1")).ToBeVisibleAsync();
        }

        using (var dyno = new RunningDyno(store.Start("serve")))
        {
            await using var tab = await chromium.Open(dyno.Address, "/cuts");
            await Choose(tab, Volts("second.csv", "time,A [V],B [V]", 2), Volts("other.csv", "time,A [V],C [V]", 1));
            await Expect(tab.Region("Preview")).ToContainTextAsync("remembered from first.csv");
            await Expect(tab.Page.GetByLabel("Low-pass")).ToHaveValueAsync("200");
            await tab.Page.GetByRole(AriaRole.Button, new() { NameRegex = new("^other.csv") }).ClickAsync();
            await Expect(tab.Region("Preview")).ToContainTextAsync("These roles are a guess");
            await Expect(tab.Region("Preview")).Not.ToContainTextAsync("remembered");
            await tab.Button("Leave out other.csv").ClickAsync();
            await tab.Button("Import").ClickAsync();
            await tab.Link("Open cut 2").ClickAsync();
            await tab.Shows("Main results", "Cutting force", 2000, 1);
            await tab.Shows("Main results", "Thrust force", 800, 1);
        }
    }

    [SkippableFact]
    public async Task More_files_than_the_server_keeps_are_imported_and_a_refused_one_can_be_corrected()
    {
        using var dyno = new RunningDyno(store.Start("serve"));
        await using var tab = await chromium.Open(dyno.Address, "/cuts");
        tab.Expected = ["status of 400"];
        await Choose(tab, [.. Enumerable.Range(1, 6).Select(n => Turned(Invariant($"{n}.txt"), 100 * n))]);

        await tab.Enter("Feed per revolution of 4.txt", "-1");
        await tab.Button("Import").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("4.txt: Feed");
        await tab.Enter("Feed per revolution of 4.txt", "0,4");
        await tab.Button("Import").ClickAsync();

        await Expect(tab.Page.GetByText("Imported, with 1 cut.")).ToHaveCountAsync(6);
        var fed = Assert.Single(store.Cuts, cut => cut.At("conditions.feed_mm").ToString() == "0.4");
        Near.Equal(400, StoreFolder.Result(fed, "cutting_force_n"), 0.002);
    }

    [SkippableFact]
    public async Task A_file_without_cuts_says_so_beforehand_and_leads_to_its_recording()
    {
        using var dyno = new RunningDyno(store.Start("serve"));
        await using var tab = await chromium.Open(dyno.Address, "/cuts");
        await Choose(tab, Turned("idle.txt", 0));
        await Expect(tab.Region("Preview")).ToContainTextAsync("No cut was found");

        await tab.Button("Import").ClickAsync();

        await Expect(tab.Page).ToHaveURLAsync(new Regex("/recordings/1"));
    }

    private static Task Choose(Tab tab, params string[] files) =>
        tab.Page.Locator("input[type=file]").SetInputFilesAsync(files);

    /// <summary>The page counts each press of the mouse itself, and no field is reached by the keyboard.</summary>
    private async Task<int> ClicksToFit(Tab tab, string[] files)
    {
        async Task Type(string label, string text)
        {
            await tab.Page.GetByRole(AriaRole.Textbox, new() { Name = label }).ClickAsync();
            await tab.Page.Keyboard.TypeAsync(text);
        }

        await tab.Page.EvaluateAsync("window.clicks = 0; addEventListener('mousedown', () => window.clicks++, true)");
        await tab.Link("Cuts").ClickAsync();
        var chooser = await tab.Page.RunAndWaitForFileChooserAsync(() => tab.Button("Import files").ClickAsync());
        await chooser.SetFilesAsync(files);
        foreach (var (file, feed) in files.Zip(Feeds))
            await Type($"Feed per revolution of {Path.GetFileName(file)}", Invariant($"{feed}"));
        await Type("Depth of cut", "2");
        await Type("Series", "Feeds");
        await tab.Button("Import").ClickAsync();
        await tab.Link("Show the Kienzle fit").ClickAsync();
        await Expect(tab.Figure("Coefficients", "Specific cutting force")).ToBeVisibleAsync();

        // The system's dialog takes a click on each file, and one on Open.
        var clicks = await tab.Page.EvaluateAsync<int>("window.clicks") + files.Length + 1;
        output.WriteLine(Invariant($"{clicks} clicks"));
        return clicks;
    }

    /// <summary>A cut from 3 to 7 s, with German headings and decimal commas.</summary>
    private string Turned(string name, double fcN)
    {
        var random = new Random(1);
        var text = new StringBuilder("Zeit / s;Schnittkraft / N;Vorschubkraft / N;Passivkraft / N\n");
        for (var i = 0; i < 5000; i++)
        {
            var load = i is >= 1500 and < 3500 ? fcN : 0;
            double[] forces = [load, 0.3 * load, 0.4 * load];
            var row = forces.Select(force => force + random.NextDouble() - 0.5).Prepend(i / 500.0);
            text.AppendJoin(';', row.Select(value => Invariant($"{value:0.000}").Replace('.', ','))).Append('\n');
        }

        return store.Files.Write(name, text.ToString());
    }
}
