using System.Diagnostics;
using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Microsoft.Win32.SafeHandles;

namespace Dyno.Simulator.Ports;

/// <summary>The device's end of a serial port that exists only in the kernel. Disposing of it pulls the plug.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int PollMs = 10;

    /// <summary>The time a reader gets to catch up when its queue cannot be seen.</summary>
    private const int BlindDrainMs = 2000;

    private readonly Lock slaveLock = new();
    private readonly SafeFileHandle master;

    // Only the slave shows what is still unread. It is held from the start, because System.IO.Ports locks others out.
    private SafeFileHandle? slave;

    private PseudoTerminal(SafeFileHandle master, string name)
    {
        this.master = master;
        Name = name;
        slave = OpenSlave();
    }

    /// <summary>The path that a reader opens, such as /dev/pts/3.</summary>
    public string Name { get; }

    public bool HasReader
    {
        get
        {
            lock (slaveLock)
            {
                // The master reports a hang-up when nobody has the slave open, so ours is closed for a moment.
                var exclusive = 0;
                if (slave is not null && Libc.Control(slave, Libc.GetExclusive, out exclusive) == 0 && exclusive != 0)
                    Libc.Control(slave, Libc.ClearExclusive, out _);
                slave?.Dispose();
                slave = null;
                var attached = (Libc.Poll(master, 0, 0) & Libc.PollHangUp) == 0;
                slave = OpenSlave();

                // The lock of a reader that was killed stays off, or the next one could not open the port.
                if (slave is not null && attached && exclusive != 0)
                    Libc.Control(slave, Libc.SetExclusive, out _);
                return attached;
            }
        }
    }

    /// <summary>A new terminal in raw mode: no echo, and every byte passes unchanged.</summary>
    /// <exception cref="InputException">The system is not Linux, or has no pseudo-terminal to give.</exception>
    public static PseudoTerminal Open()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new InputException(
                "linux-only",
                $"{Say.Setting("pty")} works only on Linux. Make a pair of virtual COM ports (com0com can do it) and "
                    + $"give one to {Say.Setting("port")}."
            );
        }

        var descriptor = Libc.OpenMaster(Libc.OpenFlags);
        if (descriptor < 0)
            throw Unavailable();
        var master = new SafeFileHandle(descriptor, ownsHandle: true);
        Span<byte> name = stackalloc byte[128];
        if (
            Libc.GrantSlave(master) == 0
            && Libc.UnlockSlave(master) == 0
            && Libc.SlaveName(master, name, (nuint)name.Length) == 0
            && MakeRaw(master)
        )
        {
            return new PseudoTerminal(master, Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]));
        }

        using (master)
            throw Unavailable();
    }

    public void WaitForReader(CancellationToken cancellation)
    {
        // A child process that is being started holds our slave for an instant, so one sighting is not enough.
        for (var sightings = 0; sightings < 3; sightings = HasReader ? sightings + 1 : 0)
            cancellation.Sleep(PollMs);
    }

    /// <summary>
    /// Waits until the reader has taken every byte, or has left. A hang-up discards whatever is unread.
    /// </summary>
    public void Drain(CancellationToken cancellation)
    {
        // The kernel refills the reader's queue in steps, so it may be empty for an instant with more to come.
        for (var emptyMs = 0; HasReader; emptyMs += PollMs)
        {
            var unread = HasUnreadBytes();
            if (unread == true)
                emptyMs = 0;
            else if (emptyMs >= (unread is null ? BlindDrainMs : 5 * PollMs))
                return;
            cancellation.Sleep(PollMs);
        }
    }

    /// <summary>Writes every byte, waiting while the kernel's queue is full.</summary>
    public void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation)
    {
        while (!bytes.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            var written = (int)Libc.Write(master, bytes, (nuint)bytes.Length);
            if (written > 0)
                bytes = bytes[written..];
            else if (written == 0 || Libc.MayRetry)
                WaitFor(Libc.PollOut, PollMs);
            else
                throw Libc.Failure($"write to {Name}");
        }
    }

    /// <summary>Writes what fits and drops the rest, as a UART does. Returns how many bytes were written.</summary>
    public int Offer(ReadOnlySpan<byte> bytes)
    {
        var written = (int)Libc.Write(master, bytes, (nuint)bytes.Length);
        return written >= 0 || Libc.MayRetry ? Math.Max(0, written) : throw Libc.Failure($"write to {Name}");
    }

    /// <summary>What the reader has sent to the device; 0 if nothing came within the timeout.</summary>
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        var called = Stopwatch.GetTimestamp();
        while (true)
        {
            var count = (int)Libc.Read(master, buffer, (nuint)buffer.Length);
            if (count >= 0)
                return count;
            if (!Libc.MayRetry)
                throw Libc.Failure($"read from {Name}");
            var leftMs =
                timeout == Timeout.InfiniteTimeSpan
                    ? PollMs
                    : (timeout - Stopwatch.GetElapsedTime(called)).TotalMilliseconds;
            if (leftMs <= 0)
                return 0;
            WaitFor(Libc.PollIn, (int)Math.Ceiling(Math.Min(leftMs, PollMs)));
        }
    }

    public void Dispose()
    {
        lock (slaveLock)
        {
            slave?.Dispose();
            slave = null;
            master.Dispose();
        }
    }

    private static InputException Unavailable() =>
        new(
            "cannot-open-port",
            $"{Libc.Failure("make a pseudo-terminal").Message} Check that /dev/pts is mounted, or use "
                + $"{Say.Setting("port")}."
        );

    private static bool MakeRaw(SafeFileHandle terminal)
    {
        Span<byte> termios = stackalloc byte[Libc.TermiosBytes];
        if (Libc.GetAttributes(terminal, termios) != 0)
            return false;
        Libc.MakeRaw(termios);
        return Libc.SetAttributes(terminal, 0, termios) == 0;
    }

    /// <summary>Null if a reader locked the port in the moment that ours was closed.</summary>
    private SafeFileHandle? OpenSlave() =>
        Libc.Open(Name, Libc.OpenFlags) is >= 0 and var descriptor
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : null;

    private bool? HasUnreadBytes()
    {
        lock (slaveLock)
            return slave is null ? null : (Libc.Poll(slave, Libc.PollIn, 0) & Libc.PollIn) != 0;
    }

    private void WaitFor(short events, int timeoutMs)
    {
        // A hang-up ends the poll at once, and must not become a busy loop.
        if ((Libc.Poll(master, events, timeoutMs) & Libc.PollHangUp) != 0)
            Thread.Sleep(timeoutMs);
    }
}
