using System.Text.RegularExpressions;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Verdicts;
using Dyno.Tests.Api;
using Dyno.Tests.Verdicts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed partial class LivePageTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_simulated_cut_arrives_with_its_forces_on_a_page_that_needs_no_scrolling()
    {
        using var dyno = Start("run", "--fc", "800", "--ft", "300", "--rake", "0", "--speed", "120", "--pace", "2");
        await using var tab = await chromium.Open(Address(dyno), "/");

        await Expect(tab.Region("Rig")).ToContainTextAsync("Simulated data");
        await tab.Shows("Live values", "Cutting force", 800, 20);
        await tab.Shows("Last cut", "Cutting force", 800, 8);
        await tab.Shows("Last cut", "Friction coefficient", 300.0 / 800, 0.005);
        await tab.Shows("Last cut", "Cutting power", 800 * 120 / 60.0, 16);
        await Expect(tab.Figure("Live values", "Friction coefficient")).ToContainTextAsync("–Not cutting");
        Assert.True(
            await tab
                .Page.Locator("main")
                .EvaluateAsync<bool>("m => m.scrollHeight <= m.clientHeight && m.scrollWidth <= m.clientWidth")
        );

        await tab.Region("Last cut").GetByRole(AriaRole.Link).ClickAsync();
        await tab.Shows("Main results", "Thrust force", 300, 3);
    }

    [SkippableFact]
    public async Task The_forces_on_the_rake_face_and_shear_plane_are_numbers_once_the_rake_is_given()
    {
        using var dyno = Start("run", "--fc", "800", "--ft", "300", "--shear-angle", "30", "--pace", "2");
        await using var tab = await chromium.Open(Address(dyno), "/");

        await tab.Enter("Rake angle", "none");
        await Expect(tab.Figure("Live values", "Friction force")).ToContainTextAsync("–Enter the rake angle");
        await tab.Enter("Rake angle", "0");

        await tab.Shows("Live values", "Friction force", 300, 10);
        await tab.Shows("Live values", "Normal to the rake face", 800, 20);
        await tab.Shows("Live values", "Shear force", 800 * Math.Sqrt(0.75) - 300 * 0.5, 20);
        await tab.Shows("Live values", "Normal to the shear plane", 800 * 0.5 + 300 * Math.Sqrt(0.75), 20);
    }

    [SkippableFact]
    public async Task Keys_start_and_stop_a_cut_with_the_typed_conditions_but_rest_while_typing()
    {
        using var dyno = Start("run", "--detect", "manual");
        await using var tab = await chromium.Open(Address(dyno), "/");
        var pressed = new List<string>();
        tab.Page.Request += (_, request) =>
            pressed.AddRange(request.Method == "POST" ? [request.Url.Split('/')[^1]] : []);
        await Expect(tab.Page.GetByRole(AriaRole.Button, new() { Name = "Start cut" })).ToBeEnabledAsync();

        await tab.Page.GetByLabel("Series").PressSequentiallyAsync("sizes");
        await tab.Page.RunAndWaitForResponseAsync(
            () => tab.Page.GetByLabel("Series").BlurAsync(),
            "**/api/live/details"
        );
        await tab.Page.Keyboard.PressAsync("s");
        await Expect(tab.Page.GetByText("Simulator cutting")).ToBeVisibleAsync();
        await tab.Page.Keyboard.PressAsync("e");
        await tab.Link("Cut 1").ClickAsync();

        await Expect(tab.Region("Conditions").GetByLabel("Series")).ToHaveValueAsync("sizes");
        Assert.Equal(["start", "stop"], pressed);
    }

    [SkippableFact]
    public async Task A_force_over_the_limit_raises_an_alarm()
    {
        using var dyno = Start("run", "--fc", "1200", "--ft", "300", "--force-limit", "900", "--pace", "4");
        await using var tab = await chromium.Open(Address(dyno), "/");

        await Expect(tab.Region("Alarms")).ToContainTextAsync("900 N");
    }

    [SkippableFact]
    public async Task The_page_says_when_Dyno_is_gone_and_reconnects_by_itself()
    {
        using var first = Start("run");
        var address = Address(first);
        await using var tab = await chromium.Open(address, "/");
        tab.Expected = ["net::ERR_"];
        await Expect(tab.Region("Rig")).ToBeVisibleAsync();

        first.Kill();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("No connection");
        await Expect(tab.Figure("Live values", "Cutting force")).ToContainTextAsync("–No signal");

        using var second = DynoProcess.Start(
            "serve",
            "--data",
            folder.Path,
            "--urls",
            address.GetLeftPart(UriPartial.Authority)
        );
        await Expect(tab.Page.GetByText("No rig is connected")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
    }

    internal static Uri Address(DynoProcess dyno)
    {
        dyno.WaitUntil(() => Url().IsMatch(dyno.Output + dyno.Error));
        return new(Url().Match(dyno.Output + dyno.Error).Value);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Url();

    private DynoProcess Start(params string[] args) =>
        DynoProcess.Start([.. args, "--data", folder.Path, "--urls", "http://127.0.0.1:0"]);

    [SkippableFact]
    public async Task A_doubtful_load_and_a_withdrawn_cut_are_told_and_that_cut_leaves_the_page()
    {
        await using var server = new Server(RigMode.Simulator);
        var cut = server.Import();
        server.Live.Feed.Show(cut);
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/");
        await Expect(tab.Region("Last cut")).ToContainTextAsync("Cut 1");

        server.Live.Feed.Show(Judged.Load(8, 9));
        server.Live.Feed.Show(new CutChange(cut, null));

        await Expect(tab.Region("Alarms")).ToContainTextAsync("The load from 8.00 to 9.00 s may be a cut");
        await Expect(tab.Region("Alarms")).ToContainTextAsync("Cut 1 is withdrawn");
        await Expect(tab.Region("Last cut")).ToContainTextAsync("Start cutting");
    }
}
