using System.Diagnostics;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Recordings;

/// <summary>Stores one recording's blocks from a bounded queue, on a thread of its own.</summary>
internal sealed class RecordingWriter : IDisposable
{
    /// <summary>About seven minutes of three channels at 10 kHz.</summary>
    private const long LiveQueueBytes = 128 << 20;
    private const long ImportQueueBytes = 16 << 20;
    private const long BatchBytes = 4 << 20;
    private const int BatchBlocks = 4096;
    private static readonly TimeSpan CommitEvery = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LivePatience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(3);

    private readonly Database database;
    private readonly BatchPacker packer;
    private readonly IDisposable claim;
    private readonly Action? removeImport;
    private readonly Thread thread;
    private readonly object gate = new();
    private readonly Queue<RawBlock> queue = new();
    private long queuedBytes,
        appended,
        committed,
        awaited;
    private long? shutdownSince;
    private Ending? ending;
    private bool ended;
    private Exception? failure;
    private volatile string? problem;

    /// <summary>Takes over the recording's lock. Only an import has <paramref name="removeImport"/>.</summary>
    public RecordingWriter(Database database, BatchPacker packer, IDisposable claim, Action? removeImport)
    {
        this.database = database;
        this.packer = packer;
        this.claim = claim;
        this.removeImport = removeImport;
        thread = new Thread(Run) { Name = "Store writer", IsBackground = true };
        thread.Start();
    }

    /// <summary>
    /// Raised on the writer's thread: with the message when storing stops, and with null when it goes on.
    /// </summary>
    public event Action<string?>? ProblemChanged;

    private enum Ending
    {
        Finish,
        Abandon,
    }

    public long Id => packer.Id;

    /// <summary>Why samples are not reaching the disk; null while they are.</summary>
    public string? Problem => problem;

    public long Appended => Volatile.Read(ref appended);

    /// <summary>The number of samples that are safe on the disk.</summary>
    public long Committed => Volatile.Read(ref committed);

    /// <summary>From 0 to 1, at which <see cref="Append"/> waits.</summary>
    public double QueueFill => Math.Min(1, (double)Volatile.Read(ref queuedBytes) / QueueBytes);

    private bool IsImport => removeImport is not null;

    private long QueueBytes => IsImport ? ImportQueueBytes : LiveQueueBytes;

    private bool BatchIsDue =>
        ending is not null
        || queuedBytes >= BatchBytes
        || queue.Count >= BatchBlocks
        || (awaited > committed && appended >= awaited);

    /// <exception cref="StoreException">The writer has given up.</exception>
    public void Append(RawBlock block)
    {
        lock (gate)
        {
            while (queuedBytes >= QueueBytes && !ended)
                Monitor.Wait(gate);
            ThrowIfFailed();
            ObjectDisposedException.ThrowIf(ending is not null, this);
            ArgumentOutOfRangeException.ThrowIfNotEqual(block.First, appended);
            queue.Enqueue(block);
            queuedBytes = queuedBytes + block.Bytes();
            appended = block.End;
            if (BatchIsDue)
                Monitor.PulseAll(gate);
        }
    }

    /// <summary>
    /// Hastens the next commit, and returns when the samples before this one are stored or the recording has ended.
    /// </summary>
    public void WaitUntilCommitted(long sample)
    {
        lock (gate)
        {
            awaited = Math.Max(awaited, sample);
            Monitor.PulseAll(gate);
            while (committed < sample && !ended)
                Monitor.Wait(gate);
            if (committed < sample)
                ThrowIfFailed();
        }
    }

    public void Flush() => WaitUntilCommitted(Appended);

    /// <summary>
    /// From now on a failing disk is retried for a few seconds only, so that no caller waits for ever.
    /// </summary>
    public void BeginShutdown()
    {
        lock (gate)
            shutdownSince ??= Stopwatch.GetTimestamp();
    }

    /// <summary>Stores the rest and makes the recording complete and visible.</summary>
    public void Finish()
    {
        End(Ending.Finish);
        ThrowIfFailed();
    }

    /// <summary>
    /// Unless finished, an import is removed; a live recording keeps its samples and is left abandoned.
    /// </summary>
    public void Dispose() => End(Ending.Abandon);

    private void End(Ending how)
    {
        BeginShutdown();
        lock (gate)
        {
            ending ??= how;
            Monitor.PulseAll(gate);
        }

        thread.Join();
    }

    private void ThrowIfFailed()
    {
        if (failure is not null)
            throw new StoreException(Loss(failure), failure);
    }

    private string Loss(Exception cause) =>
        IsImport
            ? $"{cause.Message} Nothing of the file was kept."
            : Invariant(
                $"{cause.Message} The last {Math.Max(appended, packer.Received) - committed} samples of recording {Id} "
            ) + Invariant($"were not stored; the {committed} before them are safe.");

    private void Run()
    {
        try
        {
            StoreUntilEnd();
        }
        catch (Exception cause)
        {
            failure = cause;
            database.Log?.WriterFailed(Id, Committed, cause);
            Announce(Loss(cause));
        }

        if (failure is not ObjectDisposedException && (failure is not null || ending == Ending.Abandon))
            removeImport?.Invoke();
        claim.Dispose();
        lock (gate)
        {
            queue.Clear();
            queuedBytes = 0;
            ended = true;
            Monitor.PulseAll(gate);
        }
    }

    private void StoreUntilEnd()
    {
        var lastBatch = Stopwatch.GetTimestamp();
        for (var last = false; !last; )
        {
            (var blocks, last) = TakeBatch(lastBatch);
            lastBatch = Stopwatch.GetTimestamp();
            if (IsImport && ending == Ending.Abandon)
                return;
            if (packer.Pack(blocks, finish: last && ending == Ending.Finish) is not { } transaction)
                continue;
            if (IsImport)
                database.RequireRoom(packer.PackedBytes);
            using var unsynced = Unsynced.If(IsImport && !last);
            var samples = IsImport ? database.WriteAndYield(transaction) : WriteUntilStored(transaction);
            lock (gate)
            {
                committed = samples;
                Monitor.PulseAll(gate);
            }
        }
    }

    private (List<RawBlock> Blocks, bool Last) TakeBatch(long lastBatch)
    {
        lock (gate)
        {
            while (!BatchIsDue && CommitEvery - Stopwatch.GetElapsedTime(lastBatch) is { TotalMilliseconds: >= 1 } left)
                Monitor.Wait(gate, left);
            var blocks = new List<RawBlock>();
            var floor = queuedBytes - BatchBytes;
            while (queuedBytes > floor && blocks.Count < BatchBlocks && queue.TryDequeue(out var block))
            {
                blocks.Add(block);
                queuedBytes -= block.Bytes();
            }

            Monitor.PulseAll(gate);
            return (blocks, ending is not null && queue.Count == 0);
        }
    }

    private long WriteUntilStored(Func<Sql, long> transaction)
    {
        while (true)
        {
            try
            {
                // What has waited must not take the room in which somebody is freeing space.
                if (problem is not null)
                    database.RequireRoom(packer.PackedBytes);
                var samples = database.Write(transaction, LivePatience);
                if (problem is not null)
                {
                    database.Log?.WriterResumed(Id, samples);
                    Announce(null);
                }

                return samples;
            }
            catch (StoreException cause) when (!IsOutOfTime())
            {
                if (problem is null)
                {
                    database.Log?.WriterStalled(Id, Committed, cause);
                    Announce($"{cause.Message} Samples are kept in memory for now.");
                }

                Thread.Sleep(CommitEvery);
            }
        }
    }

    private bool IsOutOfTime()
    {
        lock (gate)
            return shutdownSince is { } since && Stopwatch.GetElapsedTime(since) > ShutdownPatience;
    }

    private void Announce(string? message)
    {
        problem = message;
        ProblemChanged?.Invoke(message);
    }
}
