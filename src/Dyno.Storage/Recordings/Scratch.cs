using Microsoft.Win32.SafeHandles;

namespace Dyno.Storage.Recordings;

/// <summary>Room for bytes in a temporary file, which is made when it is first needed.</summary>
internal sealed class Scratch : IDisposable
{
    private SafeFileHandle? file;

    /// <summary>Returns the number of bytes.</summary>
    public int Write(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(file ??= CreateFile(), bytes, offset);
            return bytes.Length;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StoreException(
                $"A recording this long needs space in {Path.GetTempPath()}: {failure.Message} "
                    + "Free some space there, or name another folder in TMPDIR (TMP on Windows).",
                failure
            );
        }
    }

    /// <summary>Fills <paramref name="bytes"/>, and returns their number.</summary>
    public int Read(long offset, Span<byte> bytes)
    {
        for (var done = 0; done < bytes.Length; )
        {
            var read = RandomAccess.Read(file!, bytes[done..], offset + done);
            done += read > 0 ? read : throw new EndOfStreamException("The temporary file was truncated.");
        }

        return bytes.Length;
    }

    public void Dispose() => file?.Dispose();

    private static SafeFileHandle CreateFile()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );

        // Elsewhere DeleteOnClose is .NET's own doing, and a killed process would leave the file behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return handle;
    }
}
