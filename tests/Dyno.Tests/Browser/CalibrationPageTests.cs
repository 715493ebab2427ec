using System.Text.Json;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;
using Dyno.Tests.Rigs;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Dyno.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class CalibrationPageTests(Chromium chromium) : IDisposable
{
    private const double Gravity = 9.80665;
    private const double PoundKg = 0.45359237;

    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task Hung_weights_become_the_saved_calibration_and_leave_no_cuts()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        using var cell = new WeighedCell();
        using var dyno = new RunningDyno(store.Start("run", "--port", cell.Port, "--map", "fc=-counts"));
        await using var tab = await chromium.Open(dyno.Address, "/rig");
        tab.Expected = ["400", "409"];
        var rows = tab.Page.GetByRole(AriaRole.Table, new() { Name = "Points" }).Locator("tbody tr");

        async Task Hang(double loadN, double seconds = 1, double swingN = 0)
        {
            cell.Hang(loadN, swingN);
            var samples = (await dyno.Until("/api/status", _ => true)).Number("samples");
            await dyno.Until("/api/status", now => now.Number("samples") > samples + 200 * seconds);
        }

        async Task Take(string weight, string unit, int number)
        {
            await tab.Page.GetByLabel("Unit of the weight").SelectOptionAsync(new SelectOptionValue { Label = unit });
            await tab.Enter("Weight", weight);
            await Expect(rows).ToHaveCountAsync(number);
        }

        await Hang(0, seconds: 3);
        await Hang(100, seconds: 3);
        await Hang(0, seconds: 3);
        await dyno.Until("/api/cuts", cuts => cuts.GetArrayLength() == 1);

        await tab.Button("Start calibrating").ClickAsync();
        await Expect(tab.Page.GetByText("cut detection is paused")).ToBeVisibleAsync();
        await tab.Enter("Weight", "heavy");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not a number");
        await Take("0", "kg", 1);
        await Hang(10.5 * Gravity);
        await Take("10,5", "kg", 2);
        await Hang(200, swingN: 20);
        await Take("200", "N", 3);
        await Expect(tab.Region("Calibration")).ToContainTextAsync("Point 3 was not steady");
        await tab.Button("Remove point 3").ClickAsync();
        await Expect(rows).ToHaveCountAsync(2);
        await Hang(200);
        await Take("200", "N", 3);
        await Hang(100 * PoundKg * Gravity);
        await Take("100", "lb", 4);

        await tab.Page.ReloadAsync();
        await Expect(rows).ToHaveCountAsync(4);
        await Expect(tab.Region("Calibration")).Not.ToContainTextAsync("not steady");
        await Expect(tab.Region("Calibrated Fc")).ToContainTextAsync("Residual of point 4");
        await tab.Button("Apply and save the calibration").ClickAsync();
        await tab.Button("Finish").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Take the weight off");
        await Hang(0);
        await tab.Button("Finish").ClickAsync();
        await Expect(tab.Button("Start calibrating")).ToBeVisibleAsync();

        await Hang(0, seconds: 3);
        await Hang(300, seconds: 3);
        await Hang(0, seconds: 3);
        await tab.Page.CloseAsync();
        dyno.Process.Terminate().Succeeded();

        // The cut from before keeps the counts that it was measured in.
        var forces = store.Cuts.Select(cut => StoreFolder.Result(cut, "cutting_force_n")).Order().ToList();
        Assert.Equal(2, forces.Count);
        Near.Equal(300, forces[0], 0.002);
        Near.Equal(100 * -WeighedCell.CountsPerN, forces[1], 0.002);
        var saved = JsonElement.Parse(
            File.ReadAllText(Path.Combine(store.Data, "rig.jsonc")),
            new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip }
        );
        Assert.Equal((cell.Port, "fc=fc"), (saved.Text("port"), saved.Text("map")));
        Assert.False(saved.TryGetProperty("detect", out _));
        Near.Equal(1 / WeighedCell.CountsPerN, saved.At("calibration")[0].Number("gains.counts"), 0.002);
        Near.Equal(
            -WeighedCell.IdleCounts / WeighedCell.CountsPerN,
            saved.At("calibration")[0].Number("offset_n"),
            0.002
        );
        Assert.Equal(5, File.ReadAllLines(Directory.GetFiles(store.Data, "rig-loads-*.csv").Single()).Length);
    }
}
