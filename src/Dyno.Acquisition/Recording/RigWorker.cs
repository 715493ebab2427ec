using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dyno.Acquisition.Recording;

/// <summary>
/// The hosted worker. It gives the blocking pipeline a thread of its own, and ends the host when the source ends.
/// </summary>
internal sealed class RigWorker(
    Action<CancellationToken> acquire,
    IHostApplicationLifetime lifetime,
    ILogger? log = null
) : IHostedService
{
    /// <summary>Ends once everything is stored, with the failure if there was one.</summary>
    public Task Ended { get; private set; } = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        // The port is opened only once the whole host is up, so that a start that fails leaves no stub of a recording.
        lifetime.ApplicationStarted.Register(() =>
            Ended = Task.Factory.StartNew(
                Run,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
        );
        return Task.CompletedTask;
    }

    /// <summary>Ignores the host's time limit: what has arrived is stored first.</summary>
    public async Task StopAsync(CancellationToken cancellationToken) =>
        await Ended.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private void Run()
    {
        try
        {
            acquire(lifetime.ApplicationStopping);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            log?.WorkerFailed(failure);
            throw;
        }
        finally
        {
            lifetime.StopApplication();
        }
    }
}
