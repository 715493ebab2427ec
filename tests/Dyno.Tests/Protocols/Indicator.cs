using System.Collections.Concurrent;
using System.Text;
using Dyno.Simulator.Ports;

namespace Dyno.Tests.Protocols;

/// <summary>
/// A device on a pseudo-terminal. The line <c>7</c> is echoed and toggles its numbered samples, and the
/// line ESC Q stops them.
/// </summary>
internal sealed class Indicator : IDisposable
{
    private readonly PseudoTerminal terminal = PseudoTerminal.Open();
    private readonly ConcurrentQueue<string> heard = new();
    private readonly Thread thread;
    private volatile bool streaming;
    private volatile bool ended;
    private int missing;

    /// <param name="missed">How many commands fall into its restart.</param>
    public Indicator(int missed = 0)
    {
        missing = missed;
        thread = new Thread(Run) { IsBackground = true };
        thread.Start();
    }

    public string Port => terminal.Name;

    public List<string> Heard => [.. heard];

    public bool Streaming
    {
        get => streaming;
        set => streaming = value;
    }

    public void Dispose()
    {
        ended = true;
        thread.Join();
        terminal.Dispose();
    }

    private void Run()
    {
        var buffer = new byte[256];
        var pending = "";
        for (var sample = 100; !ended; Thread.Sleep(20))
        {
            pending += Encoding.ASCII.GetString(buffer, 0, Receive(buffer));
            var lines = pending.Split('\r');
            pending = lines[^1];
            foreach (var line in lines[..^1])
                Obey(line);
            if (streaming && terminal.HasReader)
                Say(Invariant($"{sample++}"));
        }
    }

    private int Receive(byte[] buffer)
    {
        try
        {
            return terminal.Read(buffer, TimeSpan.Zero);
        }
        catch (IOException)
        {
            // Nobody has the port open.
            return 0;
        }
    }

    private void Obey(string line)
    {
        heard.Enqueue(line);
        if (missing-- > 0)
            return;
        streaming = line == "7" ? !streaming : streaming && line != "\eQ";
        if (line == "7")
            Say(line);
    }

    private void Say(string line) => terminal.Offer(Encoding.ASCII.GetBytes(line + "\r\n"));
}
