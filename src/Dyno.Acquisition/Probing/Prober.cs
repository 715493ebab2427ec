using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Probing;

/// <summary>
/// Finds a port's baud rate and protocol. It listens at every baud rate first, and only a port that stayed silent, or
/// whose protocol is known, is asked anything. The questions change nothing in a device.
/// </summary>
internal sealed class Prober(PortSettings port, RigSettings rig, Func<PortSettings, IPort> open, TimeProvider time)
{
    public const int LimitS = 60;

    /// <summary>Opening the port restarts an Arduino, which then says nothing for up to three seconds.</summary>
    private const double BootS = 3.5;

    /// <summary>
    /// A device that sends is heard at any baud rate, if only as noise, so after one silent wait the others can be
    /// short.
    /// </summary>
    private const double GlanceS = 0.2;

    /// <summary>Time for the start text to be sent and answered, once or again after a restart.</summary>
    private const double PromptOnceS = StartSchedule.FirstListenS + 0.6;
    private const double PromptTwiceS = StartSchedule.FirstListenS + StartSchedule.ShortestWaitS + 1.3;

    /// <summary>For a slow device, whose bytes are text and so come at the right baud rate.</summary>
    private const double SlowTextS = 8;
    private const double MeasureS = 2.7;
    private const int MeasuredBlocks = 6;

    /// <summary>Leaves time to recognise and to measure a slow device, and to close the port.</summary>
    private const double LastStartS = LimitS - 2 * SlowTextS - 4;
    private const double LastCallS = LimitS - 10;
    private const int StrayBytes = 64;
    private const int EnoughNoiseBytes = 4096;
    private const int EnoughSamples = 100_000;

    private readonly byte[] buffer = new byte[64 * 1024];
    private long began;
    private long heardBytes;

    private delegate ProbeReport? Question(
        IEnumerable<Protocol> protocols,
        IPort device,
        PortSettings settings,
        CancellationToken stop
    );

    /// <summary>The likeliest first.</summary>
    public static IReadOnlyList<int> UsualBauds { get; } =
    [115_200, 9600, 57_600, 230_400, 38_400, 19_200, 460_800, 921_600, 250_000];

    /// <summary>Raw TCP has no baud rate to search for.</summary>
    public IReadOnlyList<int> Bauds
    {
        get => port.IsRawTcp ? [port.Baud] : field;
        init;
    } = UsualBauds;

    /// <summary>The usual rates, with the likeliest first.</summary>
    public static IReadOnlyList<int> BaudsFrom(int likeliest) => [.. UsualBauds.Prepend(likeliest).Distinct()];

    public IReadOnlyList<Protocol> Protocols { get; init; } = Protocol.All;

    /// <summary>Told each step, in a sentence.</summary>
    public Action<string>? Progress { get; init; }

    private double NowS => time.GetElapsedTime(began).TotalSeconds;

    /// <summary>Of several protocols, those that the port and the options allow.</summary>
    private IEnumerable<Protocol> Candidates =>
        Protocols.Where(protocol =>
            Protocols.Count == 1 || (port.IsRawTcp ? protocol.Misfit?.Invoke(port.Device) is null : !protocol.NeedsTcp)
        );

    /// <summary>Blocks for <see cref="LimitS"/> seconds at most.</summary>
    /// <exception cref="InputException">The port cannot be used, or nothing on it is recognised.</exception>
    public ProbeReport Probe(CancellationToken stop)
    {
        began = time.GetTimestamp();
        heardBytes = 0;
        foreach (var protocol in Candidates)
        {
            protocol.Require(port.Name, port.DeviceOnPort);
            protocol.Create(port.Device with { RateHz = Protocols.Count == 1 ? port.Device.RateHz : null });
        }

        try
        {
            return AtEachBaud("Listening", Bauds, Listen, stop)
                ?? (heardBytes <= StrayBytes || Protocols is [{ Ask: not null }] ? AskAround(stop) : null)
                ?? throw new InputException(port.IsRawTcp ? NothingFoundOnRawTcp() : NothingFound());
        }
        catch (IOException failure)
        {
            throw new InputException(Problem.Of(failure, "port-failed"), failure);
        }
    }

    private ProbeReport? AskAround(CancellationToken stop)
    {
        var report = InEachGroup("Asking", Bauds, Ask, stop);
        if (report is not null || !Protocols.Any(protocol => protocol.Search is not null))
            return report;

        // There is time to call every address at three baud rates only.
        var likeliest = Bauds.Where(baud => baud == Bauds[0] || baud is 9600 or 19_200);
        return InEachGroup("Trying the usual addresses", Bauds, Search(everywhere: false), stop)
            ?? InEachGroup("Trying all addresses", likeliest, Search(everywhere: true), stop);
    }

    /// <summary>Other bytes put a TCP protocol's server out of step, so it gets its own connection.</summary>
    private ProbeReport? InEachGroup(string doing, IEnumerable<int> bauds, Question question, CancellationToken stop) =>
        Candidates
            .GroupBy(protocol => protocol.NeedsTcp)
            .OrderByDescending(group => group.Key)
            .Select(group =>
                AtEachBaud(
                    group.Key ? $"{doing} in {group.First().Name}" : doing,
                    group.Key ? bauds.Take(1) : bauds,
                    (device, settings, token) => question(group, device, settings, token),
                    stop
                )
            )
            .FirstOrDefault(report => report is not null);

    private Question Search(bool everywhere) =>
        (protocols, device, settings, stop) =>
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(Math.Max(0, LastCallS - NowS)), time);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, limit.Token);
            var options = settings.DeviceOnPort;
            try
            {
                foreach (var protocol in protocols)
                {
                    if (protocol.Search?.Invoke(device, options, everywhere, either.Token) is { } answer)
                        return ProbeReport.From(settings with { Protocol = protocol.Name }, answer, rig);
                }
            }
            catch (OperationCanceledException) when (!stop.IsCancellationRequested)
            {
                // The probe's time is up.
            }

            return null;
        };

    private ProbeReport? AtEachBaud(
        string doing,
        IEnumerable<int> bauds,
        Func<IPort, PortSettings, CancellationToken, ProbeReport?> attempt,
        CancellationToken stop
    )
    {
        foreach (var settings in bauds.Select(baud => port with { Baud = baud }).TakeWhile(_ => NowS < LastStartS))
        {
            stop.ThrowIfCancellationRequested();
            using var device = Open(settings);
            if (device is null)
                continue;
            Progress?.Invoke($"{doing}{At([settings.Baud])}.");
            if (attempt(device, settings, stop) is { } report)
                return report with { Problems = [.. device.Warnings, .. report.Problems] };
        }

        return null;
    }

    /// <summary>Null at a baud rate that the adapter lacks.</summary>
    private IPort? Open(PortSettings settings)
    {
        try
        {
            return open(settings);
        }
        catch (IOException failure)
            when (settings.Baud != Bauds[0] && failure.InnerException is ArgumentException or IOException)
        {
            return null;
        }
    }

    private ProbeReport? Listen(IPort opened, PortSettings settings, CancellationToken stop)
    {
        var prompts = settings.Device.HasCommands && Protocols.Any(protocol => protocol.Name == Protocol.Default);
        using var prompted = prompts ? new Prompter(settings.DeviceOnPort, time).Connect(opened) : null;
        var device = prompted ?? opened;
        var listeners = Protocols
            .Where(protocol => protocol.SpeaksUnasked)
            .Select(protocol => new Listener(protocol, settings))
            .ToList();
        var startS = NowS;
        var waitS = listeners.Count > 0 && (settings.Baud == Bauds[0] || heardBytes > 0) ? BootS : GlanceS;
        if (prompts && settings.Device.Start is not null)
            waitS = heardBytes > 0 || Bauds.Take(2).Contains(settings.Baud) ? PromptTwiceS : PromptOnceS;
        var bytes = 0L;
        var textBytes = 0L;
        Listener? found = null;
        var endS = startS + waitS;
        bool WantsMore() =>
            found is null
                ? NowS < endS
                : found.Samples < EnoughSamples
                    && NowS < endS + (found.Blocks < MeasuredBlocks ? SlowTextS - MeasureS : 0);
        while (WantsMore())
        {
            stop.ThrowIfCancellationRequested();
            var count = device.Read(buffer, TimeSpan.FromMilliseconds(100));
            if (count < 0)
                break;
            foreach (var listener in listeners)
                listener.Hear(buffer.AsSpan(0, count), NowS, time.GetUtcNow());
            bytes = bytes + count;
            textBytes = textBytes + buffer.Take(count).Count(b => b is (>= 32 and < 127) or 9 or 10 or 13);
            if (found is not null)
                continue;
            found = listeners.Find(listener => listener.Recognises);
            endS =
                found is not null ? NowS + MeasureS
                : bytes > 0 && textBytes >= 0.9 * bytes && listeners.Count > 0 ? startS + SlowTextS
                : bytes > EnoughNoiseBytes ? startS
                : startS + (bytes > 0 ? Math.Max(BootS, waitS) : waitS);
        }

        heardBytes += bytes;
        return found is { Recognises: true }
            ? Describe(device, settings with { Protocol = found.Protocol.Name }, found)
            : null;
    }

    /// <summary>
    /// The device's own word on its rate is better than a measurement, but a line that only listens must do without.
    /// </summary>
    private ProbeReport Describe(IPort device, PortSettings settings, Listener found)
    {
        var simulated = found.Events.OfType<SimulatedSource>().Any();
        var answer =
            found.Protocol.Ask?.Invoke(device, settings.Device) is { } told && told.Events.OfType<Rows>().Any()
                ? told
                : new DeviceAnswer(
                    simulated ? "Dyno's simulator" : "A device that sends without a request",
                    found.Events
                );
        found.Baud.RateHz = answer.Events.OfType<SourceLayout>().Last().RateHz ?? found.Baud.RateHz;
        var report = ProbeReport.From(
            settings,
            answer with
            {
                Events = [.. answer.Events, .. settings.IsRawTcp ? [] : found.Baud.Verdict()],
            },
            rig
        );
        return report with { FirstLines = found.FirstLines };
    }

    private ProbeReport? Ask(
        IEnumerable<Protocol> protocols,
        IPort device,
        PortSettings settings,
        CancellationToken stop
    )
    {
        foreach (var protocol in protocols.Where(protocol => protocol.HeedsBaud || settings.Baud == Bauds[0]))
        {
            stop.ThrowIfCancellationRequested();
            if (protocol.Ask?.Invoke(device, settings.DeviceOnPort) is { } answer)
                return ProbeReport.From(settings with { Protocol = protocol.Name }, answer, rig);
        }

        return null;
    }

    private string At(IEnumerable<int> bauds) => port.IsRawTcp ? "" : $" at {string.Join(", ", bauds)} baud";

    private Problem NothingFoundOnRawTcp() =>
        heardBytes > StrayBytes
            ? new Problem(
                "no-samples",
                $"{port.Name} sends bytes, but no samples. Set the device's baud rate and parity in the server, or "
                    + $"give {Say.Setting("line")} if its lines are unusual."
            )
            : new Problem(
                "no-answer",
                $"{port.Name} accepts the connection, but is silent and does not answer. Check the device's power and "
                    + $"cable, and the baud rate and parity that are set in the server. An indicator that must "
                    + $"be asked needs {Say.Setting("send-on-start")}."
            );

    private Problem NothingFound() =>
        heardBytes > StrayBytes
            ? new Problem(
                "no-samples",
                $"{port.Name} sends bytes, but no samples at {string.Join(", ", Bauds)} baud. Give its "
                    + $"{Say.Setting("baud")} or {Say.Setting("parity")} if they are unusual, or "
                    + $"{Say.Setting("line")} if its lines are. A DATAQ digitiser "
                    + $"that is still scanning must be unplugged first."
            )
            : new Problem(
                "no-answer",
                $"{port.Name} is silent and does not answer at {string.Join(", ", Bauds)} baud. Check the "
                    + $"device's power and cable. For a Modbus transmitter try {Say.Setting("parity")} even, "
                    + $"and give {Say.Setting("modbus-address")} or {Say.Setting("baud")} if either is known. "
                    + $"An indicator that must be asked needs {Say.Setting("send-on-start")}."
            );
}
