using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Dataq;
using Dyno.Acquisition.Protocols.Gsv;
using Dyno.Acquisition.Protocols.Modbus;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols;

/// <summary>What a device told when it was asked.</summary>
/// <param name="Device">Its kind, for people.</param>
/// <param name="Events">Its columns, and any samples that came with them.</param>
internal sealed record DeviceAnswer(string Device, IReadOnlyList<SourceEvent> Events)
{
    /// <summary>The device in words that name no option.</summary>
    public string PageDevice { get; init; } = Device;

    /// <summary>The options that a rig file needs for it.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}

/// <summary>A value of <c>--protocol</c>.</summary>
internal sealed record Protocol(string Name, Func<DeviceOptions, IDecoder> Create)
{
    public const string Default = "text";

    /// <summary>
    /// A probe asks in this order. A device that reads lines comes first, before binary queries can spoil one.
    /// </summary>
    public static IReadOnlyList<Protocol> All { get; } =
    [
        new(Default, TextDecoder.For) { SpeaksUnasked = true },
        DataqDecoder.Protocol,
        GsvDecoder.Protocol,
        ModbusDecoder.Protocol,
        ModbusDecoder.TcpProtocol,
    ];

    public IReadOnlyList<DeviceOption> Options { get; init; } = [];

    /// <summary>Whether listening can tell the protocol.</summary>
    public bool SpeaksUnasked { get; init; }

    /// <summary>It works only on a tcp:// port, and on a connection that no other protocol has used.</summary>
    public bool NeedsTcp { get; init; }

    /// <summary>Why values that its options allow are only for another protocol that shares them.</summary>
    public Func<DeviceOptions, Problem?>? Misfit { get; init; }

    /// <summary>False for a USB or network device, on which the baud rate has no effect.</summary>
    public bool HeedsBaud { get; init; } = true;

    /// <summary>
    /// Sends queries that change nothing, and gives null within about a second if no such device answers.
    /// </summary>
    public Func<IPort, DeviceOptions, DeviceAnswer?>? Ask { get; init; }

    /// <summary>
    /// As <see cref="Ask"/>, at other addresses on a bus: the usual ones, or with true all the rest, which takes up to
    /// 12 s from 9600 baud on.
    /// </summary>
    public Func<IPort, DeviceOptions, bool, CancellationToken, DeviceAnswer?>? Search { get; init; }

    /// <exception cref="InputException">There is no such protocol.</exception>
    public static Protocol Named(string name) =>
        All.FirstOrDefault(protocol => protocol.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            "unknown-protocol",
            $"{Say.Setting("protocol")} is '{name}', which is unknown. Choose from: "
                + $"{string.Join(", ", All.Select(protocol => protocol.Name))}."
        );

    /// <exception cref="InputException">There is no such protocol, or its options do not fit together.</exception>
    public static IDecoder CreateDecoder(string name, DeviceOptions? options = null) =>
        Named(name).Create(options ?? new());

    public bool HasOption(string name) => Options.Any(option => option.Name == name);

    /// <exception cref="InputException">The protocol cannot work on this port, or with these options.</exception>
    public void Require(string? port, DeviceOptions options)
    {
        if (NeedsTcp && !options.OverTcp)
        {
            throw new InputException(
                "needs-tcp",
                $"The protocol {Name} needs a port such as tcp://192.0.2.10:502, but {Say.Setting("port")} is {port}. "
                    + $"On a serial line, choose the protocol {ModbusDecoder.Protocol.Name}."
            );
        }

        if (Misfit?.Invoke(options) is { } misfit)
            throw new InputException(misfit);
    }
}
