using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Microsoft.Win32.SafeHandles;

namespace Dyno.Storage;

/// <summary>
/// A lock that the operating system releases when its process dies. The file's mere presence means nothing.
/// </summary>
internal static class FileLock
{
    /// <summary>A sharing violation on Windows; EWOULDBLOCK on Linux and on macOS.</summary>
    private static readonly int Held =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;

    public static bool IsHeld(IOException failure) => failure.HResult == Held;

    /// <summary>Null while another holds it, in this process or any other.</summary>
    public static IDisposable? TryTake(string folder, string name)
    {
        var path = Path.Combine(folder, name + ".lock");
        try
        {
            return OperatingSystem.IsWindows() ? OnceDeleted(() => Open(path)) : Open(path);
        }
        catch (IOException failure) when (IsHeld(failure))
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "store-not-writable",
                $"The store in {folder} cannot be written: {failure.Message} Allow writing there, or choose another "
                    + $"folder with {Say.Setting("data")}.",
                failure
            );
        }
    }

    /// <summary>
    /// Windows denies access to a file whose deletion is under way, as just after its last holder ended.
    /// </summary>
    public static IDisposable OnceDeleted(Func<IDisposable> open)
    {
        const int Attempts = 20;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return open();
            }
            catch (UnauthorizedAccessException) when (attempt < Attempts)
            {
                Thread.Sleep(TimeSpan.FromMilliseconds(100));
            }
        }
    }

    private static SafeFileHandle Open(string path) =>
        File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
}
