using Dyno.Analysis;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Microsoft.AspNetCore.Http;

namespace Dyno.Dashboard.Api.Import;

internal sealed record Upload(Guid Id, string Name, long Bytes);

/// <summary>Files that wait to be imported. On disk each has a name of ours; the sender's is only a label.</summary>
internal sealed class Uploads : IDisposable
{
    public const long LargestBytes = 1L << 30;
    private const int MostKept = 4;
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private readonly List<Upload> kept = [];
    private readonly string folder;
    private readonly Timer sweeper;

    public Uploads(Store store)
    {
        folder = Path.Combine(store.Folder, "uploads");
        sweeper = new Timer(_ => Sweep(), null, TimeSpan.Zero, TimeSpan.FromMinutes(1));
    }

    public async Task<Upload> AddAsync(string name, Stream body, CancellationToken stop)
    {
        var upload = new Upload(Guid.NewGuid(), name, 0);
        try
        {
            Directory.CreateDirectory(folder);
            await using var file = File.Create(PathOf(upload));
            await body.CopyToAsync(file, stop);
            upload = upload with { Bytes = file.Length };
        }
        catch (Exception failure)
        {
            Remove(upload);
            if (failure is IOException and not BadHttpRequestException or UnauthorizedAccessException)
            {
                throw new StoreException(
                    $"{name} cannot be kept in {folder}: {failure.Message} Check the free space.",
                    failure
                );
            }
            throw;
        }

        lock (kept)
        {
            kept.Add(upload);
            if (kept.Count > MostKept)
                Remove(kept[0]);
        }

        return upload;
    }

    public Upload Get(Guid id)
    {
        lock (kept)
        {
            return kept.Find(upload => upload.Id == id && File.Exists(PathOf(upload)))
                ?? throw Problems.Refusal(
                    StatusCodes.Status404NotFound,
                    "unknown-upload",
                    $"This upload is no longer available. Choose the file again."
                );
        }
    }

    /// <summary>
    /// Gives <paramref name="read"/> the file's path. Its errors then call the file by the sender's name.
    /// </summary>
    public T Read<T>(Upload upload, Func<string, T> read)
    {
        try
        {
            return read(PathOf(upload));
        }
        catch (InputException problem)
        {
            throw problem.Reworded(problem.Problem.Wording.WithFileName(PathOf(upload), upload.Name));
        }
    }

    public void Remove(Upload upload)
    {
        lock (kept)
            kept.Remove(upload);
        Tidy(() => File.Delete(PathOf(upload)));
    }

    public void Dispose()
    {
        sweeper.Dispose();
        lock (kept)
            kept.ToList().ForEach(Remove);
    }

    private static void Tidy(Action delete)
    {
        try
        {
            delete();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Windows keeps a file that is still being read. A later sweep takes it.
        }
    }

    /// <summary>Also takes what a crash left.</summary>
    private void Sweep() =>
        Tidy(() =>
        {
            foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.upload") : [])
            {
                if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > Lifetime)
                    Tidy(() => File.Delete(path));
            }
        });

    private string PathOf(Upload upload) => Path.Combine(folder, $"{upload.Id:N}.upload");
}
