using System.Diagnostics;

namespace Dyno.Tests.Install;

/// <summary>The installed command, and each of its two programs alone.</summary>
internal sealed class InstalledDyno : IDisposable
{
    private readonly TempFolder alone = new();
    private readonly string folder;

    public InstalledDyno()
    {
        var installed = Environment.GetEnvironmentVariable("INSTALLED_DYNO");
        Skip.If(installed is null, "scripts/test-install runs this test.");
        Command = installed;
        folder = Path.GetDirectoryName(File.ResolveLinkTarget(Command, returnFinalTarget: true)?.FullName ?? Command)!;
        foreach (var name in (string[])["dyno", "libe_sqlite3.so"])
            File.Copy(Path.Combine(folder, name), alone[name]);
    }

    public string Command { get; }

    /// <summary>A copy without the full program, so that it cannot hand over unnoticed.</summary>
    public string Native => alone["dyno"];

    public string Full => Path.Combine(folder, "dyno-full");

    public static DynoProcess Start(string program, params string[] args) =>
        DynoProcess.Start(new ProcessStartInfo(program, args), DynoProcess.German);

    public static Outcome Run(string program, params string[] args)
    {
        using var process = Start(program, args);
        return process.WaitForExit();
    }

    public void Dispose() => alone.Dispose();
}
