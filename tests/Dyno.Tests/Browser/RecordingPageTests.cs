using System.Text;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Application.Import;
using Dyno.Files.Reading;
using Dyno.Storage.Recordings;
using Dyno.Tests.Api;
using Dyno.Tests.Storage;
using Dyno.Tests.Verdicts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

/// <summary>
/// Thirty seconds with four loads. Cut 1, from 3 to 7 s, rises by 10 N a second through 1000 N at 5 s. Cut 2, from 9 to
/// 13 s, has 600 N and a gap. The 200 N from 17 to 21 s were missed, and the 300 N from 24 to 27 s are in doubt.
/// </summary>
[Collection(nameof(Chromium))]
public sealed class RecordingPageTests(Chromium chromium) : StoredPages(chromium)
{
    private const double LengthS = 30;

    /// <summary>About two pixels.</summary>
    private const double AimS = 0.07;

    private string[] asImported = [];

    [SkippableFact]
    public async Task Each_correction_by_mouse_gives_the_true_force_and_is_undone()
    {
        await using var tab = await OpenRecording();

        await Drag(tab, 17, 21);
        await tab.Button("Add a cut").ClickAsync();
        await CutHas(tab, 17, 21, 200);
        await Expect(tab.Page.GetByText("Added manually")).ToBeVisibleAsync();
        await Undo(tab);

        await Click(tab, 25);
        await tab.Button("Accept as a cut").ClickAsync();
        await CutHas(tab, 24, 27, 300);
        Assert.Empty(Server.Store.Doubts.Of(1));
        await Undo(tab);
        Assert.Single(Server.Store.Doubts.Of(1));

        await Click(tab, 4);
        await DragGrip(tab, "Cut end", 5);
        await CutHas(tab, 3, 5, 990);
        await Undo(tab);

        await DragGrip(tab, "Steady window start", 6);
        await Until(() => Math.Abs(Cuts[0].SteadyStartS - 6) < AimS);
        await CutHas(tab, 3, 7, 1015);
        await Undo(tab);

        await Drag(tab, 18, 20);
        await tab.Button("Use as air for cut 1").ClickAsync();
        await tab.Shows("Cut 1", "Cutting force", 1000 - 200, 2);
        await Undo(tab);

        await Click(tab, 5);
        await tab.Button("Split").ClickAsync();
        await CutHas(tab, 3, 5, 990);
        Assert.Equal(1010, Cuts[1].Results.CuttingForceN!.Value, 2.0);
        await Undo(tab);

        await Drag(tab, 6, 10);
        await tab.Button("Merge 2 cuts").ClickAsync();
        await Until(() => Cuts is [{ StartS: < 3.1, EndS: > 12.9 }]);
        await Undo(tab);

        await Click(tab, 10);
        await tab.Button("Dismiss: Samples missing").ClickAsync();
        await Expect(tab.Button("Restore: Samples missing")).ToBeVisibleAsync();
        Assert.DoesNotContain(CutFlag.Gap, Cuts[1].Flags);
        await Undo(tab);

        await tab.Settle();
        await tab.Button("Delete").ClickAsync();
        await Until(() => Cuts is [{ Id: 1 }]);
        await Undo(tab);
    }

    [SkippableFact]
    public async Task Keys_and_fields_correct_a_recording_and_each_part_returns_to_automatic()
    {
        await using var tab = await OpenRecording();
        var keys = tab.Page.Keyboard;

        await Type(tab, "Mark from", "17");
        await Type(tab, "Mark to", "21,0");
        await keys.PressAsync("a");
        await CutHas(tab, 17, 21, 200);
        await keys.PressAsync("Delete");
        await Until(() => Cuts.Count == 2);

        await keys.PressAsync("n");
        await Type(tab, "Split at", "4");
        await keys.PressAsync("s");
        await CutHas(tab, 3, 4, 985);
        await Expect(tab.Button($"Merge with cut {Cuts[1].Id}")).ToBeEnabledAsync();
        await keys.PressAsync("m");
        await CutHas(tab, 3, 7, 1000);

        await Type(tab, "Steady from", "6");
        await CutHas(tab, 3, 7, 1015);
        await tab.Button("Reset steady").PressAsync("Enter");
        await CutHas(tab, 3, 7, 1000);

        await Type(tab, "Air from", "18");
        await Type(tab, "Air to", "20");
        await CutHas(tab, 3, 7, 800);
        await tab.Button("Reset air").PressAsync("Enter");
        await CutHas(tab, 3, 7, 1000);

        await Grip(tab, "Cut end").PressAsync("Shift+ArrowLeft");
        await CutHas(tab, 3, 7 - LengthS / 20, 992.5);
        await Expect(tab.Page.Locator(".undo")).ToContainTextAsync("edges");
        await keys.PressAsync("Control+z");
        await CutHas(tab, 3, 7, 1000);

        for (var i = 0; i < 6; i++)
            await keys.PressAsync("+");
        await Expect(tab.Page.GetByText("Single samples")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task Settings_show_their_effect_before_they_are_applied_and_are_undone()
    {
        await using var tab = await OpenRecording();
        await tab.Button("Settings").ClickAsync();

        await tab.Page.GetByLabel("Gain of fc").FillAsync("1,5");
        await tab.Button("Show what would change").ClickAsync();
        var preview = tab.Page.GetByRole(AriaRole.List, new() { Name = "What would change" });
        await Expect(preview).ToContainTextAsync("to 900.0 N");
        await Expect(preview).ToContainTextAsync("A cut will be added");
        Assert.Equal(asImported, Summary());
        await tab.Button("Apply").ClickAsync();
        await Until(() => Math.Abs(Cuts[1].Results.CuttingForceN!.Value - 900) < 1);
        await Undo(tab);

        await tab.Button("Settings").ClickAsync();
        await tab.Page.GetByLabel("Role of fc").SelectOptionAsync("ft");
        await tab.Page.GetByLabel("Role of ft").SelectOptionAsync("fc");
        await tab.Button("Show what would change").ClickAsync();
        await tab.Button("Apply").ClickAsync();
        await Until(() => Math.Abs(Cuts[1].Results.CuttingForceN!.Value - 0.4 * 600) < 1);
        await Undo(tab);

        await tab.Button("Settings").ClickAsync();
        await tab.Page.GetByLabel("Sample rate").FillAsync("500");
        await tab.Button("Show what would change").ClickAsync();
        await tab.Button("Apply").ClickAsync();
        await Until(() => Math.Abs(Cuts[1].StartS - 2 * 9) < AimS);
        await Undo(tab);
    }

    [SkippableFact]
    public async Task A_cut_is_deleted_from_its_own_page_and_a_recording_without_cuts_opens_from_the_list()
    {
        Server.Import();
        await using var tab = await Open("/cuts/1");
        await Expect(tab.Page.GetByText("Found by Dyno")).ToBeVisibleAsync();

        await tab.Button("Delete").ClickAsync();
        await Until(() => Cuts.Count == 0);
        await tab.Link("Recordings").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Row, new() { Name = "pass.csv" })).ToContainTextAsync("None");
        await tab.Link("pass.csv").ClickAsync();

        await Expect(tab.Page.GetByText("There is no cut")).ToBeVisibleAsync();
        await Expect(tab.Region("Forces")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_view_of_the_end_follows_a_recording_that_is_still_being_written()
    {
        using var writer = Server.Store.Recordings.Begin(
            StoreRig.Setup,
            new RecordingOrigin("port", SourceKind.Port),
            new()
        );
        writer.Append(StoreRig.Block(0, 40_000));
        writer.Flush();
        await using var tab = await Open("/recordings/1");
        await tab.Button("Last 30 s").ClickAsync();

        var follows = tab.Page.WaitForResponseAsync(response =>
            response.Url.Contains("/channels?from=25&to=55", StringComparison.Ordinal)
        );
        writer.Append(StoreRig.Block(40_000, 15_000));
        writer.Flush();

        Assert.True((await follows).Ok);
        writer.Finish();
        await Expect(tab.Page.GetByText("Recording now")).ToHaveCountAsync(0);
    }

    private IReadOnlyList<Cut> Cuts => Server.Store.Cuts.Overlapping(1, SampleRange.All);

    private static double TrueFc(double timeS) =>
        timeS switch
        {
            >= 3 and < 7 => 1000 + 10 * (timeS - 5),
            >= 9 and < 13 => 600,
            >= 17 and < 21 => 200,
            >= 24 and < 27 => 300,
            _ => 0,
        };

    private static ILocator Grip(Tab tab, string name) => tab.Page.GetByRole(AriaRole.Slider, new() { Name = name });

    private static async Task Until(Func<bool> condition)
    {
        for (var end = DateTime.UtcNow.AddMilliseconds(Tab.PatienceMs); !condition(); await Task.Delay(50))
            Assert.True(DateTime.UtcNow < end, "The store never showed the correction.");
    }

    /// <summary>Types a time, and leaves the field so that single keys work again.</summary>
    private static async Task Type(Tab tab, string label, string text)
    {
        await tab.Enter(label, text);
        await tab.Page.Keyboard.PressAsync("Escape");
        if (await tab.Page.Locator("input:focus").CountAsync() > 0)
            await tab.Page.Keyboard.PressAsync("Escape");
    }

    private static async Task MoveTo(Tab tab, double timeS)
    {
        var plot = (await tab.Region("Forces").Locator(".u-over").BoundingBoxAsync())!;
        await tab.Page.Mouse.MoveAsync(
            plot.X + (float)(plot.Width * timeS / LengthS),
            plot.Y + 90,
            new() { Steps = 3 }
        );
    }

    private static async Task Drag(Tab tab, double fromS, double toS)
    {
        await MoveTo(tab, fromS);
        await tab.Page.Mouse.DownAsync();
        await MoveTo(tab, toS);
        await tab.Page.Mouse.UpAsync();
    }

    private static Task Click(Tab tab, double timeS) => Drag(tab, timeS, timeS);

    private static async Task DragGrip(Tab tab, string name, double toS)
    {
        await Grip(tab, name).HoverAsync();
        await tab.Page.Mouse.DownAsync();
        await MoveTo(tab, toS);
        await tab.Page.Mouse.UpAsync();
    }

    /// <summary>Waits for a cut with these edges, and for its force on the page.</summary>
    private async Task CutHas(Tab tab, double startS, double endS, double forceN)
    {
        bool Lies(Cut cut) => Math.Abs(cut.StartS - startS) < AimS && Math.Abs(cut.EndS - endS) < AimS;
        await Until(() => Cuts.Any(Lies));
        await tab.Shows(Invariant($"Cut {Cuts.Single(Lies).Id}"), "Cutting force", forceN, 2);
    }

    private async Task Undo(Tab tab)
    {
        await tab.Settle();
        var button = tab.Page.Locator(".undo");
        await button.ClickAsync();
        await Expect(button).ToBeDisabledAsync();
        Assert.Equal(asImported, Summary());
        await Expect(tab.Region("Cuts and doubtful loads").GetByRole(AriaRole.Button)).ToHaveCountAsync(3);
    }

    private string[] Summary() =>
        [
            .. Cuts.Select(cut =>
                Invariant(
                    $"{cut.Id} {cut.Span.Range} {cut.Steady} {cut.Results.CuttingForceN} {cut.Origin} {cut.Flags.Count}"
                )
            ),
        ];

    private async Task<Tab> OpenRecording()
    {
        var text = new StringBuilder("time,fc,ft,edge (°C)\n");
        var random = new Random(1);
        foreach (var i in Enumerable.Range(0, 30_000).Where(i => i is < 11_000 or >= 11_050))
        {
            var fc = TrueFc(i / 1000.0);
            text.Append(
                Invariant(
                    $"{i / 1000.0},{fc + 39.5 + random.NextDouble():0.00},{0.4 * fc - 15 + random.NextDouble():0.00},21\n"
                )
            );
        }

        using var folder = new TempFolder();
        var player = new FilePlayer(Server.Rig, new ReadOptions()) { Store = Server.Store };
        var found = player.Play(folder.Write("four.csv", text.ToString()), "four.csv", default).Cuts;
        Assert.Equal(4, found.Count);
        Server.Store.Cuts.Delete(found[2].Id);
        Server.Store.Cuts.Delete(found[3].Id);
        Server.Store.Doubts.Replace(1, 0, [Judged.Load(24, 27)]);
        asImported = Summary();

        var tab = await Open("/recordings/1");
        await Expect(tab.Region("Other channels, raw")).ToContainTextAsync("°C");
        return tab;
    }
}
