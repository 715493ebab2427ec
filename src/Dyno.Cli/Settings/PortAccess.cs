using Dyno.Acquisition.Ports;

namespace Dyno.Cli.Settings;

internal static class PortAccess
{
    public static PortSettings Port(this CommandSettings settings) => new()
    {
        Name = settings.Get(Common.Port),
        Baud = settings.Get(Common.Baud),
        Protocol = settings.Get(Common.Protocol)!,
        Dtr = settings.Get(Common.Dtr) ?? true,
        Rts = settings.Get(Common.Rts) ?? true,
    };
}
