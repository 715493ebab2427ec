using System.Diagnostics;
using System.IO.Ports;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

/// <summary>A serial port through System.IO.Ports.</summary>
internal sealed class SerialDevice : IPort, IReportsLineErrors
{
    /// <summary>
    /// The default of 4096 bytes holds under 10 ms of a fast amplifier's stream. Only Windows heeds this.
    /// </summary>
    public const int DriverBufferBytes = 4 << 20;

    private const int LinuxBusy = 16;
    private const int LinuxDenied = 13;
    private static readonly TimeSpan CloseLimit = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Waking = TimeSpan.FromMilliseconds(250);

    private static readonly int[] BufferSizes = [DriverBufferBytes, 64 << 10, 4096];

    private readonly SerialPort port;
    private readonly Stream stream;
    private readonly LineErrors errors = new();
    private readonly string? node;
    private readonly LinuxReads? linuxReads;
    private readonly PendingReads? pending;
    private readonly PortClaim? claim;
    private readonly WindowsReads? windowsReads;
    private bool caughtUp;

    private SerialDevice(SerialPort port, string? node, PortClaim? claim)
    {
        this.port = port;
        this.claim = claim;
        this.node = node;
        stream = port.BaseStream;
        if (OperatingSystem.IsWindows())
        {
            port.ErrorReceived += (_, received) => errors.Add(received.EventType);
            windowsReads = new WindowsReads(port);
        }
        else
        {
            linuxReads = LinuxReads.Of(stream);
            pending = linuxReads is null ? new PendingReads(stream) : null;
        }
    }

    /// <exception cref="FileNotFoundException">There is no such port.</exception>
    /// <exception cref="IOException">It cannot be opened. The message gives the cause and the remedy.</exception>
    public static IPort Open(PortSettings settings)
    {
        var name = settings.Checked().Name!;
        var node = OperatingSystem.IsWindows() ? null : NodeOf(name) ?? throw Missing(name);
        var claim = PortClaim.Take(name, settings.StoreFolder);
        try
        {
            // A pseudo-terminal has no control lines or character format, and a failed attempt can lock it.
            var hasLines = node?.StartsWith("/dev/pts/", StringComparison.Ordinal) != true;
            var usable = hasLines ? settings : settings with { Parity = Parity.None, DataBits = 8 };
            var opened = FirstAccepted(hasLines && (settings.Dtr || settings.Rts), (raiseLines, bufferBytes) =>
                OpenPort(usable, raiseLines, bufferBytes)
            );
            return new SerialDevice(opened, node, claim);
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InvalidOperationException
            )
        {
            claim?.Dispose();
            throw Explain(failure, settings);
        }
    }

    /// <summary>
    /// Some drivers refuse a large buffer, and some have no DTR or RTS: https://github.com/dotnet/runtime/issues/37841.
    /// The lines are given up last, since many devices send nothing without them.
    /// </summary>
    public static T FirstAccepted<T>(bool wantsLines, Func<bool, int, T> open)
    {
        IOException? refusal = null;
        bool[] lines = wantsLines ? [true, false] : [false];
        foreach (var raiseLines in lines)
        {
            foreach (var bufferBytes in BufferSizes)
            {
                try
                {
                    return open(raiseLines, bufferBytes);
                }
                catch (IOException failure) when (failure is not FileNotFoundException)
                {
                    refusal = failure;
                }
            }
        }

        throw refusal!;
    }

    public LineError? TakeError() => errors.Take(caughtUp);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        try
        {
            var began = Stopwatch.GetTimestamp();
            var count = ReadOnce(buffer, timeout);

            // A timeout that ran out while the process was paused says nothing about what waits in the driver.
            if (count == 0 && Stopwatch.GetElapsedTime(began) > timeout + Waking)
                count = ReadOnce(buffer, Waking);

            caughtUp = count < buffer.Length;

            // On Linux a vanished port may do nothing but time out, and still claims to be open.
            return count == 0 && (port.BytesToRead < 0 || (node is not null && NodeOf(port.PortName) != node))
                ? throw new IOException($"{port.PortName} has disappeared.")
                : count;
        }
        catch (Exception failure)
            when (failure is InvalidOperationException or UnauthorizedAccessException or OperationCanceledException)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            port.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception failure)
            when (failure is InvalidOperationException or UnauthorizedAccessException or TimeoutException)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    /// <summary>Closing can hang in a USB driver, so it runs on a thread that can be left behind.</summary>
    public void Dispose()
    {
        var closing = new Thread(Close) { IsBackground = true, Name = "Port closer" };
        closing.Start();
        closing.Join(CloseLimit);
        claim?.Dispose();
    }

    private static SerialPort OpenPort(PortSettings settings, bool raiseLines, int bufferBytes)
    {
        var port = new SerialPort(settings.Name, settings.Baud, settings.Parity)
        {
            DataBits = settings.DataBits,
            StopBits = settings.StopBits == 2 ? StopBits.Two : StopBits.One,
            DtrEnable = raiseLines && settings.Dtr,
            RtsEnable = raiseLines && settings.Rts,
            ReadBufferSize = bufferBytes,
            WriteTimeout = 1000,
        };
        try
        {
            port.Open();
            return port;
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }

    /// <summary>The device file behind any links, or null if there is none.</summary>
    private static string? NodeOf(string name)
    {
        var file = new FileInfo(name);
        var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
        return target is { Exists: true } ? target.FullName : null;
    }

    private static MissingPortException Missing(string name) =>
        new(
            new Problem("unknown-port", $"There is no port {name}. Plug the device in, or check {Say.Setting("port")}.")
        );

    private static IOException Explain(Exception failure, PortSettings settings)
    {
        var name = settings.Name!;
        var windows = OperatingSystem.IsWindows();

        // Linux reports a missing or busy port as denied access too; the inner error has the system's own number.
        if (windows ? failure is FileNotFoundException : NodeOf(name) is null)
            return Missing(name);
        Problem problem = (failure, (failure.InnerException ?? failure).HResult) switch
        {
            (UnauthorizedAccessException, var error) when windows || error == LinuxBusy => new Problem(
                "port-in-use",
                $"{name} is in use. Close the program that has it, such as a serial monitor."
            ),
            (UnauthorizedAccessException, LinuxDenied) => new Problem(
                "port-denied",
                $"You have no permission to open {name}. Join its group (usually dialout) and log in again."
            ),
            _ => new Problem(
                "cannot-open-port",
                $"Cannot open {name} as a serial port at {settings.Baud} baud: {failure.Message.TrimEnd('.')}. "
                    + $"Check {Say.Setting("port")} and {Say.Setting("baud")}."
            ),
        };
        return new PortException(problem, failure);
    }

    private int ReadOnce(Span<byte> buffer, TimeSpan timeout) =>
        linuxReads?.Read(buffer, timeout) ?? pending?.Read(buffer, timeout) ?? windowsReads!.Read(buffer, timeout);

    /// <summary>After an unplug on Windows, the port alone may leave its stream open.</summary>
    private void Close()
    {
        foreach (var part in new IDisposable[] { port, stream })
        {
            try
            {
                part.Dispose();
            }
            catch (Exception)
            {
                // Closing a device that has gone can throw anything, and nothing is left to save.
            }
        }
    }
}
