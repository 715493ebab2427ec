using System.IO.Ports;
using Dyno.Acquisition.Ports;

namespace Dyno.Cli.Settings;

internal static class PortAccess
{
    public static PortSettings Port(this CommandSettings settings, bool anyProtocol = false) =>
        new()
        {
            Name = settings.Get(Common.Port),
            Baud = settings.Get(Common.Baud),
            Protocol = settings.Get(Common.Protocol)!,
            Device = settings.Device(anyProtocol),
            Parity = Enum.Parse<Parity>(settings.Get(Common.Parity) ?? "none", ignoreCase: true),
            Dtr = settings.Get(Common.Dtr) ?? true,
            Rts = settings.Get(Common.Rts) ?? true,
        };
}
