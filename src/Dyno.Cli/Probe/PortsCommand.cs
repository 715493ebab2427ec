using System.CommandLine;
using Dyno.Acquisition.Ports;
using Dyno.Cli.Settings;

namespace Dyno.Cli.Probe;

/// <summary><c>dyno ports</c>.</summary>
internal static class PortsCommand
{
    public static Command Create() =>
        new Command("ports", "List this PC's serial ports.").Does([Common.Json], settings =>
        {
            var ports = PortList.Find();
            settings.Out.Result(ports, () =>
            {
                if (ports.Count > 0)
                {
                    settings.Out.Table(
                        ["Port", "Device", "Stable name"],
                        ports.Select(port => new[] { port.Name, port.Device, port.StableName })
                    );
                }
                settings.Out.Note(
                    ports.Count > 0
                        ? "dyno probe --port NAME finds what is on one."
                        : "This PC has no serial port. Plug the amplifier in, and install its USB driver if it "
                            + "needs one."
                );
            });
        });
}
