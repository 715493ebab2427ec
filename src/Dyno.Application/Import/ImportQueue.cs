using Dyno.Acquisition.Recording;
using Dyno.Analysis;
using Dyno.Storage;

namespace Dyno.Application.Import;

/// <summary>
/// Imports a batch's files in order, each whole or not at all. Small files that follow each other are read side by
/// side; a large one keeps the cores busy alone.
/// </summary>
internal sealed class ImportQueue(BatchImport batch, Store store, CancellationToken stop) : IDisposable
{
    private const long SmallBytes = 4 << 20;

    /// <summary>Cuts are stored for one file at a time, so more would only wait.</summary>
    private const int MostAtOnce = 4;

    private readonly CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly Queue<Task<FileResult>> running = new();
    private ImportTurn? lastTurn;
    private int started;

    /// <summary>The result of the next file. Only after an <see cref="InputException"/> can the batch go on.</summary>
    /// <param name="progress">Is told of a large file's progress, from 0 to 1.</param>
    public FileResult Next(Action<double> progress)
    {
        var files = batch.Files;
        while (files.Count > 1 && running.Count < MostAtOnce && started < files.Count && IsSmall(files[started]))
            running.Enqueue(Start(files[started++]));
        return running.TryDequeue(out var oldest)
            ? oldest.GetAwaiter().GetResult()
            : Play(files[started++], progress, turn: null);
    }

    /// <summary>Waits until the files that were begun have been removed again.</summary>
    public void Dispose()
    {
        ending.Cancel();
        foreach (Task import in running)
            import.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        ending.Dispose();
    }

    private static bool IsSmall(string path) =>
        File.Exists(path) && new FileInfo(path) is { Exists: true, Length: <= SmallBytes };

    private Task<FileResult> Start(string path)
    {
        var turn = new ImportTurn(lastTurn);
        lastTurn = turn;
        return Task.Factory.StartNew(
            () => PlayInTurn(path, turn),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private FileResult PlayInTurn(string path, ImportTurn turn)
    {
        var batchGoesOn = true;
        try
        {
            return Play(path, progress: null, turn);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            batchGoesOn = false;
            throw;
        }
        finally
        {
            turn.End(batchGoesOn);
        }
    }

    private FileResult Play(string path, Action<double>? progress, ImportTurn? turn)
    {
        var player = batch.PlayerOf(path) with { Store = store, Progress = progress, Turn = turn };
        return player.Play(path, Path.GetFileName(path), ending.Token);
    }
}
