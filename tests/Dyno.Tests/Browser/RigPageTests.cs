using Dyno.Tests.Api;
using Dyno.Tests.Recordings;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class RigPageTests(Chromium chromium) : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task A_port_is_connected_given_its_roles_and_saved_without_a_restart()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        var rows = Enumerable.Range(0, 24_000).Select(i => Invariant($"{i / 100.0},300,-800,7\n"));
        var sent = store.Files.Write("steady.csv", "time,left,right,spare\n" + string.Concat(rows));

        // Above this threshold only the operator starts a cut.
        using var dyno = new RunningDyno(store.Start("run", "--threshold", "100kN", "--zero", "none"));
        await using var tab = await chromium.Open(dyno.Address, "/rig");
        tab.Expected = ["400", "409"];
        await Expect(tab.Region("Connection")).ToContainTextAsync("The simulator is running");

        await tab.Enter("Port", sent);
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("is not a serial port");
        using var amplifier = DynoProcess.Start("simulate", "--pty", "--from", sent, "--faults", "noise=3");
        await tab.Enter("Port", amplifier.FirstLine());
        await Expect(tab.Page.GetByRole(AriaRole.Row, new() { Name = "right" })).ToContainTextAsync("−800.0");
        await Expect(tab.Region("Last rejected bytes")).ToContainTextAsync("Hex");

        await tab.Page.GetByLabel("Role of right").SelectOptionAsync("fc");
        await tab.Page.GetByLabel("Flip the sign of right").CheckAsync();
        await tab.Button("Apply").ClickAsync();
        await Expect(tab.Page.GetByText("Not saved")).ToBeVisibleAsync();
        await dyno.Until("/api/status", status => status.Text("problem") is null);
        await dyno.Post("/api/live/start");
        await Expect(tab.Page.GetByText("Rig cutting")).ToBeVisibleAsync();

        await tab.Page.GetByLabel("Role of left").SelectOptionAsync("ft");
        await tab.Button("Apply and save").ClickAsync();
        await tab.Button("Interrupt the cut").ClickAsync();
        await Expect(tab.Page.GetByText("Saved", new() { Exact = true })).ToBeVisibleAsync();
        Assert.Contains(
            "fc=-right,ft=left",
            File.ReadAllText(Path.Combine(store.Data, "rig.jsonc")),
            StringComparison.Ordinal
        );

        await tab.Link("Live").ClickAsync();
        await tab.Shows("Live values", "Cutting force", 800, 1);
        await tab.Shows("Live values", "Thrust force", 300, 1);
    }

    [SkippableFact]
    public async Task Over_stored_data_the_page_says_why_there_is_no_rig()
    {
        using var dyno = new RunningDyno(store.Start("serve"));
        await using var tab = await chromium.Open(dyno.Address, "/rig");
        await Expect(tab.Page.GetByText("serves stored data only, so it opens no port")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task An_alarm_shows_on_a_page_that_is_opened_after_it()
    {
        var rows = Enumerable
            .Range(0, 12_000)
            .Select(i => Invariant($"{i / 100.0},{(i is >= 200 and < 300 ? 900 : 0)},0\n"));
        var file = store.Files.Write("once.csv", "time,fc,ft\n" + string.Concat(rows));
        using var dyno = new RunningDyno(store.Start("replay", file, "--force-limit", "500"));
        dyno.Process.WaitFor("Alarm:");
        await using var tab = await chromium.Open(dyno.Address, "/");
        await Expect(tab.Region("Alarms")).ToContainTextAsync("500");
    }
}
