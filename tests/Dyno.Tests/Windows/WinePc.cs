using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Dyno.Tests.Windows;

/// <summary>The published dyno.exe, alone in a folder of the Wine prefix that scripts/test-windows has made.</summary>
internal sealed partial class WinePc : IDisposable
{
    private const string FolderName = "Prüfstand 3 – 旋盤";

    private readonly string prefix = Environment.GetEnvironmentVariable("WINEPREFIX") ?? "";

    public WinePc()
    {
        var published = Environment.GetEnvironmentVariable("WINDOWS_BUILD");
        Skip.If(published is null, "scripts/test-windows runs this test.");
        Directory.CreateDirectory(this[""]);
        File.Copy(published!, this["dyno.exe"]);
    }

    public static string Store { get; } = PathOf("Meßdaten neu");

    public Dictionary<string, string> Variables { get; } = [];

    public string LocalAppData => Path.Combine(prefix, "drive_c", "users", Environment.UserName, "AppData", "Local");

    /// <summary>Linux's name for a file beside the program.</summary>
    public string this[string name] => Path.Combine(prefix, "drive_c", FolderName, name);

    /// <summary>Windows' name for a file beside the program.</summary>
    public static string PathOf(string name) => $@"C:\{FolderName}\{name}";

    /// <summary>
    /// Waits for words in a window. A console wraps lines, and may move its cursor in place of a space.
    /// </summary>
    public static void Await(DynoProcess window, string words) =>
        window.WaitUntil(() =>
            Layout().Replace(window.Output, "").Contains(Layout().Replace(words, ""), StringComparison.Ordinal)
        );

    public DynoProcess Start(params string[] args) => Launch("wine", [PathOf("dyno.exe"), .. args, "--data", Store]);

    public Outcome Run(params string[] args) => Finish(Start(args));

    /// <summary>One of Windows' own programs.</summary>
    public Outcome Tool(params string[] args) => Finish(Launch("wine", args));

    /// <summary>A start with no arguments, in a console, from another folder.</summary>
    public DynoProcess DoubleClick() =>
        Launch("script", ["-qec", $"stty cols 200 rows 50; exec wine '{PathOf("dyno.exe")}'", "/dev/null"]);

    public void Plug(string port, string terminal)
    {
        var link = Path.Combine(prefix, "dosdevices", port.ToLowerInvariant());
        File.Delete(link);
        File.CreateSymbolicLink(link, terminal);
    }

    public void Dispose() => Directory.Delete(this[""], recursive: true);

    private static Outcome Finish(DynoProcess process)
    {
        using (process)
            return process.WaitForExit();
    }

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|\s")]
    private static partial Regex Layout();

    private DynoProcess Launch(string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args) { WorkingDirectory = Path.Combine(prefix, "drive_c") };
        Dictionary<string, string> variables = new(Variables)
        {
            ["DOTNET_EnableWriteXorExecute"] = "0",
            ["LD_PRELOAD"] = Path.Combine(prefix, "modem-lines.so"),
        };
        return DynoProcess.Start(start, variables);
    }
}
