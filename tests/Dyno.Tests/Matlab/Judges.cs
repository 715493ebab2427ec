using System.Diagnostics;
using System.Text;

namespace Dyno.Tests.Matlab;

/// <summary>Runs scripts in SciPy and GNU Octave. A failed assertion in one fails the test.</summary>
internal static class Judges
{
    public static void Python(TempFolder folder, string script) =>
        Run(folder, "/usr/bin/python3", folder.Write("judge.py", "import numpy as np, scipy.io as sio\n" + script));

    public static void Octave(TempFolder folder, string script) =>
        Run(folder, "octave-cli", "--norc", "--no-history", "--quiet", folder.Write("judge.m", script));

    private static void Run(TempFolder folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.Path,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["LC_ALL"] = "C.UTF-8";
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program}: {error}");
    }
}
