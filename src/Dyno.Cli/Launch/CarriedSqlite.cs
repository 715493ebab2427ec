using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Dyno.Cli.Launch;

/// <summary>
/// The SQLite library inside the single dyno.exe. Windows loads a library only from a file, so it is unpacked when a
/// store is first opened. .NET's own unpacking knows one folder, and fails before Dyno could keep its window open.
/// </summary>
internal static class CarriedSqlite
{
    private const string Library = "e_sqlite3";
    private const string Resource = "native/e_sqlite3.dll";

    private static readonly Assembly Carrier = typeof(CarriedSqlite).Assembly;

    /// <summary>Does nothing in a build that has the library beside it.</summary>
    public static void Offer()
    {
        if (Carrier.GetManifestResourceInfo(Resource) is null)
            return;
        var loaded = new Lazy<nint>(Load);
        var caller = Assembly.Load("SQLitePCLRaw.provider.e_sqlite3");
        NativeLibrary.SetDllImportResolver(caller, (name, _, _) => name == Library ? loaded.Value : 0);
    }

    private static nint Load()
    {
        using var resource = Carrier.GetManifestResourceStream(Resource)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);

        // The hash keeps different versions of Dyno out of each other's way.
        var name = Invariant($"{Library}-{XxHash3.HashToUInt64(bytes):x16}.dll");
        List<string> causes = [];
        foreach (var folder in Folders())
        {
            try
            {
                var file = Path.Combine(folder, name);
                Unpack(bytes, file);
                return NativeLibrary.Load(file);
            }
            catch (Exception failure)
                when (failure is IOException or UnauthorizedAccessException or DllNotFoundException)
            {
                causes.Add($"{folder}: {failure.Message}");
            }
        }

        throw new IOException(
            "Dyno must unpack its SQLite library, and could use none of these folders. Make one writable, or copy "
                + $"dyno.exe to a folder that is. {string.Join(" ", causes)}"
        );
    }

    private static IEnumerable<string> Folders()
    {
        if (Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData) is { Length: > 0 } own)
            yield return Path.Combine(own, "Dyno-libraries");
        yield return Path.Combine(AppContext.BaseDirectory, "Dyno-libraries");
    }

    private static void Unpack(byte[] bytes, string file)
    {
        bool IsThere() => File.Exists(file) && File.ReadAllBytes(file).AsSpan().SequenceEqual(bytes);
        if (IsThere())
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        var draft = Invariant($"{file}.{Environment.ProcessId}");
        try
        {
            File.WriteAllBytes(draft, bytes);
            File.Move(draft, file, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && IsThere())
        {
            // Another Dyno was quicker, and has loaded its copy.
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
