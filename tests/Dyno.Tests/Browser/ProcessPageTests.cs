using System.Text.RegularExpressions;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed partial class ProcessPageTests(Chromium chromium) : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task A_file_is_imported_as_milling_and_its_cut_shows_nothing_of_turning()
    {
        await using var server = new Server();
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/cuts");
        var file = store.Files.Write("slot.csv", RotatingCuts.Slot("time,Fx,Fy,Fz"));
        await tab.Page.Locator("input[type=file]").SetInputFilesAsync(file);
        await Expect(tab.Region("Preview")).ToContainTextAsync("1 cut");

        await Process(tab).SelectOptionAsync("milling");
        await Expect(tab.Page.GetByLabel("Role of Fy")).ToHaveValueAsync("ffn");
        await tab.Enter("Teeth", "2");
        await tab.Enter("Spindle speed", "1200");
        await tab.Page.GetByLabel("Direction").SelectOptionAsync("down");
        await tab.Button("Import").ClickAsync();
        await tab.Link("Open cut 1").ClickAsync();

        await tab.Shows("Main results", "Feed force", -200, 2);
        await tab.Shows("Main results", "Feed-normal force", 500, 3);
        await Expect(tab.Region("Spectrum")).ToContainTextAsync("Tooth passing, 40.0");
        await Expect(tab.Page.GetByLabel("Direction")).ToHaveValueAsync("down");
        await tab.Button("All conditions").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Main)).Not.ToContainTextAsync(OfTurning());
    }

    [SkippableFact]
    public async Task A_stored_recording_becomes_drilling_with_its_torque_on_an_axis_of_its_own()
    {
        await using var server = new Server();
        server.Import(RotatingCuts.Hole("time,fc,spindle"));
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/recordings/1");

        await tab.Button("Settings").ClickAsync();
        await Process(tab).SelectOptionAsync("drilling");
        await tab.Page.GetByLabel("Role of fc").SelectOptionAsync("ff");
        await tab.Page.GetByLabel("Role of spindle").SelectOptionAsync("torque");
        await tab.Button("Show what would change").ClickAsync();
        await tab.Button("Apply").ClickAsync();
        await Expect(tab.Region("Torque")).ToContainTextAsync("N·m");

        await tab.Page.GotoAsync(new Uri(server.Http.BaseAddress!, "/cuts/1").ToString());
        await tab.Shows("Main results", "Spindle torque", 6.2, 0.02);
        await tab.Shows("Main results", "Cutting power", 6.2 * Math.Tau * 600 / 60, 2);
        await Expect(tab.Page.GetByRole(AriaRole.Main)).Not.ToContainTextAsync(OfTurning());
    }

    [SkippableFact]
    public async Task Cuts_of_three_processes_share_a_table_and_a_comparison()
    {
        await using var server = new Server();
        server.Import();
        server.Import(RotatingCuts.Slot(), RotatingCuts.Mill);
        server.Import(RotatingCuts.Hole(), RotatingCuts.Drill);
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/cuts");

        await tab.Button("Sort by Process").ClickAsync();
        await Expect(tab.Page.Locator("tbody .id")).ToHaveTextAsync(["Cut 3", "Cut 2", "Cut 1"]);
        await Expect(tab.Page.GetByLabel("Rake angle of cut")).ToHaveCountAsync(1);
        await tab.Enter("Spindle speed of cut 3", "400");
        await Expect(tab.Page.GetByRole(AriaRole.Row, new() { Name = "Drilling" })).ToContainTextAsync("259.");

        await tab.Page.GotoAsync(new Uri(server.Http.BaseAddress!, "/compare?ids=2,3").ToString());
        await Expect(tab.Page.GetByLabel("Upper plot")).ToHaveValueAsync("feed_force_n");
        await Expect(tab.Region("Differences")).ToContainTextAsync("Spindle torque");
        await Expect(tab.Page.GetByRole(AriaRole.Main)).Not.ToContainTextAsync(OfTurning());
    }

    [SkippableFact]
    public async Task A_rig_changes_to_drilling_and_to_milling_and_live_follows()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        var rows = Enumerable.Range(0, 24_000).Select(i => Invariant($"{i / 100.0},300,6.2\n"));
        var sent = store.Files.Write("steady.csv", "time,left,right\n" + string.Concat(rows));
        using var amplifier = DynoProcess.Start("simulate", "--pty", "--from", sent);
        using var dyno = new RunningDyno(store.Start("run", "--threshold", "100kN", "--zero", "none"));
        await dyno.Until("/api/status", status => status.Number("samples") > 0);
        await dyno.Post("/api/rig/connect", new { port = amplifier.FirstLine(), interrupt = true });
        await using var tab = await chromium.Open(dyno.Address, "/rig");

        await Process(tab).SelectOptionAsync("drilling");
        await tab.Page.GetByLabel("Role of left").SelectOptionAsync("ff");
        await tab.Page.GetByLabel("Role of right").SelectOptionAsync("torque");
        await tab.Button("Apply and save").ClickAsync();
        await Expect(tab.Page.GetByText("Saved", new() { Exact = true })).ToBeVisibleAsync();
        Assert.Contains("drilling", File.ReadAllText(Path.Combine(store.Data, "rig.jsonc")), StringComparison.Ordinal);
        await tab.Link("Live").ClickAsync();
        await tab.Shows("Live values", "Spindle torque", 6.2, 0.01);
        await tab.Enter("Spindle speed", "800");
        await tab.Shows("Live values", "Cutting power", 519.4, 1);
        await Expect(tab.Page.GetByRole(AriaRole.Main)).Not.ToContainTextAsync(OfTurning());

        await tab.Link("Rig").ClickAsync();
        await Process(tab).SelectOptionAsync("milling");
        await tab.Button("Apply").ClickAsync();
        await Expect(tab.Page.GetByText("Not saved")).ToBeVisibleAsync();
        await tab.Link("Live").ClickAsync();
        await tab.Shows("Live values", "Feed force", 300, 1);
        await Expect(tab.Figure("Live values", "Axial force")).ToContainTextAsync("No channel");
    }

    private static ILocator Process(Tab tab) => tab.Page.GetByLabel("Process", new() { Exact = true });

    [GeneratedRegex("Merchant|[Ss]hear|[Ff]riction|Rake|Chip thickness|Cutting force")]
    private static partial Regex OfTurning();
}
