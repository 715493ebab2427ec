using System.Text.RegularExpressions;
using Dyno.Analysis;

namespace Dyno.Acquisition.Ports;

/// <summary>Checks a port's name that came over the network, which must never get a file opened.</summary>
internal static partial class PortName
{
    private const int Longest = 255;

    /// <summary>The name to open.</summary>
    /// <exception cref="InputException">It is no serial device or pseudo-terminal.</exception>
    public static string RequireSerial(string name)
    {
        if (name.Length is 0 or > Longest || name.Any(char.IsControl))
            throw new InputException("no-port", $"Give a port's name, such as COM3 or /dev/ttyUSB0.");
        var device = DeviceOf(name);
        var isSerial =
            PortList.Find().Any(port => port.Name == device)
            || (
                OperatingSystem.IsWindows()
                    ? ComPort().IsMatch(device)
                    : Terminal().IsMatch(device) && File.Exists(device)
            );
        return !isSerial
                ? throw new InputException(
                    "unknown-port",
                    $"{name} is no serial port or pseudo-terminal of this PC. Plug the device in, or check the name."
                )
            : OperatingSystem.IsWindows() ? device
            : Path.GetFullPath(name);
    }

    /// <summary>The same for all names of one port.</summary>
    public static string DeviceOf(string name)
    {
        if (OperatingSystem.IsWindows())
            return name.ToUpperInvariant();
        try
        {
            var file = new FileInfo(Path.GetFullPath(name));
            return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    [GeneratedRegex(@"^COM[1-9][0-9]{0,3}\z")]
    private static partial Regex ComPort();

    [GeneratedRegex(@"^/dev/(pts/[0-9]+|rfcomm[0-9]+|tty[A-Za-z]+[0-9]+|cu\.[^/]+)\z")]
    private static partial Regex Terminal();
}
