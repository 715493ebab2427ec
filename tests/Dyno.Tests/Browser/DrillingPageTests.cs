using Dyno.Tests.Api;
using Dyno.Tests.Processes;
using Dyno.Tests.Recordings;
using Dyno.Tests.Rigs;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class DrillingPageTests(Chromium chromium) : IDisposable
{
    private readonly StoreFolder store = new();
    private readonly TempFolder folder = new();

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }

    [SkippableFact]
    public async Task A_peck_shows_its_hole_and_a_person_can_make_it_a_new_one()
    {
        var hole = new MadeHole { DepthsMm = [6, 12, 18] };
        await using var server = new Server();
        var player = new Application.Import.FilePlayer(hole.Settings, new()) { Store = server.Store };
        player.Play(folder.Write("hole.csv", hole.Csv()), "hole.csv", default);
        await using var tab = await chromium.Open(server.Http.BaseAddress!, "/cuts/2");
        await Expect(tab.Region("Hole 1, peck 2 of 3")).ToContainTextAsync("Treated as the next peck");
        await Expect(tab.Region("Torque")).ToContainTextAsync("Torque of cut 3");

        await tab.Button("New hole").ClickAsync();
        await Expect(tab.Region("Hole 2, peck 1 of 2")).ToContainTextAsync("A person marked it");

        await tab.Button("Automatic").ClickAsync();
        await Expect(tab.Region("Hole 1, peck 2 of 3")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_drilling_rig_is_calibrated_with_torques_in_their_own_units()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        using var cell = new WeighedCell();
        using var dyno = new RunningDyno(
            store.Start("run", "--port", cell.Port, "--process", "drilling", "--map", "torque=-counts")
        );
        await using var tab = await chromium.Open(dyno.Address, "/rig");
        var rows = tab.Page.GetByRole(AriaRole.Table, new() { Name = "Points" }).Locator("tbody tr");
        await tab.Button("Start calibrating").ClickAsync();
        await tab.Page.GetByLabel("Loaded force").SelectOptionAsync("torque");
        await tab.Page.GetByLabel("Unit of the weight").SelectOptionAsync("Ncm");
        await tab.Enter("Weight", "0");
        await Expect(rows).ToHaveCountAsync(1);

        // 100 N on an arm of 5 cm.
        cell.Hang(100);
        var samples = (await dyno.Until("/api/status", _ => true)).Number("samples");
        await dyno.Until("/api/status", now => now.Number("samples") > samples + 200);
        await tab.Enter("Weight", "500");

        await Expect(rows.Last).ToContainTextAsync("5 N·m");
        var state = await dyno.Until("/api/rig/calibration", now => now.At("forces").GetArrayLength() == 1);
        Near.Equal(0.05 / WeighedCell.CountsPerN, state.At("forces")[0].Number("force.gains.counts"), 0.001);
    }
}
