using System.Runtime.Versioning;
using System.ServiceProcess;
using Dyno.Cli.Settings;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.WindowsServices;

namespace Dyno.Cli.Launch;

/// <summary>Runs a command for Windows' service manager, whose stop takes the place of Ctrl+C.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsService
{
    public static bool IsThisProcess => !Environment.UserInteractive && WindowsServiceHelpers.IsWindowsService();

    public static async Task<int> RunAsync(Func<Surroundings, CancellationToken, Task<int>> command)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .Services.AddWindowsService(options => options.ServiceName = "Dyno")
            .Configure<HostOptions>(options => options.ShutdownTimeout = StopSignals.DrainLimit);
        using var host = builder.Build();
        var service = (ServiceBase)host.Services.GetRequiredService<IHostLifetime>();
        await host.StartAsync();

        // The manager hears "stopped" only from StopAsync, after the command has stored what it holds.
        var stop = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        var surroundings = Surroundings.OfThisProcess(stop);
        surroundings.Failed = message =>
            service.EventLog.WriteEntry(message, System.Diagnostics.EventLogEntryType.Error);
        var status = await command(surroundings, stop);
        service.ExitCode = status;
        await host.StopAsync();
        return status;
    }
}
