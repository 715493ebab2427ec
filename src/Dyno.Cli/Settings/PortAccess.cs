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
            Device = settings.Device(anyProtocol).WithCommands(settings) with
            {
                Lines = settings.ReadOptions().ForLines(),
            },
            DataBits = settings.Get(Common.DataBits) == "7" ? 7 : 8,
            StopBits = settings.Get(Common.StopBits) == "2" ? 2 : 1,
            Parity = Enum.Parse<Parity>(settings.Get(Common.Parity) ?? "none", ignoreCase: true),
            Dtr = settings.Get(Common.Dtr) ?? true,
            Rts = settings.Get(Common.Rts) ?? true,
        };
}
