using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Serialization;
using Dyno.Analysis.Problems;

namespace Dyno.Storage.Influx;

/// <summary>How forwarding stands.</summary>
internal sealed record InfluxStatus(string Url, string Bucket, Backlog Backlog)
{
    public bool Connected { get; init; }

    public string? Version { get; init; }

    /// <summary>Stays after the trouble has passed.</summary>
    public string? LastError => Cause?.Message;

    [JsonIgnore]
    public Problem? Cause { get; init; }

    public DateTimeOffset? LastErrorAt { get; init; }
}

/// <summary>
/// Keeps a <see cref="Forwarder"/> going beside acquisition, with which it shares nothing but the store.
/// </summary>
/// <param name="store">What to forward.</param>
/// <param name="target">Where to.</param>
/// <param name="warn">Told once of each kind of trouble.</param>
/// <param name="tell">Told when it has passed.</param>
internal sealed class ForwardingLoop(Store store, InfluxTarget target, Action<Problem> warn, Action<string> tell)
{
    private const int MostLivePoints = 50;
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromHours(1);
    private static readonly TimeSpan WarnOfRefusalsEvery = TimeSpan.FromMinutes(1);

    private readonly ConcurrentQueue<string> live = new();
    private volatile InfluxStatus status = new(target.Url, target.Bucket, new Backlog(0, 0, 0, 0));
    private long? lastRefusal;
    private int failures;

    public InfluxStatus Status => status;

    /// <summary>Queues provisional points. The oldest give way when the server does not keep up.</summary>
    public void Offer(List<string> points)
    {
        points.ForEach(live.Enqueue);
        while (live.Count > MostLivePoints)
            live.TryDequeue(out _);
    }

    /// <summary>
    /// After <paramref name="finish"/> it sends what is left, until that fails or until <paramref name="abandon"/>.
    /// </summary>
    public async Task RunAsync(CancellationToken finish, CancellationToken abandon)
    {
        using var forwarder = new Forwarder(store, target);
        forwarder.Refused += NoteRefusal;
        for (var last = false; !last && !abandon.IsCancellationRequested; )
        {
            var finishing = finish.IsCancellationRequested;
            var pause = await StepAsync(forwarder, abandon);
            last = finishing && pause > TimeSpan.Zero;
            var start = Stopwatch.GetTimestamp();
            Count(forwarder);
            while (
                !finish.IsCancellationRequested
                && pause - Stopwatch.GetElapsedTime(start) is { TotalMilliseconds: > 50 } left
            )
            {
                await Task.Delay(left < Tick ? left : Tick, finish)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (failures > 0)
                    Count(forwarder);
            }
        }
    }

    /// <summary>Returns how long to rest.</summary>
    private async Task<TimeSpan> StepAsync(Forwarder forwarder, CancellationToken abandon)
    {
        try
        {
            var more = await forwarder.SendSomeAsync(abandon);
            var points = new List<string>();
            while (live.TryDequeue(out var point))
                points.Add(point);
            await forwarder.SendOnceAsync(points, abandon);
            if (!status.Connected)
                tell($"InfluxDB: {target.Url}, bucket {target.Bucket}{(failures > 0 ? ", accepts data again." : "")}");
            status = status with { Connected = true, Version = forwarder.ServerVersion };
            failures = 0;
            return more ? TimeSpan.Zero : Tick;
        }
        catch (OperationCanceledException) when (abandon.IsCancellationRequested)
        {
            return Tick;
        }
        catch (Exception failure)
        {
            // Whatever goes wrong here must not end a recording.
            var message = target.WithoutSecret(failure.Message);
            var problem = Problem.Of(failure, "influx-unavailable");
            if (problem.Message != message)
            {
                problem = problem with { Wording = Say.Text(message) };
            }

            failures++;
            if (failures == 1 || (message != status.LastError && failures < 5))
            {
                store.Log?.ForwardingFailed(target.Url, failures, failure);
                warn(problem with { Wording = $"InfluxDB: {problem} Results wait in the store." });
            }

            status = status with { Connected = false, Cause = problem, LastErrorAt = DateTimeOffset.Now };
            var asked = (failure as InfluxUnavailableException)?.Wait;
            var backOff = Math.Min(Math.Pow(2, failures - 1), LongestBackOff.TotalSeconds);
            return TimeSpan.FromSeconds(
                Math.Clamp(asked?.TotalSeconds ?? backOff, Tick.TotalSeconds, LongestRetryAfter.TotalSeconds)
            );
        }
    }

    private void Count(Forwarder forwarder)
    {
        try
        {
            if (failures > 0)
                forwarder.Plan();
            status = status with { Backlog = forwarder.Outbox.Backlog() };
        }
        catch (Exception failure)
        {
            if (failure.Message != status.LastError)
                store.Log?.BacklogUnknown(target.Url, failure);
            status = status with { Cause = Problem.Of(failure, "store-failed"), LastErrorAt = DateTimeOffset.Now };
        }
    }

    private void NoteRefusal(string reason)
    {
        status = status with
        {
            Cause = new Problem("influx-refused", Say.Text(reason)),
            LastErrorAt = DateTimeOffset.Now,
        };
        if (lastRefusal is { } then && Stopwatch.GetElapsedTime(then) < WarnOfRefusalsEvery)
            return;
        lastRefusal = Stopwatch.GetTimestamp();
        var again = Say.OnCommandLine($"; dyno sync sends stored results again");
        warn(new Problem("influx-refused", $"InfluxDB: {reason} The rest is still sent{again}."));
    }
}
