using System.IO.Ports;
using Dyno.Acquisition.Ports.Network;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Ports;

/// <summary>How to reach a device on a serial port or a network.</summary>
internal sealed record PortSettings
{
    public const int SlowestBaud = 50;
    public const int FastestBaud = 100_000_000;

    /// <summary>Such as <c>COM3</c>, <c>/dev/ttyUSB0</c> or <c>tcp://HOST:PORT</c>.</summary>
    public string? Name { get; init; }

    /// <summary>Null for a port of this PC.</summary>
    /// <exception cref="InputException">The name is a faulty address.</exception>
    public NetworkAddress? Address => NetworkAddress.Of(Name);

    /// <summary>True for raw TCP, where the baud rate and the other line settings are the server's business.</summary>
    public bool IsRawTcp => Address is { IsRaw: true };

    /// <summary>Where the samples go, for the message that another Dyno gives about this port.</summary>
    public string? StoreFolder { get; init; }

    public int Baud { get; init; } = 115_200;

    public Parity Parity { get; init; }

    public int DataBits { get; init; } = 8;

    public int StopBits { get; init; } = 1;

    /// <summary>With the start bit.</summary>
    public int BitsPerByte => 1 + DataBits + (Parity == Parity.None ? 0 : 1) + StopBits;

    /// <summary>On by default, since boards with native USB send nothing until DTR or RTS is raised.</summary>
    public bool Dtr { get; init; } = true;

    public bool Rts { get; init; } = true;

    public string Protocol { get; init; } = Protocols.Protocol.Default;

    /// <summary>The protocol's own options, and the rate if one was given.</summary>
    public DeviceOptions Device { get; init; } = new();

    /// <summary><see cref="Device"/>, with what a protocol must know of the port.</summary>
    public DeviceOptions DeviceOnPort => Device with { Baud = Baud, OverTcp = IsRawTcp };

    public IDecoder CreateDecoder() => Protocols.Protocol.CreateDecoder(Protocol, DeviceOnPort);

    /// <summary>Refuses what no retry could mend.</summary>
    /// <exception cref="InputException">A setting is impossible.</exception>
    public PortSettings Checked()
    {
        if (string.IsNullOrWhiteSpace(Name))
        {
            throw new InputException(
                "no-port",
                $"{Say.Setting("port")} is empty. Give a name such as COM3 or /dev/ttyUSB0."
            );
        }

        NetworkAddress.Of(Name);
        if (Baud <= 0)
        {
            throw new InputException(
                "out-of-range",
                $"{Say.Setting("baud")} is {Baud}. Give the device's baud rate, such as 115200."
            );
        }

        if (Protocol != Protocols.Protocol.Default && (DataBits != 8 || Device.Lines.Pattern is not null))
        {
            var setting = Say.Setting(DataBits != 8 ? "data-bits" : "line");
            throw new InputException("contradiction", $"{setting} is for text, and {Protocol} is not. Leave it out.");
        }

        Protocols.Protocol.Named(Protocol).Require(Name, DeviceOnPort);
        CreateDecoder();
        return this;
    }
}
