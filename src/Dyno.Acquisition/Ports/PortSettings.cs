using Dyno.Analysis;

namespace Dyno.Acquisition.Ports;

/// <summary>How to reach a device on a serial port, at 8 data bits, no parity and one stop bit.</summary>
internal sealed record PortSettings
{
    /// <summary>Such as <c>COM3</c> or <c>/dev/ttyUSB0</c>.</summary>
    public string? Name { get; init; }

    public int Baud { get; init; } = 115_200;

    /// <summary>On by default, since boards with native USB send nothing until DTR or RTS is raised.</summary>
    public bool Dtr { get; init; } = true;

    public bool Rts { get; init; } = true;

    public string Protocol { get; init; } = Protocols.Protocol.Default;

    /// <summary>Refuses what no retry could mend.</summary>
    /// <exception cref="InputException">A setting is impossible.</exception>
    public PortSettings Checked()
    {
        if (string.IsNullOrWhiteSpace(Name))
            throw new InputException("--port is empty. Give a name such as COM3 or /dev/ttyUSB0.");
        if (Baud <= 0)
            throw new InputException(Invariant($"--baud is {Baud}. Give the device's baud rate, such as 115200."));
        Protocols.Protocol.CreateDecoder(Protocol);
        return this;
    }
}
