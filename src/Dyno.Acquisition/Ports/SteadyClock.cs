namespace Dyno.Acquisition.Ports;

/// <summary>One look at a <see cref="SteadyClock"/>.</summary>
/// <param name="Now">The steady time.</param>
/// <param name="Shift">The PC's date less <paramref name="Now"/>.</param>
/// <param name="Slept">The sleep since the last look that the monotonic clock left out.</param>
/// <param name="Step">By how much the PC's date was set since the last look.</param>
internal readonly record struct ClockLook(DateTimeOffset Now, TimeSpan Shift, TimeSpan Slept, TimeSpan Step);

/// <summary>
/// A date that runs on through sleep and is never set. On Linux the monotonic clock stands still in sleep, which then
/// looks like a step of the date. Only the system's uptime tells the two apart.
/// </summary>
internal sealed class SteadyClock(TimeProvider time, Func<TimeSpan> uptime)
{
    private static readonly TimeSpan LeastStep = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestLook = TimeSpan.FromMilliseconds(20);

    /// <summary>The uptime is read this often, so that its drift is never taken for sleep.</summary>
    private static readonly TimeSpan UptimeInterval = TimeSpan.FromSeconds(60);

    private readonly long started = time.GetTimestamp();
    private DateTimeOffset origin = time.GetUtcNow();
    private TimeSpan shift;
    private (TimeSpan Elapsed, TimeSpan Uptime) known = (TimeSpan.Zero, uptime());

    /// <summary>The time since the system started, sleep included.</summary>
    public static TimeSpan SystemUptime()
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                var seconds = File.ReadAllText("/proc/uptime").Split(' ')[0];
                return TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FormatException)
        {
            // Without /proc, sleep is reported as a step of the clock.
        }

        return TimeSpan.FromMilliseconds(Environment.TickCount64);
    }

    public ClockLook Look()
    {
        var (elapsed, date) = Together(time.GetUtcNow);
        var jump = date - (origin + elapsed) - shift;
        var slept = TimeSpan.Zero;
        if (jump.Duration() >= LeastStep || elapsed - known.Elapsed >= UptimeInterval)
        {
            var now = Together(uptime);
            var unseen = now.Value - known.Uptime - (now.Elapsed - known.Elapsed);
            slept = jump.Duration() >= LeastStep && unseen >= LeastStep ? unseen : TimeSpan.Zero;
            known = now;
        }

        origin += slept;
        shift += jump - slept;
        var step = (jump - slept).Duration() >= LeastStep ? jump - slept : TimeSpan.Zero;
        return new ClockLook(origin + elapsed, shift, slept, step);
    }

    /// <summary>A pause between reading two clocks would look like a step of one, so both are read again.</summary>
    private (TimeSpan Elapsed, T Value) Together<T>(Func<T> read)
    {
        for (var tries = 1; ; tries++)
        {
            var elapsed = time.GetElapsedTime(started);
            var value = read();
            if (time.GetElapsedTime(started) - elapsed <= LongestLook || tries == 5)
                return (elapsed, value);
        }
    }
}
