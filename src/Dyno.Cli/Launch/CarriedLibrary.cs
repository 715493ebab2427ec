using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Dyno.Cli.Launch;

/// <summary>
/// A native library inside the single dyno.exe. Windows loads a library only from a file, so it is unpacked when it is
/// first called. .NET's own unpacking knows one folder, and fails before Dyno could keep its window open.
/// </summary>
/// <param name="Title">What messages call it.</param>
/// <param name="Library">Its file's name, without the extension.</param>
/// <param name="Caller">The assembly that calls it.</param>
internal sealed record CarriedLibrary(string Title, string Library, string Caller)
{
    private static readonly Assembly Carrier = typeof(CarriedLibrary).Assembly;

    private static readonly CarriedLibrary Sqlite = new("SQLite", "e_sqlite3", "SQLitePCLRaw.provider.e_sqlite3");
    private static readonly CarriedLibrary Skia = new("Skia", "libSkiaSharp", "SkiaSharp");

    private string Resource => $"native/{Library}.dll";

    /// <summary>Does nothing in a build that has the libraries beside it.</summary>
    public static void Offer()
    {
        if (Carrier.GetManifestResourceInfo(Sqlite.Resource) is null)
            return;
        Sqlite.OfferTo(Assembly.Load(Sqlite.Caller));

        // Only a figure loads this caller.
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) => Skia.OfferTo(loaded.LoadedAssembly);
    }

    private void OfferTo(Assembly assembly)
    {
        if (assembly.GetName().Name != Caller)
            return;
        var loaded = new Lazy<nint>(Load);
        NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Library ? loaded.Value : 0);
    }

    private nint Load()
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
            $"Dyno must unpack its {Title} library, and could use none of these folders. Make one writable, or copy "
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
