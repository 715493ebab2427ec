using System.Diagnostics;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports.Network;

/// <summary>A serial port behind a Telnet server, whose line Dyno sets up as RFC 2217 describes.</summary>
internal sealed class Rfc2217Port : IPort
{
    private static readonly TimeSpan AnswerLimit = TimeSpan.FromSeconds(3);

    /// <summary>A server whose port has no DTR or RTS may never answer about them.</summary>
    private static readonly TimeSpan SignalLimit = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private readonly IPort connection;
    private readonly Conversation early;
    private readonly PortSettings settings;
    private readonly Telnet telnet;
    private readonly ComPortSetting[] line;
    private readonly Dictionary<int, int> used = [];
    private readonly HashSet<int> controls = [];
    private readonly List<Problem> warnings = [];

    private Rfc2217Port(IPort connection, PortSettings settings)
    {
        this.connection = connection;
        this.settings = settings;
        early = new Conversation(connection);
        telnet = new Telnet(bytes => early.Write(bytes), Note);
        line = ComPortSetting.OfLine(settings);
    }

    public IReadOnlyList<Problem> Warnings => warnings;

    private string Name => settings.Name!;

    private bool IsLineAnswered => line.All(setting => used.ContainsKey(setting.Command));

    /// <summary>Takes the connection over, and closes it on failure.</summary>
    /// <exception cref="IOException">The server is of another kind, or refuses a setting.</exception>
    public static IPort Open(IPort connection, PortSettings settings, CancellationToken stop)
    {
        try
        {
            var port = new Rfc2217Port(connection, settings);
            port.Agree(stop);
            port.SetUp(stop);
            return port;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (early.Heard.Count > 0)
            return early.Heard.MoveTo(buffer);

        // A read of nothing but commands is no silence, so it does not end the wait.
        var waiting = Stopwatch.StartNew();
        for (var left = timeout; ; left = timeout - waiting.Elapsed)
        {
            var count = connection.Read(buffer, left > TimeSpan.Zero ? left : TimeSpan.Zero);
            if (count <= 0)
                return count;
            count = telnet.Filter(buffer[..count]);
            if (count > 0 || left <= TimeSpan.Zero)
                return count;
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => connection.Write(Telnet.Escape(bytes));

    public void Dispose()
    {
        early.Dispose();
        connection.Dispose();
    }

    private static PortException Refusal(string code, Wording wording, Exception? inner = null) =>
        new(new Problem(code, wording), inner);

    private void Agree(CancellationToken stop)
    {
        telnet.Offer();
        WaitUntil(() => telnet.Ours(Telnet.ComPort) is not null, AnswerLimit, stop);
        var raw = $"tcp://{settings.Address!.Endpoint}";
        switch (telnet.Ours(Telnet.ComPort))
        {
            case null:
                throw Refusal(
                    "no-rfc2217",
                    $"{Name} does not answer as an RFC 2217 server. Turn RFC 2217 on in the server, or use {raw}."
                );
            case false:
                throw Refusal(
                    "rfc2217-refused",
                    $"{Name} uses Telnet, but refuses RFC 2217. Turn that on in the server, or set it to raw TCP "
                        + $"and use {raw}."
                );
        }
    }

    private void SetUp(CancellationToken stop)
    {
        var signals = ComPortSetting.OfSignals(settings);
        ComPortSetting[] all = [.. line, ComPortSetting.FlowControl, .. signals];
        early.Write([.. all.SelectMany(setting => setting.Request())]);
        WaitUntil(() => IsLineAnswered, AnswerLimit, stop);
        if (telnet.Ours(Telnet.Binary) != true || telnet.Theirs(Telnet.Binary) != true)
        {
            throw Refusal(
                "binary-refused",
                $"{Name} does not agree to Telnet's binary mode, so it may change bytes. Turn that on in the server."
            );
        }

        Array.ForEach(line, Require);
        WaitUntil(() => signals.All(signal => controls.Contains(signal.Value)), SignalLimit, stop);
        var unset = signals.Where(signal => !controls.Contains(signal.Value)).ToList();
        if (unset.Count == 0)
            return;
        var names = string.Join(" and ", unset.Select(signal => signal.Name.ToUpperInvariant()));
        warnings.Add(
            new("signal-unset", $"{Name} did not confirm {names}. That matters only if the device needs the signal.")
        );
    }

    private void Require(ComPortSetting setting)
    {
        var isAnswered = used.TryGetValue(setting.Command, out var value);
        if (isAnswered && setting.IsMetBy(value))
            return;
        var outcome = isAnswered ? $"keeps {setting.Spell(value)}" : "does not confirm it";

        // This is the inner error that a local adapter gives, by which a probe knows to try the next baud rate.
        throw Refusal(
            "setting-refused",
            $"{Name} refuses {Say.Setting(setting.Name)} {setting.Spell(setting.Value)}: the server {outcome}. "
                + $"Choose what its port can do, or allow the change in the server.",
            setting.Command == ComPortSetting.SetBaud ? new ArgumentException("The baud rate is refused.") : null
        );
    }

    private void WaitUntil(Func<bool> condition, TimeSpan limit, CancellationToken stop)
    {
        var buffer = new byte[16 * 1024];
        for (var waiting = Stopwatch.StartNew(); !condition() && waiting.Elapsed < limit; )
        {
            stop.ThrowIfCancellationRequested();
            var count = Math.Max(0, connection.Read(buffer, Glance));
            early.Heard.Append(buffer.AsSpan(0, telnet.Filter(buffer.AsSpan(0, count))));
        }
    }

    private void Note(byte[] subnegotiation)
    {
        if (subnegotiation is not [Telnet.ComPort, var answer, .. { Length: >= 1 and <= sizeof(int) } bytes])
            return;
        var command = answer - ComPortSetting.AnswerOffset;
        var value = bytes.Aggregate(0, (high, low) => (high << 8) | low);
        if (command == ComPortSetting.SetControl)
            controls.Add(value);
        else
            used[command] = value;

        // Earlier bytes were read at the server's own baud rate, and may be noise.
        telnet.PassesData = IsLineAnswered;
    }
}
