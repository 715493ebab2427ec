using System.Runtime.InteropServices;

namespace Dyno.Cli.Native;

/// <summary>The program that runs on .NET and has every command. It lies beside the native one.</summary>
internal static partial class FullProgram
{
    /// <summary>Native.targets and older-processor.c have this name too.</summary>
    private const string FileName = "dyno-full";

    /// <summary>
    /// Replaces this process, which keeps its number, its streams and its signals. Returns only on failure, with the
    /// exit status.
    /// </summary>
    public static int TakeOver(string[] args)
    {
        var path = Path.Combine(AppContext.BaseDirectory, FileName);
        _ = Execute(path, [Environment.ProcessPath, .. args, null]);
        var cause = Marshal.GetLastPInvokeErrorMessage();
        Console.Error.WriteLine($"error: Cannot start {path}: {cause}. Copy Dyno's whole folder, or install it again.");
        return 1;
    }

    /// <summary>Linux names a process after its file, and scripts look for <c>dyno</c>, as with <c>killall</c>.</summary>
    public static void KeepProcessName()
    {
        if (!OperatingSystem.IsLinux() || Path.GetFileName(Environment.ProcessPath) != FileName)
            return;

        try
        {
            File.AppendAllText("/proc/self/comm", "dyno");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A sandbox may hide /proc, and nothing in Dyno depends on the name.
        }
    }

    [LibraryImport("libc", EntryPoint = "execv", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);
}
