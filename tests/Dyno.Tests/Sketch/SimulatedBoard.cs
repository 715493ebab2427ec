using System.Diagnostics;
using System.Text;
using Dyno.Simulator.Ports;

namespace Dyno.Tests.Sketch;

/// <summary>
/// board.c with its UART on a pseudo-terminal. Its time passes only on command, so a busy machine changes no byte.
/// </summary>
internal sealed class SimulatedBoard : IDisposable
{
    private const int EndOfAnswer = 4;

    private readonly Lock turn = new();
    private readonly CancellationTokenSource deadline = new(TimeSpan.FromMinutes(10));
    private readonly Process process;
    private readonly PseudoTerminal terminal;

    public SimulatedBoard(Firmware firmware, params double[] ratesHz)
    {
        var start = firmware.Board(ratesHz);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        process = Process.Start(start)!;
        terminal = PseudoTerminal.Open();
        Answer();
    }

    public string Port => terminal.Name;

    /// <summary>Gives a command of board.c, and returns what the UART sent instead of passing it on.</summary>
    public string Tell(string command)
    {
        lock (turn)
        {
            process.StandardInput.WriteLine(command);
            return Answer();
        }
    }

    /// <summary>From the first converter on, in counts.</summary>
    public void Load(params int[] counts)
    {
        for (var i = 0; i < counts.Length; i++)
            Tell(Invariant($"load {i + 1} {counts[i]}"));
    }

    public void Run(int milliseconds)
    {
        for (var left = milliseconds; left > 0; left -= 50)
        {
            lock (turn)
                Send(Tell(Invariant($"run {Math.Min(left, 50)}")));
        }
    }

    public void Send(string text) => terminal.Write(Encoding.Latin1.GetBytes(text), deadline.Token);

    public void WaitForReader() => terminal.WaitForReader(deadline.Token);

    public void Drain()
    {
        lock (turn)
            terminal.Drain(deadline.Token);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        terminal.Dispose();
        deadline.Dispose();
    }

    private string Answer()
    {
        var text = new StringBuilder();
        for (var next = process.StandardOutput.Read(); next != EndOfAnswer; next = process.StandardOutput.Read())
        {
            if (next < 0)
                Assert.Fail($"The board stopped. {process.StandardError.ReadToEnd()}");
            text.Append((char)next);
        }

        return text.ToString();
    }
}
