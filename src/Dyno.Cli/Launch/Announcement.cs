using Dyno.Cli.Settings;
using Dyno.Storage;
using Microsoft.Extensions.Hosting.Systemd;

namespace Dyno.Cli.Launch;

/// <summary>Makes a dashboard that is up known: to systemd, to the desktop's browser, and to a second start.</summary>
internal static class Announcement
{
    private const string AddressFile = "dashboard.txt";

    public static void Make(CommandSettings settings, Store store, string listeningOn, Action<string> warn)
    {
        var url = listeningOn
            .Replace("//0.0.0.0:", "//127.0.0.1:", StringComparison.Ordinal)
            .Replace("//[::]:", "//localhost:", StringComparison.Ordinal);
        if (settings.Parsed.CommandResult.Command.Name == CommandLine.DefaultCommand)
            Leave(Path.Combine(store.Folder, AddressFile), url, warn);
        if (settings.Surroundings.Variables.ContainsKey("NOTIFY_SOCKET"))
            new SystemdNotifier().Notify(ServiceState.Ready);
        if (settings.Surroundings.OpensBrowser)
            Desktop.Browse(url, settings.Surroundings.Variables, warn);
    }

    /// <summary>
    /// On a desktop, opens the dashboard of the run that holds the store. False if there is none to open.
    /// </summary>
    public static bool OpenedRunning(CommandSettings settings)
    {
        var folder = settings.Get(Common.Data);
        var file = Path.Combine(folder, AddressFile);
        if (!settings.Surroundings.OpensBrowser || !File.Exists(file))
            return false;
        using var free = FileLock.TryTake(folder, "run");
        if (
            free is not null
            || !Uri.TryCreate(File.ReadAllText(file), UriKind.Absolute, out var url)
            || url.Scheme != "http"
        )
        {
            return false;
        }
        settings.Out.Line($"Dyno is already running. Its dashboard: {url.AbsoluteUri}");
        Desktop.Browse(url.AbsoluteUri, settings.Surroundings.Variables, settings.Out.Warn);
        return true;
    }

    private static void Leave(string file, string url, Action<string> warn)
    {
        try
        {
            File.WriteAllText(file, url);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            warn($"A second start will not find this dashboard. {failure.Message}");
        }
    }
}
