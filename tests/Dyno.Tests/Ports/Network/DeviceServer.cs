using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Dyno.Tests.Ports.Network;

/// <summary>ser2net or socat on loopback, in front of a pseudo-terminal.</summary>
internal sealed class DeviceServer : IDisposable
{
    private readonly string kind;
    private readonly string terminal;
    private Process? process;

    /// <param name="kind">socat, or a mode of ser2net: raw, telnet or rfc2217.</param>
    /// <param name="terminal">The pseudo-terminal's path.</param>
    public DeviceServer(string kind, string terminal)
    {
        this.kind = kind;
        this.terminal = terminal;
        Start();
    }

    public int Number { get; } = FreeNumber();

    public string Name => Invariant($"{(kind is "raw" or "socat" ? "tcp" : "rfc2217")}://127.0.0.1:{Number}");

    public static int FreeNumber()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start()
    {
        var telnet = kind switch
        {
            "telnet" => "telnet,",
            "rfc2217" => "telnet(rfc2217),",
            _ => "",
        };
        var accepter = Invariant($"{telnet}tcp,127.0.0.1,{Number}");
        var yaml = $"connection: &rig#  accepter: {accepter}#  connector: serialdev,{terminal},9600n81,local";
        var listen = Invariant($"TCP-LISTEN:{Number},bind=127.0.0.1,reuseaddr");
        process =
            kind == "socat"
                ? Process.Start("socat", [listen, $"OPEN:{terminal},rawer,noctty"])
                : Process.Start("/usr/sbin/ser2net", ["-n", "-u", "-Y", yaml]);

        // A trial connection would use up the only one that socat takes.
        RunningSource.Until(() =>
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(open => open.Port == Number)
        );
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }
}
