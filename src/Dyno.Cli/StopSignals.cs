using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Dyno.Cli;

/// <summary>
/// Turns Ctrl+C, Ctrl+Break, SIGTERM and a closed terminal into a token, and gives the command time to store what it
/// holds.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    public static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(60);

    /// <summary>A launcher may pass one signal on twice, so only a later one means that the user insists.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(3);

    /// <summary>SIGQUIT is Ctrl+Break on Windows. Elsewhere it asks for a memory dump, and is left alone.</summary>
    private static readonly PosixSignal[] Signals = OperatingSystem.IsWindows()
        ? [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT]
        : [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly CancellationTokenSource source = new();
    private readonly TaskCompletionSource finished = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public StopSignals() =>
        registrations = Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, OnSignal));

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        finished.TrySetResult();
        foreach (var registration in registrations)
            registration.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        var isKey = context.Signal is PosixSignal.SIGINT or PosixSignal.SIGQUIT;
        if (Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0) is not 0 and var first)
        {
            context.Cancel = !isKey || Stopwatch.GetElapsedTime(first) < Echo;
            return;
        }

        context.Cancel = true;
        _ = source.CancelAsync();
        // Windows ends the process as soon as the handler for a closed window returns.
        if (OperatingSystem.IsWindows() && !isKey)
            AwaitTheEnd();
        else
            new Thread(AwaitTheEnd) { IsBackground = true }.Start();
    }

    private void AwaitTheEnd()
    {
        if (finished.Task.Wait(DrainLimit))
            return;
        const string Message = "error: The command did not finish within a minute of being stopped, and was ended.";

        // The console may be paused.
        Task.Run(() => Console.Error.WriteLine(Message)).Wait(TimeSpan.FromSeconds(1));
        Environment.Exit(1);
    }
}
