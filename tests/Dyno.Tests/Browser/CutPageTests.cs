using System.Text.RegularExpressions;
using Dyno.Analysis.Mechanics;
using Dyno.Tests.Api;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class CutPageTests(Chromium chromium) : StoredPages(chromium)
{
    private const string Main = "Main results";
    private const double Rake = 10 * Math.PI / 180;

    [SkippableFact]
    public async Task A_chip_thickness_replaces_the_models_shear_angle_in_either_unit_and_with_a_decimal_comma()
    {
        static double FromChip(double chipMm) =>
            double.RadiansToDegrees(Math.Atan2(0.2 * Math.Cos(Rake), chipMm - 0.2 * Math.Sin(Rake)));
        await using var tab = await OpenCut();
        await tab.Shows(Main, "Shear angle", 45 - double.RadiansToDegrees(Math.Atan(0.4)) / 2, 0.05);
        await Expect(tab.Figure(Main, "Shear angle")).ToContainTextAsync("Merchant model");

        await tab.Enter("Chip thickness", "0,5");
        await tab.Shows(Main, "Shear angle", FromChip(0.5), 0.01);
        await Expect(tab.Figure(Main, "Shear angle")).ToContainTextAsync("from the chip");

        await tab.Button("Inch").ClickAsync();
        await tab.Shows(Main, "Thrust force", 400 / 4.448222, 0.05);
        await tab.Enter("Chip thickness", "0,025");
        await tab.Shows(Main, "Shear angle", FromChip(0.025 * 25.4), 0.01);
    }

    [SkippableFact]
    public async Task The_doubtful_loads_of_a_cuts_recording_are_listed_with_their_reasons()
    {
        var load = Verdicts.Judged.Load(0.25, 0.5);
        Server.Import();
        Server.Store.Doubts.Replace(1, 0, [load]);

        await using var tab = await Open("/cuts/1");

        var listed = tab.Region("Loads of this recording that may be cuts").GetByRole(AriaRole.Listitem);
        await Expect(listed).ToContainTextAsync("0.25 to 0.50 s, up to 40");
        await Expect(listed).ToContainTextAsync(load.Reason);
    }

    [SkippableFact]
    public async Task An_impossible_value_is_refused_beside_its_field_and_an_absent_result_says_what_it_needs()
    {
        await using var tab = await OpenCut();
        tab.Expected = ["status of 400"];

        await tab.Enter("Rake angle", "120");
        await Expect(tab.Region("Conditions").GetByRole(AriaRole.Alert)).ToContainTextAsync("Rake angle α");
        Assert.Equal(10, Server.Store.Cuts.Get(1).Conditions.RakeDeg);

        await tab.Enter("Rake angle", "");
        await Expect(tab.Figure(Main, "Friction coefficient")).ToContainTextAsync("–Give rake angle");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Every_known_result_is_listed()
    {
        await using var tab = await OpenCut();
        var results = Server.Store.Cuts.Get(1).Results;

        await Expect(tab.Region("Results").GetByRole(AriaRole.Term))
            .ToContainTextAsync(
                ResultField.All.Where(field => field.Get(results) is not null).Select(field => field.Label)
            );
    }

    [SkippableFact]
    public async Task Dragging_the_window_onto_a_heavier_stretch_changes_the_mean_until_it_is_reset()
    {
        // Fc is 5 % higher from 5.5 s on.
        var sample = 0;
        var cut = Server.Import(Server.Pass(channels: (fc, ft) => [sample++ >= 5500 ? fc * 1.05 : fc, ft]));
        await using var tab = await Open("/cuts/1?from=2&to=8");
        var plot = (await tab.Region("Forces").Locator(".u-over").BoundingBoxAsync())!;

        await tab.Page.GetByRole(AriaRole.Slider, new() { Name = "Steady window end" }).PressAsync("ArrowLeft");
        await Expect(tab.Button("Reset the window")).ToBeVisibleAsync();
        foreach (var (edge, seconds) in new[] { ("end", 6.8f), ("start", 5.7f) })
        {
            await tab.Page.GetByRole(AriaRole.Slider, new() { Name = $"Steady window {edge}" }).HoverAsync();
            await tab.Page.Mouse.DownAsync();
            await tab.Page.Mouse.MoveAsync(plot.X + plot.Width * (seconds - 2) / 6, plot.Y + 50, new() { Steps = 4 });
            await tab.Page.RunAndWaitForResponseAsync(
                () => tab.Page.Mouse.UpAsync(),
                response => response.Request.Method == "PATCH"
            );
        }

        await tab.Shows(Main, "Cutting force", 1050, 0.5);
        Assert.Equal(5.7, Server.Store.Cuts.Get(1).SteadyStartS, 0.03);
        Assert.Equal(6.8, Server.Store.Cuts.Get(1).SteadyEndS, 0.03);

        await tab.Button("Reset the window").ClickAsync();
        await Expect(tab.Button("Reset the window")).ToHaveCountAsync(0);
        Assert.Equal(cut.Steady, Server.Store.Cuts.Get(1).Steady);
    }

    [SkippableFact]
    public async Task Zooming_reaches_single_samples_that_the_cursor_reads_raw_and_corrected_at_a_lasting_address()
    {
        Server.Import();
        await using var tab = await Open("/cuts/1?from=4&to=6&raw=true");
        for (var step = 0; step < 4; step++)
            await tab.Region("Forces").GetByRole(AriaRole.Button, new() { Name = "Zoom in" }).ClickAsync();
        await tab.Page.ReloadAsync();

        await Expect(tab.Region("Forces")).ToContainTextAsync("Single samples");
        await tab.Region("Forces").Locator(".u-over").HoverAsync();
        await Expect(tab.Region("Forces")).ToContainTextAsync(new Regex("Fc1300Ft.*Fc raw1340"));
    }

    [SkippableFact]
    public async Task A_replay_can_be_sought_played_to_its_end_and_left()
    {
        await using var tab = await OpenCut("?from=2&to=6");
        var circle = tab.Region("Merchant’s circle");
        var visible = new LocatorAssertionsToContainTextOptions { UseInnerText = true };

        await tab.Page.GetByLabel("Replay position").FillAsync("100");
        await Expect(circle).ToContainTextAsync(new Regex(@"Replay at 2\.40 s\s*Not cutting"), visible);
        await tab.Button("10×").ClickAsync();
        await tab.Button("Replay").ClickAsync();
        await Expect(circle).ToContainTextAsync(new Regex(@"Replay at 6\.00 s\s*φ"), visible);
        await tab.Button("End the replay").ClickAsync();
        await Expect(circle).Not.ToContainTextAsync("Replay");
    }

    [SkippableFact]
    public async Task A_plot_is_saved_as_an_opaque_picture_with_both_forces_in_it()
    {
        await using var tab = await OpenCut();
        await Expect(tab.Figure(Main, "Cutting force")).ToBeVisibleAsync();
        await Expect(tab.Region("Forces")).Not.ToContainTextAsync("Loading");

        await tab.Page.GetByLabel("Save Forces as a figure").ClickAsync();
        var png = await tab.Download(tab.Button("Save the screen image of Forces"));
        var counts = await tab.Page.EvaluateAsync<int[]>(
            """
            async base64 => {
              const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), c => c.charCodeAt(0))]));
              const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
              pen.drawImage(image, 0, 0);
              const { data } = pen.getImageData(0, 0, image.width, image.height);
              const count = test =>
                data.filter((_, i) => i % 4 === 0 && test(data[i], data[i + 2], data[i + 3])).length;
              return [count((r, b, a) => a < 255), count((r, b) => b > r + 60), count((r, b) => r > b + 60)];
            }
            """,
            Convert.ToBase64String(png)
        );

        Assert.True(counts is [0, > 500, > 500], $"Clear, blue and orange pixels: {string.Join(", ", counts)}");
    }

    [SkippableFact]
    public async Task A_note_that_reads_like_a_script_is_text_in_the_cut_its_report_the_table_and_a_comparison()
    {
        const string Note = "<script>alert(1)</script><img src=x onerror=alert(2)>";
        await using var tab = await OpenCut();
        Server.Import(Server.Pass(channels: (fc, ft) => [fc, ft]));
        await tab.Page.GetByLabel("Notes").FillAsync(Note);
        await tab.Page.RunAndWaitForResponseAsync(
            () => tab.Page.GetByLabel("Notes").BlurAsync(),
            response => response.Request.Method == "PATCH"
        );

        var report = await tab.Page.Context.RunAndWaitForPageAsync(() => tab.Link("Report").ClickAsync());
        await Expect(report.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToContainTextAsync("Cut 1");
        await Expect(report.GetByText(Note)).ToBeVisibleAsync();
        await tab.Link("Cuts").ClickAsync();
        await Expect(tab.Page.GetByLabel("Notes of cut 1")).ToHaveValueAsync(Note);
        await tab.Page.GotoAsync("/compare?ids=1,2");
        await Expect(tab.Region("Differences").GetByText(Note)).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_cut_that_does_not_exist_leads_back_to_the_list()
    {
        await using var tab = await Open("/cuts/7");
        tab.Expected = ["status of 404"];

        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Cut 7 cannot be shown");
        await tab.Link("Open the list of cuts").ClickAsync();
        await Expect(tab.Region("Cuts")).ToContainTextAsync("No cuts yet");
    }

    private Task<Tab> OpenCut(string query = "") => Open(Invariant($"/cuts/{Server.Import().Id}{query}"));
}
