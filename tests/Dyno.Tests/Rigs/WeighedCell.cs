using System.Diagnostics;
using System.Text;
using Dyno.Simulator.Ports;

namespace Dyno.Tests.Rigs;

/// <summary>
/// A load cell on a pseudo-terminal. Its channel <c>counts</c> reads 8000 less 40 for each newton, with a count of
/// noise; <c>spare</c> is noise alone.
/// </summary>
internal sealed class WeighedCell : IDisposable
{
    public const double CountsPerN = -40;
    public const double IdleCounts = 8000;
    private const double RateHz = 200;

    private readonly PseudoTerminal terminal = PseudoTerminal.Open();
    private readonly CancellationTokenSource stop = new();
    private readonly Thread sender;
    private volatile Func<double, double> loadAt = _ => 0;

    public WeighedCell()
    {
        sender = new Thread(Send) { IsBackground = true };
        sender.Start();
    }

    public string Port => terminal.Name;

    /// <summary>The load swings about its mean once a second.</summary>
    public void Hang(double loadN, double swingN = 0) => loadAt = timeS => loadN + swingN * Math.Sin(Math.Tau * timeS);

    public void Dispose()
    {
        stop.Cancel();
        sender.Join();
        terminal.Dispose();
        stop.Dispose();
    }

    private void Send()
    {
        var random = new Random(1);
        try
        {
            terminal.WaitForReader(stop.Token);
            var clock = Stopwatch.StartNew();
            for (var sent = 0; !stop.Token.WaitHandle.WaitOne(5); )
            {
                for (; sent < clock.Elapsed.TotalSeconds * RateHz; sent++)
                {
                    var timeS = sent / RateHz;
                    var counts = IdleCounts + CountsPerN * loadAt(timeS) + random.Next(-1, 2);
                    var line = Invariant($"time:{timeS:0.000},counts:{counts:0},spare:{random.Next(3)}\r\n");
                    terminal.Write(Encoding.ASCII.GetBytes(line), stop.Token);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The test has ended.
        }
    }
}
