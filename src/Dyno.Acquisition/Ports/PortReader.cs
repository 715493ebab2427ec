using System.Diagnostics;
using Dyno.Acquisition.Protocols;

namespace Dyno.Acquisition.Ports;

/// <summary>The reading thread's work: open, read into the queue, and open again after a loss.</summary>
internal sealed class PortReader(Func<IPort> open, IDecoder decoder, PortQueue queue, TimeProvider time)
{
    private const int ReadBytes = 64 * 1024;

    /// <summary>A read this short shows that the driver holds no backlog.</summary>
    private const int CaughtUpBytes = 1024;

    private static readonly TimeSpan ReadTimeout = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(1);

    private readonly byte[] buffer = new byte[ReadBytes];

    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && !queue.IsClosed && !ReadConnection(stop))
            Thread.Sleep(RetryDelay);
        queue.Add(Item(PortEventKind.Ended));
    }

    /// <summary>False when the port failed and should be tried again.</summary>
    private bool ReadConnection(CancellationToken stop)
    {
        var opened = false;
        var finished = false;
        try
        {
            using var device = open();
            var port = decoder.Connect(device);
            using var wrapper = port == device ? null : port;
            opened = true;
            queue.Add(Item(PortEventKind.Opened));
            ReadUntilEnd(port, stop);
            finished = true;
        }
        catch (Exception failure) when (!finished)
        {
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
            if (queue.IsClosed || ReadOnce(port) < 0)
                return;
        }

        // A device does not stop sending, so draining ends once the driver's backlog must have been read.
        var draining = Stopwatch.StartNew();
        for (var drained = 0; drained < SerialDevice.DriverBufferBytes && draining.Elapsed < LongestDrain; )
        {
            var count = ReadOnce(port);
            if (count <= 0 || (count < CaughtUpBytes && drained > 0 && draining.Elapsed >= ReadTimeout))
                return;
            drained += count;
        }
    }

    private int ReadOnce(IPort port)
    {
        var began = time.GetTimestamp();
        var count = port.Read(buffer, ReadTimeout);
        if (count > 0)
            queue.Add(Item(PortEventKind.Bytes) with { Bytes = buffer[..count] });
        else if (count == 0)
            queue.Add(Item(PortEventKind.Idle) with { Timestamp = began });
        return queue.IsDropping && !decoder.CanRejoin
            ? throw new DeviceException("fell-behind", $"Dyno fell behind, so it starts the device again.")
            : count;
    }

    private PortEvent Item(PortEventKind kind) => new(kind, time.GetUtcNow(), time.GetTimestamp());
}
