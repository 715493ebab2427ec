using Dyno.Acquisition.Live;
using Dyno.Tests.Api;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class PlanPanelTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_plan_is_made_skipped_repeated_loaded_and_cleared_on_the_live_page()
    {
        await using var server = new Server(RigMode.Simulator);
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/");

        await tab.Button("Create or load").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Dialog))
            .ToContainTextAsync("only if Dyno was started with that plan's file");
        await tab.Enter("Feeds", "0,1; 0,25; 0,4");
        await Expect(tab.Page.GetByRole(AriaRole.Listitem)).ToHaveCountAsync(3);
        await tab.Button("Close").ClickAsync();
        await tab.Button("Skip").ClickAsync();
        await Expect(tab.Region("Plan")).ToContainTextAsync("2 of 3");
        await Expect(tab.Page.GetByLabel("Feed per revolution")).ToHaveValueAsync("0.25");
        await tab.Button("Repeat").ClickAsync();
        await Expect(tab.Region("Plan")).ToContainTextAsync("feed 0.1 mm");

        await tab.Button("Edit").ClickAsync();
        await tab
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "plan.csv",
                    MimeType = "text/csv",
                    Buffer = "feed [in],shift\n0.01,1\n0.02,2\n"u8.ToArray(),
                }
            );
        await Expect(tab.Page.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["feed 0.254 mm", "feed 0.508 mm"]);
        await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("'shift' names no condition");
        await tab.Button("Clear the plan").ClickAsync();
        await Expect(tab.Region("Plan")).ToContainTextAsync("None");
    }
}
