using System.Diagnostics;
using Dyno.Acquisition.Ports.Network;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

/// <summary>The reading thread's work: open, read into the queue, and open again after a loss.</summary>
internal sealed class PortReader(
    Func<CancellationToken, IPort> open,
    IDecoder decoder,
    PortQueue queue,
    TimeProvider time,
    SteadyClock clock
)
{
    private const int ReadBytes = 64 * 1024;

    /// <summary>A read this short shows that the driver holds no backlog.</summary>
    private const int CaughtUpBytes = 1024;

    private static readonly TimeSpan ReadTimeout = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(1);

    /// <summary>A read that comes back this much later than it should have was paused.</summary>
    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(150);

    private readonly byte[] buffer = new byte[ReadBytes];
    private readonly HashSet<string> warned = [];
    private DateTimeOffset? lastRead;
    private IReportsLineErrors? lineErrors;
    private volatile bool mustRestart;

    /// <summary>False for a source that waits for Dyno, and so loses nothing in a pause.</summary>
    public bool ReportsPauses { get; init; } = true;

    /// <summary>Set for a port whose driver can gather bytes.</summary>
    public Gathering? Gathering { get; init; }

    /// <summary>Set for a port on a network.</summary>
    public Redial? Redial { get; init; }

    /// <summary>What starts a stream without frames again. Null for any other.</summary>
    public Action? Restart => decoder.CanRejoin ? null : () => mustRestart = true;

    public void Run(CancellationToken stop)
    {
        using var awake = ReportsPauses ? new Wakefulness() : null;
        while (!stop.IsCancellationRequested && !queue.IsClosed && !ReadConnection(stop))
            Rest(Redial?.NextDelay() ?? RetryDelay, stop);
        queue.Add(Item(PortEventKind.Ended));
    }

    /// <summary>
    /// The token's wait handle is not used, since its source may be disposed before this thread ends.
    /// </summary>
    private static void Rest(TimeSpan delay, CancellationToken stop)
    {
        for (var resting = Stopwatch.StartNew(); resting.Elapsed < delay && !stop.IsCancellationRequested; )
            Thread.Sleep(RetryDelay / 5);
    }

    /// <summary>False when the port failed and should be tried again.</summary>
    private bool ReadConnection(CancellationToken stop)
    {
        var opened = false;
        var finished = false;
        try
        {
            using var device = open(stop);
            lineErrors = device as IReportsLineErrors;
            var port = decoder.Connect(device);
            using var wrapper = port == device ? null : port;
            opened = true;
            lastRead = null;
            mustRestart = false;
            var item = Item(PortEventKind.Opened);
            lastRead = item.Arrival;
            queue.Add(item);
            Redial?.Opened(Seconds(item.Timestamp));
            foreach (var warning in device.Warnings.Where(warning => warned.Add(warning.Message)))
                queue.Add(item with { Kind = PortEventKind.News, News = new DeviceWarning(warning) });
            ReadUntilEnd(port, stop);
            finished = true;
        }
        catch (OperationCanceledException) when (!opened && stop.IsCancellationRequested)
        {
            finished = true;
        }
        catch (Exception failure) when (!finished)
        {
            lastRead = null;

            // Drivers throw all kinds of exception, and one that left this thread would end the process.
            queue.Add(Item(opened ? PortEventKind.Lost : PortEventKind.OpenFailed) with { Failure = failure });
        }
        catch (Exception)
        {
            // Only closing failed, after every byte was read.
        }

        return finished;
    }

    private void ReadUntilEnd(IPort port, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var lingers = Gathering is { IsOn: true };
            if (lingers)
                Thread.Sleep(PortQueue.Linger);
            if (queue.IsClosed || ReadOnce(port, lingers) < 0)
                return;
        }

        // A device does not stop sending, so draining ends once the driver's backlog must have been read.
        var draining = Stopwatch.StartNew();
        for (var drained = 0; drained < SerialDevice.DriverBufferBytes && draining.Elapsed < LongestDrain; )
        {
            var count = ReadOnce(port, hasLingered: false);
            if (count <= 0 || (count < CaughtUpBytes && drained > 0 && draining.Elapsed >= ReadTimeout))
                return;
            drained += count;
        }
    }

    private int ReadOnce(IPort port, bool hasLingered)
    {
        var began = time.GetTimestamp();
        var count = port.Read(buffer, ReadTimeout);
        Gathering?.Note(count, Seconds(began), Seconds(time.GetTimestamp()));

        if (count > 0)
            queue.Add(Item(PortEventKind.Bytes) with { Bytes = buffer[..count], HasLingered = hasLingered });
        else if (count == 0)
            queue.Add(Item(PortEventKind.Idle) with { Timestamp = began });
        if (lineErrors?.TakeError() is { } error)
        {
            queue.Add(Item(PortEventKind.News) with { News = error });
            mustRestart |= !decoder.CanRejoin;
        }

        if (count > 0)
            Redial?.Heard(Seconds(time.GetTimestamp()));
        else
            Redial?.Quiet(Seconds(began));
        return mustRestart || (queue.IsDropping && !decoder.CanRejoin)
            ? throw new DeviceException("fell-behind", $"Dyno fell behind, so it starts the device again.")
            : count;
    }

    private double Seconds(long timestamp) => (double)timestamp / time.TimestampFrequency;

    /// <summary>Stamps an item. What befell the PC since the last one is queued first.</summary>
    private PortEvent Item(PortEventKind kind)
    {
        var look = clock.Look();
        var item = new PortEvent(kind, look.Now, time.GetTimestamp()) { ClockShift = look.Shift };
        if (look.Step != TimeSpan.Zero)
            queue.Add(item with { Kind = PortEventKind.News, News = new ClockSet(look.Step) });
        if (lastRead is not { } since)
            return item;

        lastRead = look.Now;
        var slept = look.Slept > TimeSpan.Zero;
        if (ReportsPauses && (slept || look.Now - since > ReadTimeout + decoder.LongestPoll + LeastPause))
        {
            var pause = new Paused(look.Now, look.Now - since) { Slept = slept, Restart = Restart };
            queue.Add(item with { Kind = PortEventKind.News, News = pause });
        }

        return item;
    }
}
