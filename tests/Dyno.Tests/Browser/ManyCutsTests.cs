using Dyno.Tests.Api;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ManyCutsTests(Chromium chromium) : StoredPages(chromium)
{
    private double?[] Chips => [.. Server.Store.Cuts.List().Select(cut => cut.Conditions.ChipMm)];

    [SkippableTheory]
    [InlineData("/cuts")]
    [InlineData("/series")]
    public async Task Selected_cuts_are_edited_and_deleted_each_in_one_step_that_can_be_undone(string path)
    {
        await using var tab = await OpenThree(path);
        await tab.Page.GetByLabel("Select cut 1").CheckAsync();
        await tab.Page.GetByLabel("Select cut 3").CheckAsync();

        await tab.Button("Edit 2").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Dialog).GetByLabel("Rake angle").FillAsync("-6,5");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Page.GetByText("Saved 2 cuts.")).ToBeVisibleAsync();
        Assert.Equal([-6.5, 10, -6.5], Server.Store.Cuts.List().Select(cut => cut.Conditions.RakeDeg));

        await tab.Button("Delete 2").ClickAsync();
        await Expect(tab.Page.GetByLabel("Select cut 1")).ToHaveCountAsync(0);
        Assert.Equal(2, Assert.Single(Server.Store.Cuts.List()).Id);

        await Server.Json("POST", "/api/undo", "{}");
        await Server.Json("POST", "/api/undo", "{}");
        Assert.Equal([10, 10, 10], Server.Store.Cuts.List().Select(cut => cut.Conditions.RakeDeg));
    }

    [SkippableFact]
    public async Task A_pasted_column_takes_its_unit_from_its_heading_and_skips_empty_cells()
    {
        await using var tab = await OpenThree("/cuts");

        await Paste(tab, 3, "tc [µm]\r\n410,5\r\n\r\n430\r\n");
        await tab.Page.GetByLabel("begins with the oldest cut").CheckAsync();
        await tab.Button("Save 2 values").ClickAsync();

        await Expect(tab.Page.GetByLabel("Chip thickness of cut 1")).ToHaveValueAsync("0.4105");
        Assert.Equal([0.4105, null, 0.43], Chips.Select(chip => chip is { } mm ? Math.Round(mm, 9) : chip));
        await Server.Json("POST", "/api/undo", "{}");
        Assert.All(Chips, Assert.Null);
    }

    [SkippableFact]
    public async Task A_column_of_the_wrong_length_or_with_a_bad_value_stores_nothing()
    {
        await using var tab = await OpenThree("/series");
        tab.Expected = ["status of 400"];

        await Paste(tab, 2, "0.4\n0.5\n0.6\n");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("3 cells, for 2 cuts");
        await Expect(tab.Button("Save 3 values")).ToBeDisabledAsync();
        await tab.Button("Cancel").ClickAsync();
        await Paste(tab, 1, "0.4\n0.5\n");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("2 cells, for 3 cuts");
        await tab.Button("Cancel").ClickAsync();
        await Paste(tab, 1, "0.4\n0.5\nthick\n");

        await Expect(tab.Page.GetByText("Nothing was saved")).ToContainTextAsync("thick");
        Assert.All(Chips, Assert.Null);
    }

    [SkippableFact]
    public async Task A_chip_that_can_hardly_be_is_questioned_beside_its_field()
    {
        await using var tab = await OpenThree("/series");

        await Paste(tab, 1, "0,15\n0,45\n450\n");

        await Expect(tab.Page.Locator("td .question")).ToHaveTextAsync(["Too thin?", "In µm?"]);
        await tab.Page.GotoAsync("/cuts/3");
        var field = tab.Page.Locator(".detail", new() { Has = tab.Page.GetByLabel("Chip thickness") });
        await Expect(field.GetByRole(AriaRole.Status)).ToContainTextAsync("micrometres");
        await tab.Enter("Chip thickness", "450um");
        await Expect(field.GetByRole(AriaRole.Status)).ToHaveCountAsync(0);
    }

    private static async Task Paste(Tab tab, int cut, string column)
    {
        await tab.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await tab.Page.GetByLabel(Invariant($"Chip thickness of cut {cut}")).FocusAsync();
        await tab.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", column);
        await tab.Page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    private Task<Tab> OpenThree(string path)
    {
        var rig = Server.Rig with { Details = Server.Rig.Details with { Series = "A" } };
        foreach (var scale in (double[])[1, 2, 3])
            Server.Import(Server.Pass(channels: (fc, ft) => [fc * scale, ft * scale]), rig);
        return Open(path);
    }
}
