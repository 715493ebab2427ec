using System.Security.Cryptography;
using System.Text;
using Dyno.Files.Reading;
using Dyno.Storage;

namespace Dyno.Application.Import;

/// <summary>Knows a file when it comes again, under any name and even at the same moment.</summary>
internal static class FileIdentity
{
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// The file's SHA-256. That of a split export covers its cycles, and that of a further sheet its name too.
    /// </summary>
    public static string Hash(string path, RecordingFile file, CancellationToken stop)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        foreach (var part in file.DataFiles.DefaultIfEmpty(path))
        {
            using var input = InputFile.Open(part);
            while (input.Stream.Read(buffer) is > 0 and var count)
            {
                stop.ThrowIfCancellationRequested();
                hash.AppendData(buffer, 0, count);
            }
        }
        hash.AppendData(Encoding.UTF8.GetBytes(file.Part ?? ""));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Waits until nobody else is storing the same content.</summary>
    public static IDisposable Claim(Store store, string hash, CancellationToken stop)
    {
        while (true)
        {
            if (FileLock.TryTake(store.Folder, $"import-{hash[..16]}") is { } claim)
                return claim;
            stop.WaitHandle.WaitOne(Retry);
            stop.ThrowIfCancellationRequested();
        }
    }
}
