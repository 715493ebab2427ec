using System.Text;
using System.Text.RegularExpressions;
using Dyno.Tests.Api;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class CutsPageTests(Chromium chromium) : StoredPages(chromium)
{
    [SkippableFact]
    public async Task A_dropped_file_is_imported_with_the_columns_and_conditions_chosen_from_its_preview()
    {
        await using var tab = await Open("/cuts");
        await Expect(tab.Region("Cuts")).ToContainTextAsync("No cuts yet");
        var dropped = await tab.Page.EvaluateHandleAsync(
            "text => { const drag = new DataTransfer(); drag.items.add(new File([text], 'pass 1.csv')); return drag; }",
            Server.Pass("time,A,B", (fc, ft) => [fc, -ft])
        );

        await tab.Region("Cuts").DispatchEventAsync("drop", new { dataTransfer = dropped });
        // The opposite of the guess, which takes the larger force for Fc.
        await tab.Page.GetByLabel("Role of B").SelectOptionAsync("fc");
        await tab.Page.GetByLabel("Role of A").SelectOptionAsync("ft");
        await tab.Page.GetByLabel("Flip the sign of B").CheckAsync();
        await tab.Page.GetByLabel("Cutting speed").FillAsync("90,0");
        await tab.Button("Import").ClickAsync();
        await tab.Link("Open cut 1").ClickAsync();

        await tab.Shows("Main results", "Cutting force", 400, 0.5);
        await tab.Shows("Main results", "Thrust force", 1000, 0.5);
        await tab.Shows("Main results", "Cutting power", 400 * 90 / 60.0, 1);
    }

    [SkippableFact]
    public async Task A_file_that_is_no_recording_is_refused_with_the_reason()
    {
        await using var tab = await Open("/cuts");
        tab.Expected = ["status of 400"];

        await tab
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "letter.txt",
                    MimeType = "text/plain",
                    Buffer = "Dear colleague"u8.ToArray(),
                }
            );

        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("letter.txt");
        await Expect(tab.Button("Import")).ToBeDisabledAsync();
    }

    [SkippableFact]
    public async Task A_condition_that_an_import_refuses_is_explained_beside_its_field()
    {
        await using var tab = await Open("/cuts");
        tab.Expected = ["status of 400"];
        var file = new FilePayload
        {
            Name = "pass.csv",
            MimeType = "text/csv",
            Buffer = System.Text.Encoding.UTF8.GetBytes(Api.Server.Pass()),
        };

        await tab.Page.Locator("input[type=file]").SetInputFilesAsync(file);
        await tab.Enter("Rake angle", "95");
        await tab.Button("Import").ClickAsync();

        var field = tab.Page.Locator(".detail", new() { Has = tab.Page.GetByLabel("Rake angle") });
        await Expect(field.GetByRole(AriaRole.Alert))
            .ToHaveTextAsync("Rake angle α is 95, but must be above -90 and below 90.");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(1);
    }

    [SkippableFact]
    public async Task Two_selected_cuts_are_compared_with_their_difference()
    {
        ImportScaled(1, 1.25);
        await using var tab = await Open("/cuts");

        await tab.Page.GetByLabel("Select cut 1").CheckAsync();
        await tab.Page.GetByLabel("Select cut 2").CheckAsync();
        await tab.Button("Compare").ClickAsync();

        await Expect(
                tab.Region("Differences")
                    .GetByRole(AriaRole.Row, new() { Name = "Cutting force" })
                    .GetByRole(AriaRole.Cell)
            )
            .ToHaveTextAsync(["1000", "1250+25.0 %"]);
        await Expect(tab.Region("Thrust force")).ToContainTextAsync("Cut 2");
        await tab.Region("Thrust force").Locator(".u-over").HoverAsync();
        await Expect(tab.Region("Thrust force").Locator(".at"))
            .ToHaveTextAsync([new Regex(@"^(399\.9|400\.\d)$"), new(@"^(499\.9|500\.\d)$")]);
    }

    [SkippableFact]
    public async Task The_table_sorts_edits_in_place_searches_and_exports_the_selection()
    {
        ImportScaled(1, 2, 0.5);
        await using var tab = await Open("/cuts");
        var names = tab.Region("Cuts").GetByRole(AriaRole.Link);
        await Expect(names).ToHaveTextAsync(["Cut 3", "Cut 2", "Cut 1"]);

        await tab.Button("Sort by Cutting force").ClickAsync();
        await Expect(names).ToHaveTextAsync(["Cut 3", "Cut 1", "Cut 2"]);
        await tab.Enter("Material of cut 2", "Ti-6Al-4V");
        await tab.Page.GetByRole(AriaRole.Searchbox).FillAsync("ti-6");
        await Expect(names).ToHaveTextAsync(["Cut 2"]);
        await tab.Page.ReloadAsync();
        await Expect(names).ToHaveTextAsync(["Cut 2"]);

        await tab.Page.GetByLabel("Select cut 2").CheckAsync();
        await tab.Page.GetByRole(AriaRole.Searchbox).FillAsync("");
        await Expect(names).ToHaveCountAsync(3);
        await tab.Page.GetByText("Export", new() { Exact = true }).ClickAsync();
        var rows = Encoding.UTF8.GetString(await tab.Download(tab.Link("1 selected CSV"))).TrimEnd().Split('\n');
        Assert.Contains("Ti-6Al-4V", Assert.Single(rows[1..]), StringComparison.Ordinal);
    }

    private void ImportScaled(params double[] scales) =>
        Array.ForEach(scales, scale => Server.Import(Server.Pass(channels: (fc, ft) => [fc * scale, ft * scale])));
}
