using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Extensions.Hosting.Systemd;

namespace Dyno.Cli.Launch;

/// <summary>The screen that a person sits at, if there is one.</summary>
internal static class Desktop
{
    private const string BrowserVariable = "BROWSER";

    public static bool IsPresent(IReadOnlyDictionary<string, string> variables)
    {
        bool Any(params string[] names) => names.Any(name => variables.GetValueOrDefault(name) is { Length: > 0 });
        if (Any("SSH_CONNECTION", "SSH_TTY", "CI") || variables.GetValueOrDefault(BrowserVariable) == "none")
            return false;
        return OperatingSystem.IsLinux()
            ? Any("DISPLAY", "WAYLAND_DISPLAY") && !SystemdHelpers.IsSystemdService()
            : Environment.UserInteractive;
    }

    /// <summary>Does not wait for the browser.</summary>
    public static void Browse(string url, IReadOnlyDictionary<string, string> variables, Action<string> warn)
    {
        try
        {
            using var browser = variables.GetValueOrDefault(BrowserVariable) is { Length: > 0 } program
                ? Process.Start(program, [url])
                : Process.Start(new ProcessStartInfo(url) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            warn($"No browser could be started. Open {url} in one.");
        }
    }
}
