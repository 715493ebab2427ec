using System.IO.Compression;
using Dyno.Storage;

namespace Dyno.Tests.Storage;

internal static class FrozenStore
{
    /// <summary>A copy of the store that a release wrote in this format version.</summary>
    public static TempFolder Unpacked(int version)
    {
        var folder = new TempFolder();
        var path = Checkout.File(Invariant($"tests/Dyno.Tests/Storage/Released/version-{version}.db.gz"));
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var file = File.Create(folder[Store.FileName]);
        packed.CopyTo(file);
        return folder;
    }
}
