using System.Text.RegularExpressions;
using Dyno.Simulator.Cutting;
using Dyno.Tests.Manual;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

/// <summary>Takes its commands and chips from docs/tutorial.md, so that the two cannot part.</summary>
[Collection(nameof(Chromium))]
public sealed partial class TutorialTests(Chromium chromium) : IDisposable
{
    private static readonly ShellLine[] Commands = [.. Page.Read("docs/tutorial.md").Commands];
    private readonly TempFolder folder = new();

    private static string[] Chips =>
        [.. Commands.Single(line => line.Name == "series").Args.Where(word => char.IsDigit(word[0]))];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_tutorials_chips_are_the_simulators_to_a_micrometre() =>
        Assert.Equal(
            Scenario.FeedSeries(new()).Truth().Take(10).Select(truth => Invariant($"{truth.ChipMm:0.000}")),
            Chips
        );

    [SkippableFact]
    public async Task The_tutorial_leads_from_a_plan_to_a_report_with_the_simulators_true_coefficients()
    {
        DynoProcess.Call(Command("plan")).Succeeded();
        using var dyno = DynoProcess.Start([.. Command("run"), "--pace", "10", "--urls", "http://127.0.0.1:0"]);
        await using var tab = await chromium.Open(LivePageTests.Address(dyno), "/");
        await Expect(tab.Region("Plan")).ToContainTextAsync("All 10 done");
        await Expect(tab.Region("Forces")).ToContainTextAsync("Fc expected");
        Assert.True(await tab.Page.Locator("main").EvaluateAsync<bool>("m => m.scrollHeight <= m.clientHeight"));

        await tab.Link("Series").ClickAsync();
        await Expect(tab.Region("Coefficients")).ToContainTextAsync("10 points");
        await tab.Shows("Coefficients", "Specific cutting force", 1700, 10);
        await tab.Shows("Coefficients", "Exponent of the cutting force", 0.25, 0.005);
        await tab.Shows("Coefficients", "Specific thrust force", 550, 4);
        await tab.Shows("Coefficients", "Exponent of the thrust force", 0.55, 0.005);
        await tab.Page.GetByLabel("Save Fc / w as a figure").ClickAsync();
        Assert.Equal("PNG"u8.ToArray(), (await tab.Download(tab.Button("Save the screen image of Fc / w")))[1..4]);
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Fc / w of cut 8:" }).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = "Cut 8" })).ToBeVisibleAsync();
        await tab.Page.GoBackAsync();

        await tab.Button("Shear angle").ClickAsync();
        await Expect(tab.Region("Fit")).ToContainTextAsync("no measured chip");
        await EnterChips(tab);
        await Expect(tab.Region("Coefficients")).ToContainTextAsync("10 points");
        await tab.Shows("Coefficients", "Merchant's constant", 83, 0.1);
        await Expect(tab.Region("Errors of the models")).ToContainTextAsync(MerchantsError());

        var feed = tab.Region("Prediction").GetByLabel("Feed per revolution");
        await feed.FillAsync("0.22");
        await feed.PressAsync("Enter");
        await tab.Shows("Prediction", "Cutting force", 1700 * 2 * Math.Pow(0.22, 0.75), 3);
        await Expect(tab.Region("Prediction")).Not.ToContainTextAsync("Extrapolated");
        await feed.FillAsync("0.5");
        await feed.PressAsync("Enter");
        await Expect(tab.Region("Prediction")).ToContainTextAsync("Extrapolated");

        await tab.Button("Wear").ClickAsync();
        await Expect(tab.Region("Rise since the first comparable cut")).ToContainTextAsync("Alert at 20 %");
        Assert.Equal("PK"u8.ToArray(), (await tab.Download(tab.Link("Workbook")))[..2]);
        var report = await tab.Page.Context.RunAndWaitForPageAsync(() => tab.Link("Report").ClickAsync());
        await Expect(report.GetByRole(AriaRole.Heading))
            .ToContainTextAsync(["steel (simulated)", "Kienzle", "Shear angle", "Method"]);
    }

    /// <summary>
    /// The first round is typed, and the second pasted as a spreadsheet with decimal commas gives it.
    /// </summary>
    private static async Task EnterChips(Tab tab)
    {
        await tab.Page.GetByLabel("Chip thickness of cut 1", new() { Exact = true }).FocusAsync();
        foreach (var chip in Chips[..5])
            await tab.Page.Keyboard.TypeAsync(chip + "\n");
        await tab.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await tab.Page.EvaluateAsync(
            "text => navigator.clipboard.writeText(text)",
            string.Join("\r\n", [.. Chips[5..], ""]).Replace('.', ',')
        );
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    /// <summary>(90° − 83°) / 2.</summary>
    [GeneratedRegex(@"Merchant3\.(4[5-9]|5[0-5])°")]
    private static partial Regex MerchantsError();

    private string[] Command(string name)
    {
        var words = Commands.Last(line => line.Name == name).Args;
        return
        [
            .. words.Select((word, i) => i > 0 && words[i - 1] is "-o" or "--plan" or "--data" ? folder[word] : word),
        ];
    }
}
