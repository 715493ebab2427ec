using System.IO.Ports;

namespace Dyno.Acquisition.Ports;

/// <summary>A serial port of this PC.</summary>
/// <param name="Name">As <c>--port</c> takes it.</param>
/// <param name="Device">The USB maker and product, where the system tells.</param>
/// <param name="StableName">A name that stays the same when the device is plugged in again.</param>
internal sealed record ListedPort(string Name, string? Device, string? StableName);

/// <summary>Lists ports without opening any, since opening resets some boards.</summary>
internal static class PortList
{
    public static IReadOnlyList<ListedPort> Find() => Describe(SerialPort.GetPortNames(), "/");

    /// <param name="names">
    /// As the system gives them. Windows may repeat one, or follow it with a NUL and garbage.
    /// </param>
    /// <param name="root">The folder that holds Linux's <c>sys</c> and <c>dev</c>.</param>
    public static IReadOnlyList<ListedPort> Describe(IEnumerable<string> names, string root)
    {
        string Folder(string name) => Path.Combine(root, "sys", "class", "tty", Path.GetFileName(name));
        var byId = new DirectoryInfo(Path.Combine(root, "dev", "serial", "by-id"));
        var links = byId.Exists ? byId.GetFileSystemInfos() : [];
        return
        [
            // Linux reserves names for UARTs that the PC may lack, and gives those the type 0.
            .. names
                .Select(name => name.Split('\0')[0])
                .Distinct()
                .Where(name => name != "" && Text(Folder(name), "type") != "0")
                .OrderBy(name => name.TrimEnd([.. "0123456789"]), StringComparer.Ordinal)
                .ThenBy(name => name.Length)
                .ThenBy(name => name, StringComparer.Ordinal)
                .Select(name => new ListedPort(
                    name,
                    UsbProduct(Folder(name)),
                    Array.Find(links, link => Path.GetFileName(link.LinkTarget) == Path.GetFileName(name))?.FullName
                )),
        ];
    }

    private static string? UsbProduct(string ttyFolder)
    {
        var folder = Directory.Exists(ttyFolder) ? Directory.ResolveLinkTarget(ttyFolder, true) as DirectoryInfo : null;
        while (folder is not null && Text(folder.FullName, "idVendor") is null)
            folder = folder.Parent;
        if (folder?.FullName is not { } usb)
            return null;
        var ids = $"{Text(usb, "idVendor")}:{Text(usb, "idProduct")}";
        return $"{Text(usb, "manufacturer")} {Text(usb, "product")} ({ids})".Trim();
    }

    private static string? Text(string folder, string file)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, file)).Trim();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
