using System.IO.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Simulator.Amplifiers;

namespace Dyno.Simulator.Ports;

/// <summary>Connects an amplifier to a port until it has finished. Cancelling throws.</summary>
internal static class Transmitter
{
    private const int BufferBytes = 16 * 1024;

    /// <summary>A reader that has just opened the port may still configure it and discard what is waiting.</summary>
    private const int SettleMs = 200;

    /// <summary>Short, since a command may be waiting for its answer.</summary>
    private static readonly TimeSpan ReadTimeout = TimeSpan.FromMilliseconds(2);

    /// <summary>Sends only while a reader is attached, and returns once it has taken the last byte or left.</summary>
    public static void Send(VirtualAmplifier amplifier, PseudoTerminal terminal, CancellationToken cancellation)
    {
        var buffer = new byte[BufferBytes];
        while (!amplifier.Finished)
        {
            terminal.WaitForReader(cancellation);
            cancellation.Sleep(SettleMs);
            for (var sent = 0; !amplifier.Finished && terminal.HasReader; )
            {
                cancellation.ThrowIfCancellationRequested();
                amplifier.Write(buffer.AsSpan(0, terminal.Read(buffer, sent > 0 ? TimeSpan.Zero : ReadTimeout)));
                sent = amplifier.Read(buffer, TimeSpan.Zero);
                terminal.Write(buffer.AsSpan(0, sent), cancellation);
            }

            amplifier.Pause();
        }

        terminal.Drain(cancellation);
    }

    /// <summary>Sends at once, since a serial line does not tell whether anyone listens.</summary>
    /// <exception cref="InputException">The port cannot be opened, or is lost.</exception>
    public static void Send(VirtualAmplifier amplifier, string portName, int baud, CancellationToken cancellation)
    {
        if (baud <= 0)
        {
            throw new InputException(
                "out-of-range",
                $"{Say.Setting("baud")} is {baud}, but must be positive, such as 115200."
            );
        }

        using var port = Open(portName, baud);
        var buffer = new byte[BufferBytes];
        while (!amplifier.Finished)
        {
            cancellation.ThrowIfCancellationRequested();
            WhileConnected(portName, () => TakeCommands(port, amplifier, buffer), cancellation);
            var count = amplifier.Read(buffer, ReadTimeout);
            // Windows ignores the token once a write has begun, so the wait is cancelled as well.
            if (count > 0)
            {
                WhileConnected(
                    portName,
                    () => port.BaseStream.WriteAsync(buffer, 0, count, cancellation),
                    cancellation
                );
            }
        }

        // Closing discards what the driver and the adapter still hold.
        while (port.BytesToWrite > 0)
            cancellation.Sleep(10);
        cancellation.Sleep(SettleMs);
    }

    private static async Task TakeCommands(SerialPort port, VirtualAmplifier amplifier, byte[] buffer)
    {
        if (port.BytesToRead > 0 && await port.BaseStream.ReadAsync(buffer) is var count)
            amplifier.Write(buffer.AsSpan(0, count));
    }

    private static void WhileConnected(string portName, Func<Task> transfer, CancellationToken cancellation)
    {
        try
        {
            transfer().WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new InputException(
                "port-lost",
                $"{portName} was lost while sending. Check its cable and start again.",
                failure
            );
        }
    }

    private static SerialPort Open(string name, int baud)
    {
        var port = new SerialPort();
        try
        {
            port.PortName = name;
            port.BaudRate = baud;
            port.Open();
            return port;
        }
        catch (Exception failure) when (IsPortFailure(failure) || failure is ArgumentException)
        {
            port.Dispose();
            // Linux reports a missing device as denied access.
            var cause = OperatingSystem.IsWindows() || File.Exists(name) ? failure.Message : "There is no such port.";
            throw new InputException(
                "cannot-open-port",
                $"Cannot open '{name}'. {cause} Check {Say.Setting("port")} and {Say.Setting("baud")}, and that no "
                    + $"other program has it.",
                failure
            );
        }
    }

    private static bool IsPortFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or InvalidOperationException;
}
