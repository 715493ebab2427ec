using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Ports.Network;
using Dyno.Acquisition.Probing;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Switching;

/// <summary>A real rig as it is set up. While the simulator runs, what a port will start from.</summary>
internal sealed record RigChoice(PortSettings Port, RigSettings Rig)
{
    /// <summary>What detection found, unless the port's settings were chosen by hand.</summary>
    public ProbeReport? Detected { get; init; }
}

/// <summary>A port to connect to. A null baud rate or protocol is to be detected.</summary>
internal sealed record PortWish(string Name, int? Baud, Protocol? Protocol)
{
    /// <summary>With escapes. Null keeps the present text, and an empty one removes it.</summary>
    public string? SendOnStart { get; init; }

    public string? SendOnStop { get; init; }

    public bool NeedsDetection => Protocol is null || (Baud is null && NetworkAddress.Of(Name) is not { IsRaw: true });

    /// <summary>Blocks while it detects, which needs the port free.</summary>
    /// <exception cref="Analysis.InputException">
    /// Nothing is recognised, or the settings do not fit together.
    /// </exception>
    public RigChoice Settle(RigChoice from, Action<string> progress, CancellationToken stop)
    {
        var port = from.Port with
        {
            Name = Name,
            Baud = Baud ?? from.Port.Baud,
            Protocol = Protocol?.Name ?? Protocol.Default,
            Device = WithCommands(from.Port.Device),
        };
        if (!NeedsDetection)
            return new(port.Checked(), from.Rig);
        var report = new Prober(port, from.Rig, settings => AnyPort.Open(settings, stop), TimeProvider.System)
        {
            Bauds = Baud is { } known ? [known] : Prober.BaudsFrom(port.Baud),
            Protocols = Protocol is null ? Protocol.All : [Protocol],
            Progress = progress,
        }.Probe(stop);
        var device = (port.Device with { Values = report.Settings }).Or(port.Device.Values);
        port = port with { Baud = report.Baud ?? port.Baud, Protocol = report.Protocol, Device = device };
        return new(port.Checked(), from.Rig) { Detected = report };
    }

    /// <exception cref="Analysis.InputException">A text has a bad escape, or is too long.</exception>
    public DeviceOptions WithCommands(DeviceOptions device) =>
        device with
        {
            Start = SendOnStart is null ? device.Start : DeviceCommand.Parse(SendOnStart, DeviceCommand.StartSetting),
            Stop = SendOnStop is null ? device.Stop : DeviceCommand.Parse(SendOnStop, DeviceCommand.StopSetting),
        };
}

/// <summary>
/// Where a rig is saved, and the rig's options that were typed at the start, which the file would lack.
/// </summary>
internal sealed record RigFileTarget(string Path, IReadOnlyDictionary<string, string?> Typed);

/// <summary>The rig cannot be changed at this moment.</summary>
internal sealed class RigBusyException(Problem problem) : Exception(problem.Message), IProblemException
{
    public RigBusyException(string code, Wording wording)
        : this(new Problem(code, wording)) { }

    public Problem Problem => problem;
}
