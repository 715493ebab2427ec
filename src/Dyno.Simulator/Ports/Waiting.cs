namespace Dyno.Simulator.Ports;

internal static class Waiting
{
    /// <exception cref="OperationCanceledException">Cancelled before or during the sleep.</exception>
    public static void Sleep(this CancellationToken cancellation, int milliseconds)
    {
        cancellation.WaitHandle.WaitOne(milliseconds);
        cancellation.ThrowIfCancellationRequested();
    }
}
