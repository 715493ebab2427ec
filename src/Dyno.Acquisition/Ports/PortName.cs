using System.Text.RegularExpressions;
using Dyno.Acquisition.Ports.Network;
using Dyno.Analysis;

namespace Dyno.Acquisition.Ports;

/// <summary>Checks a port's name that came over the network, which must never get a file opened.</summary>
internal static partial class PortName
{
    private const int Longest = 255;
    private const int MostLinks = 40;

    /// <summary>The name to open. An address is safe here since the dashboard refuses other sites' requests.</summary>
    /// <exception cref="InputException">It is no serial device, pseudo-terminal or address.</exception>
    public static string RequirePort(string name)
    {
        if (name.Length is 0 or > Longest || name.Any(char.IsControl))
            throw new InputException("no-port", $"Give a port's name, such as COM3 or /dev/ttyUSB0.");
        if (NetworkAddress.Of(name) is not null)
            return name;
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
                    $"{name} is not a serial port or pseudo-terminal of this PC. Plug the device in, or check the name."
                )
            : OperatingSystem.IsWindows() ? device
            : Path.GetFullPath(name);
    }

    /// <summary>The same for all names of one port.</summary>
    public static string DeviceOf(string name)
    {
        if (NetworkAddress.Of(name) is { } address)
            return address.Endpoint;
        if (OperatingSystem.IsWindows())
            return name.Replace(@"\\.\", "", StringComparison.Ordinal).ToUpperInvariant();
        try
        {
            return WithoutLinks(Path.GetFullPath(name), MostLinks);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    /// <summary>A folder on the way may be a link too.</summary>
    private static string WithoutLinks(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = WithoutLinks(parent, linksLeft);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        if (file.LinkTarget is not { } target)
            return file.FullName;
        return linksLeft > 0
            ? WithoutLinks(Path.GetFullPath(target, folder), linksLeft - 1)
            : throw new IOException($"{path} is a loop of links.");
    }

    [GeneratedRegex(@"^COM[1-9][0-9]{0,3}\z")]
    private static partial Regex ComPort();

    [GeneratedRegex(@"^/dev/(pts/[0-9]+|rfcomm[0-9]+|tty[A-Za-z]+[0-9]+|cu\.[^/]+)\z")]
    private static partial Regex Terminal();
}
