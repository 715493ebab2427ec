using System.Text.RegularExpressions;
using Dyno.Tests.Api;
using Dyno.Tests.Channels;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ChannelPageTests(Chromium chromium) : StoredPages(chromium)
{
    [SkippableFact]
    public async Task A_chosen_channel_is_a_column_that_sorts_and_a_row_of_the_comparison()
    {
        foreach (var degrees in (int[])[300, 500, 400])
            Server.Import(Server.Pass("time,fc,ft,Tip [°C]", (fc, ft) => [fc, ft, degrees]));
        await using var tab = await Open("/cuts");

        await tab.Page.GetByText("Channels", new() { Exact = true }).ClickAsync();
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "Tip" }).CheckAsync();
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Button("Sort by Tip").ClickAsync();

        await Expect(tab.Page.GetByTitle("°C")).ToHaveTextAsync(["300.0", "400.0", "500.0"]);
        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { Name = "pass.csv" })).ToHaveCountAsync(3);
        await tab.Page.GotoAsync("/compare?ids=1,2");
        await Expect(tab.Page.GetByRole(AriaRole.Row, new() { Name = "Tip" }).GetByRole(AriaRole.Cell))
            .ToHaveTextAsync(["300.0", "500.0+200"]);
    }

    [SkippableFact]
    public async Task A_channel_without_a_role_is_plotted_at_the_level_of_its_result()
    {
        Server.Import(ManyChannels.Csv(), Server.Rig with { Map = "fc=-Fz,ft=Fx" });
        await using var tab = await Open("/cuts/1");

        await tab.Page.GetByLabel("Plotted result").SelectOptionAsync("channel:Mz");
        await tab.Region("Mz").Locator(".u-over").HoverAsync();

        var level = new Regex(@"^2\.(49|50)");
        await Expect(tab.Region("Mz").Locator(".at")).ToHaveTextAsync(level);
        var row = tab.Region("Channels").GetByRole(AriaRole.Row, new() { Name = "Mz" });
        await Expect(row.GetByRole(AriaRole.Cell).First).ToHaveTextAsync(level);
    }

    [SkippableFact]
    public async Task Both_averages_are_labelled_where_the_plot_does_not_lie_at_the_result()
    {
        Server.Import(ManyChannels.Swinging());
        await using var tab = await Open("/cuts/1");

        await Expect(tab.Page.GetByRole(AriaRole.Note))
            .ToContainTextAsync(new Regex(@"Ft is 30\.0\d N from the mean forces, and 50\.0\d N as the mean of the"));
    }

    [SkippableFact]
    public async Task The_series_page_switches_to_the_fits_of_the_feed_and_passive_forces()
    {
        foreach (var uncut in (double[])[0.1, 0.2, 0.4])
        {
            var csv = Server.Pass("time,fc,ff,fp", (fc, ft) => [fc, ft * Math.Sqrt(uncut), ft * uncut]);
            var details = new Dyno.Analysis.Cuts.CutDetails
            {
                Series = "A",
                Conditions = new() { UncutMm = uncut, WidthMm = 2 },
            };
            Server.Import(csv, Server.Rig with { Details = details });
        }

        await using var tab = await Open("/series");
        await tab.Button("Ff and Fp").ClickAsync();

        await tab.Shows("Coefficients", "Specific feed force", 400 / 2, 0.5);
        await tab.Shows("Coefficients", "Exponent of the feed force", 0.5, 0.002);
        await tab.Shows("Coefficients", "Exponent of the passive force", 0, 0.002);
    }
}
