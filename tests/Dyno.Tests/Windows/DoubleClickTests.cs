using Dyno.Tests.Browser;
using static Dyno.Tests.Windows.WinePc;

namespace Dyno.Tests.Windows;

[Trait("Needs", "Wine")]
[Collection(nameof(Chromium))]
public sealed class DoubleClickTests(Chromium chromium)
{
    private const string Rig = """{ "data": "Meßdaten neu", "urls": "http://127.0.0.1:0", "fc": 800, "ft": 300 }""";

    [SkippableFact]
    public async Task A_double_click_takes_the_rig_beside_the_program_and_opens_its_page_in_the_default_browser()
    {
        using var pc = new WinePc();
        File.WriteAllText(pc["rig.jsonc"], Rig);
        pc.Tool("reg", "delete", @"HKCR\http\shell", "/f").Succeeded();
        var browser = $"cmd /c echo %1 >\"{PathOf("opened.txt")}\"";
        pc.Tool("reg", "add", @"HKCR\http\shell\open\command", "/ve", "/d", browser, "/f").Succeeded();
        foreach (var name in new[] { "BROWSER", "CI", "SSH_CONNECTION", "SSH_TTY" })
        {
            pc.Variables[name] = "";
        }

        using var window = pc.DoubleClick();
        window.WaitUntil(() => File.Exists(pc["opened.txt"]) && File.ReadAllText(pc["opened.txt"]).EndsWith('\n'));
        await using (var tab = await chromium.Open(new Uri(File.ReadAllText(pc["opened.txt"]).Trim()), "/"))
        {
            await tab.Shows("Last cut", "Cutting force", 800, 8);
            await tab.Shows("Last cut", "Thrust force", 300, 3);
        }

        window.Type("\u0003");
        window.WaitForExit().Succeeded();
        Assert.Equal("complete", pc.Run("recordings", "--json").Json[0].GetProperty("state").GetString());
    }

    [SkippableFact]
    public void A_start_that_fails_says_why_and_keeps_its_window_until_Enter()
    {
        using var pc = new WinePc();
        File.WriteAllText(pc["rig.jsonc"], """{ "feed": 0,2 }""");
        using var window = pc.DoubleClick();

        Await(window, "rig.jsonc is not valid JSON");
        Assert.Equal(2, CloseWithEnter(pc, window).Status);
    }

    [SkippableFact]
    public void An_unhandled_exception_ends_the_recording_and_keeps_the_window_until_Enter()
    {
        using var pc = new WinePc();
        File.WriteAllText(pc["rig.jsonc"], Rig);
        pc.Variables["DOTNET_STARTUP_HOOKS"] = "Z:" + typeof(StartupHook).Assembly.Location;
        pc.Variables["CRASH_WHEN"] = PathOf("crash");
        using var window = pc.DoubleClick();
        Await(window, "Dashboard:");
        File.WriteAllText(pc["crash"], "");

        Await(window, "A fault that nobody catches.");
        window.WaitUntil(() => File.ReadAllText(pc["Meßdaten neu/logs/run.log"]).Contains("Stopped:"));
        pc.Variables.Clear();
        Assert.Equal(1, CloseWithEnter(pc, window).Status);
    }

    [SkippableFact]
    public void SQLite_is_unpacked_again_when_damaged_and_elsewhere_when_its_folder_cannot_be_made()
    {
        using var pc = new WinePc();
        var usual = Path.Combine(pc.LocalAppData, "Dyno-libraries");
        string[] import = ["import", "Z:" + Recordings.StoreFolder.Sample];
        pc.Run(import).Succeeded();
        File.WriteAllText(Assert.Single(Directory.GetFiles(usual)), "damaged");
        pc.Run("check").Succeeded();
        Assert.False(Directory.Exists(pc["Dyno-libraries"]));

        // Permissions would not stop root, but a file in the folder's place does.
        Directory.Delete(usual, recursive: true);
        File.WriteAllText(usual, "");
        try
        {
            File.WriteAllText(pc["Dyno-libraries"], "");
            var refused = pc.Run("check");
            Assert.Equal(1, refused.Status);
            Assert.Contains("must unpack its SQLite library", refused.Error);

            File.Delete(pc["Dyno-libraries"]);
            pc.Run("check").Succeeded();
            Assert.Single(Directory.GetFiles(pc["Dyno-libraries"]));
        }
        finally
        {
            File.Delete(usual);
        }
    }

    private static Outcome CloseWithEnter(WinePc pc, DynoProcess window)
    {
        Await(window, "Press Enter to close.");

        // A window that did not wait would be gone by the time another start has finished.
        pc.Tool(PathOf("dyno.exe"), "--version").Succeeded();
        Assert.False(window.HasExited);
        window.Type("\r");
        return window.WaitForExit();
    }
}
