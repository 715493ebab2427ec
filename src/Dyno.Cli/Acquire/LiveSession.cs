using Dyno.Acquisition.Live;
using Dyno.Acquisition.Recording;
using Dyno.Acquisition.Switching;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Application.Calibrations;
using Dyno.Application.Maintenance;
using Dyno.Cli.Launch;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Dyno.Storage.Influx;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dyno.Cli.Acquire;

/// <summary>
/// What <c>run</c>, <c>replay</c> and <c>serve</c> share: the host, and the terminal that follows it.
/// </summary>
internal sealed class LiveSession(CommandSettings settings, RigMode mode, string source, RigSettings rig)
{
    public static Setting<string?> Token { get; } =
        Setting.Text("token", "TEXT", "The token that browsers and scripts need if --urls is open to other PCs.");

    private static readonly Setting<double?> ForceLimit = Setting.Number(
        "force-limit",
        Dimension.Force,
        "Raise an alarm above this resultant."
    );
    private static readonly Setting<double?> PowerLimit = Setting.Number(
        "power-limit",
        Dimension.Power,
        "Raise an alarm above this cutting power."
    );

    private readonly Listening listening = Listening.On(
        settings.Get(Common.Urls),
        settings.Get(Token),
        chosen: settings.Has(Common.Urls)
    );

    private readonly InfluxTarget? influx = settings.Influx();

    public static IReadOnlyList<Setting> Settings { get; } =
    [Common.Urls, Token, ForceLimit, PowerLimit, .. InfluxSettings.All];

    public LiveRig Live { get; } =
        new(mode, source, rig) { Limits = new AlarmLimits(settings.Get(ForceLimit), settings.Get(PowerLimit)) };

    /// <summary>Null where no port can be connected: in a replay, or over stored data.</summary>
    public RigSwitch? Switch { get; set; }

    /// <summary>Runs until <paramref name="acquire"/> returns, or without one until <paramref name="stop"/>.</summary>
    public async Task RunAsync(Store store, Action<CancellationToken>? acquire, CancellationToken stop)
    {
        if (rig.Process == CuttingProcess.Milling)
        {
            settings.WarnUnused([PowerLimit], "the power of milling is known only after each cut");
        }

        var command = settings.Parsed.CommandResult.Command.Name;
        using var log = new LogFile(store.Folder, command, [listening.Token, .. influx?.Secrets ?? []]);
        log.Begin();
        settings.Surroundings.OutputIsCommentary = !settings.Out.WantsJson;
        store.Log = log;
        try
        {
            using var terminal = new LiveTerminal(settings.Out, Live, log);
            await HostAsync(store, acquire, log, stop);
        }
        catch (Exception failure)
        {
            log.Failure(failure);
            throw;
        }
        finally
        {
            store.Log = null;
        }

        log.Write(DateTime.Now, new($"Stopped: {LivePanel.Counters(Live.Monitor.Status)}", Warning: false));
    }

    private void AddParts(IServiceCollection services, Action<CancellationToken>? acquire, ILogger log)
    {
        if (Switch is not null)
            services.AddSingleton(Switch).AddSingleton(new LiveCalibration(Live, Switch));
        if (acquire is null)
            return;
        services.AddSingleton(parts => new RigWorker(
            acquire,
            parts.GetRequiredService<IHostApplicationLifetime>(),
            log
        ));
        services.AddHostedService(parts => parts.GetRequiredService<RigWorker>());
    }

    private async Task HostAsync(Store store, Action<CancellationToken>? acquire, LogFile log, CancellationToken stop)
    {
        await using var host = await DashboardHost.StartAsync(listening, store, Live, services =>
            AddParts(services, acquire, log)
        );
        Live.Feed.Tell($"Dashboard: {string.Join(" ", host.Urls)}");
        Live.Feed.Tell($"Store: {store.Folder}");
        settings.WarnOfLocation(store, Live.Feed.Warn);
        Live.Plan.Announce();
        Announcement.Make(settings, store, host.Urls[0], Live.Feed.Warn);
        await using var maintenance = new LiveMaintenance(store, influx, Live, log.MoveTo);

        // A long recording takes a while to recover, and the port must not wait for that.
        var recovery = Task.Run(() => StoreAccess.Recover(store, Live.Feed.Warn), CancellationToken.None);
        try
        {
            await host.WaitAsync(stop);
            await (host.Services.GetService<RigWorker>()?.Ended ?? Task.CompletedTask);
        }
        finally
        {
            await recovery;
        }
    }
}
