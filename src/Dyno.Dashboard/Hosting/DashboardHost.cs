using System.Net.Sockets;
using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Dashboard.Api;
using Dyno.Dashboard.Page;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Dyno.Dashboard.Hosting;

/// <summary>The process's host: the web server, and the parts that the command adds.</summary>
internal sealed class DashboardHost(WebApplication app) : IAsyncDisposable
{
    private const int LargestBodyBytes = 256 << 10;

    /// <summary>Room for the numbers of over 10,000 chosen cuts.</summary>
    private const int LongestAddressBytes = 128 << 10;

    public IReadOnlyList<string> Urls => [.. app.Urls];

    public IServiceProvider Services => app.Services;

    /// <param name="listening">Where to serve, and to whom.</param>
    /// <param name="store">What is served.</param>
    /// <param name="live">The rig's state.</param>
    /// <param name="addParts">Adds the worker, and the switch where a port can be connected.</param>
    /// <exception cref="InputException">An address cannot be used.</exception>
    public static async Task<DashboardHost> StartAsync(
        Listening listening,
        Store store,
        LiveRig live,
        Action<IServiceCollection>? addParts
    )
    {
        var app = Build(listening, store, live, addParts);
        try
        {
            await app.StartAsync();
            return new DashboardHost(app);
        }
        catch (Exception failure) when (failure is IOException or SocketException or InvalidOperationException)
        {
            await app.DisposeAsync();
            if (listening.Fallback is not { } free)
            {
                throw new InputException(
                    "cannot-listen",
                    $"Cannot serve on {string.Join(", ", listening.Urls)}: {failure.Message} Choose another address "
                        + $"with {Say.Setting("urls")}.",
                    failure
                );
            }

            live.Feed.Warn(
                $"{listening.Urls[0]} is in use, perhaps by another Dyno, so the dashboard uses a free port."
            );
            return await StartAsync(free, store, live, addParts);
        }
    }

    /// <summary>
    /// Until a hosted part ends the host, or <paramref name="stop"/>; and then until all have stopped.
    /// </summary>
    public Task WaitAsync(CancellationToken stop) => app.WaitForShutdownAsync(stop);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static WebApplication Build(
        Listening listening,
        Store store,
        LiveRig live,
        Action<IServiceCollection>? addParts
    )
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_ variables, which could open other addresses.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .UseUrls([.. listening.Urls])
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestBodyBytes;
                kestrel.Limits.MaxRequestLineSize = LongestAddressBytes;
            });
        builder
            .Services.AddRoutingCore()
            .AddSingleton(store)
            .AddSingleton(live)
            .AddSingleton(listening)
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .AddApi();
        addParts?.Invoke(builder.Services);

        var app = builder.Build();
        app.Use(Problems.Answer).Use(new Guard(listening).Check).UseRouting();
        app.MapApi();
        app.MapPage();
        return app;
    }

    /// <summary>The command handles Ctrl+C and SIGTERM itself.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
