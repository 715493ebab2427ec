namespace Dyno.Benchmarks.Measuring;

/// <summary>An empty folder for one run, most often for its store.</summary>
internal sealed class RunFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dyno-benchmark-");

    public string Path => folder.FullName;

    /// <summary>Of the whole store: raw samples, levels and cuts.</summary>
    public long StoreBytes => folder.EnumerateFiles("dyno.db*").Sum(file => file.Length);

    public void Dispose() => folder.Delete(recursive: true);
}
