using System.Diagnostics;

namespace Dyno.Cli.Output;

/// <summary>
/// One line that shows how far long work has come, and is wiped at its end. Quick work shows nothing.
/// </summary>
internal sealed class ProgressLine(TextWriter? terminal, string label) : IDisposable
{
    private const int LongestLabel = 60;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private long shownAt = Stopwatch.GetTimestamp();
    private int shownLength;

    /// <summary>From 0 to 1. Cheap enough to call for every block.</summary>
    public void Report(double fraction)
    {
        if (terminal is null || Stopwatch.GetElapsedTime(shownAt) < Interval)
            return;
        var line = Invariant(
            $"{label[..Math.Min(label.Length, LongestLabel)]} {Math.Clamp(fraction, 0, 1) * 100, 3:0} %"
        );
        terminal.Write("\r" + line);
        shownAt = Stopwatch.GetTimestamp();
        shownLength = line.Length;
    }

    /// <summary>A progress report that also ends the work when <paramref name="stop"/> is cancelled.</summary>
    public Action<double> Until(CancellationToken stop) =>
        fraction =>
        {
            stop.ThrowIfCancellationRequested();
            Report(fraction);
        };

    public void Dispose()
    {
        if (shownLength > 0)
            terminal?.Write($"\r{new string(' ', shownLength)}\r");
        shownLength = 0;
    }
}
