using System.CommandLine;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Rigs;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Acquire;

/// <summary><c>dyno serve</c>: the dashboard without a rig.</summary>
internal static class ServeCommand
{
    public static Command Create() =>
        new Command("serve", "Show stored data in the dashboard, without a rig.").DoesAsync(
            [.. Groups.Store, .. Groups.Run, LiveSession.Token, .. InfluxSettings.All],
            async (settings, stop) =>
            {
                var session = new LiveSession(settings, RigMode.None, "", new RigSettings());
                using var store = settings.OpenStoreOrLog();
                using var limited = CancellationTokenSource.CreateLinkedTokenSource(stop);
                limited.CancelAfterSeconds(settings.Get(Common.Duration));
                await session.RunAsync(store, null, limited.Token);
            }
        );
}
