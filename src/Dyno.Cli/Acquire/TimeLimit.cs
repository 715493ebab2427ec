namespace Dyno.Cli.Acquire;

internal static class TimeLimit
{
    /// <summary>Null is no limit, and so is one beyond the 49 days that a timer can count.</summary>
    public static void CancelAfterSeconds(this CancellationTokenSource source, double? seconds)
    {
        if (seconds is < (uint.MaxValue - 1) / 1000.0)
            source.CancelAfter(TimeSpan.FromSeconds(seconds.Value));
    }
}
