using System.Diagnostics;
using System.Text.Json;
using Dyno.Analysis;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using SQLitePCL;

namespace Dyno.Storage.Sqlite;

/// <summary>
/// Transactions on the store's file, from any thread. SQLite's failures leave as <see cref="StoreException"/>.
/// </summary>
internal sealed class Database : IDisposable
{
    private static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LogSameFailureEvery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LogPatience = TimeSpan.FromSeconds(1);
    private readonly Lock writing = new();
    private volatile OpenFile file;
    private Action<string>? onOverwritten;
    private bool disposed;
    private volatile LoggedFailure? lastLogged;

    private Database(OpenFile file) => this.file = file;

    public ILogger? Log { get; set; }

    public string Path => file.Path;

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public DiskRoom Room => file.Room;

    public long LogBytes => new FileInfo(Path + "-wal") is { Exists: true } log ? log.Length : 0;

    /// <summary>Is told what has happened when a file is no longer in its place, while nobody writes.</summary>
    public Action<string>? Displaced { get; set; }

    public static Database Open(string path)
    {
        var room = new DiskRoom(System.IO.Path.GetDirectoryName(path)!);
        try
        {
            return Open(path, room);
        }
        catch (StoreException failure) when (Failures.MayBeFullDisk(failure))
        {
            // Even reading needs room, for the log's index.
            if (!room.Release())
                throw;
            return Open(path, room);
        }
    }

    /// <summary>From now on, a file that is copied into this one ends all use of it, and is left as it is.</summary>
    public void WatchContent(Action<string> warn)
    {
        onOverwritten = warn;
        file.WatchContent();
    }

    /// <summary>Acts on files that were displaced or overwritten. Every transaction does so first.</summary>
    public void LookForFiles()
    {
        if (Displaced is null || writing.IsHeldByCurrentThread || file.Overwritten is not null)
            return;
        if (!file.IsNewlyOverwritten() && file.Files.Change() is null)
            return;
        lock (writing)
        {
            if (disposed || file.Overwritten is not null)
                return;
            if (file.IsNewlyOverwritten())
                onOverwritten!(file.Abandon());
            else if (file.Files.Change() is { } change)
                Displaced(change);
        }
    }

    /// <summary>Goes on in a copy, made from the open files. Only for <see cref="Displaced"/>.</summary>
    /// <param name="path">The new file.</param>
    /// <param name="copied">Is called before others can open the copy.</param>
    public void MoveTo(string path, Action copied)
    {
        var old = file;
        old.Files.RemoveOrphanedLog(logIsEmpty: EmptyLog());
        var draft = path + ".unfinished";
        try
        {
            using (var copy = new Sql(draft))
                old.Writer.CopyTo(copy);
        }
        catch (SqliteException failure)
        {
            throw new StoreException(Failures.Explain(failure, path), failure);
        }

        copied();
        File.Move(draft, path);
        file = Open(path).file;
        if (onOverwritten is not null)
            file.WatchContent();
        old.Dispose();
    }

    /// <summary>Gives the log's room back to the disk. False when others kept using it, or the disk is full.</summary>
    public bool EmptyLog()
    {
        var start = Stopwatch.GetTimestamp();
        do
        {
            lock (writing)
            {
                if (disposed || file.Overwritten is not null)
                    return false;
                if (file.Writer.TryEmptyLog())
                    return true;
            }

            Thread.Sleep(10);
        } while (Stopwatch.GetElapsedTime(start) < LogPatience);
        return false;
    }

    /// <summary>
    /// Reads one consistent state, without waiting for any writer. Keep it short: it holds back checkpoints.
    /// </summary>
    public T Read<T>(Func<Sql, T> work) =>
        Explained(() =>
        {
            var (source, reader) = TakeReader();
            try
            {
                reader.Script("BEGIN");
                return Complete(reader, work);
            }
            finally
            {
                source.ReturnReader(reader);
            }
        });

    /// <summary>
    /// Commits all of the work or none. A write inside another joins it. Keep it short: live samples wait for it.
    /// </summary>
    public T Write<T>(Func<Sql, T> work, TimeSpan? patience = null) =>
        Explained(() =>
        {
            if (writing.IsHeldByCurrentThread)
                return work(file.Writer);
            LookForFiles();
            var start = Stopwatch.GetTimestamp();
            var limit = patience ?? UsualPatience;
            if (!writing.TryEnter(limit))
                throw new StoreException(Failures.Locked(Path));
            try
            {
                ObjectDisposedException.ThrowIf(disposed, this);
                var writer = file.Writer;
                file.RequireOwnContent();
                file.KeepChecksums();
                writer.SyncCommits(!Unsynced.IsActive);

                // SQLite's own waiting backs off to 100 ms, and would miss the short pauses between another's
                // transactions.
                while (!writer.TryBeginWriting())
                {
                    if (Stopwatch.GetElapsedTime(start) > limit)
                        throw new StoreException(Failures.Locked(Path));
                    Thread.Sleep(1);
                }

                var result = Complete(writer, work);

                // The commit may have made a checkpoint, from which the file's content is watched anew.
                file.IsNewlyOverwritten();
                return result;
            }
            finally
            {
                writing.Exit();
            }
        });

    public void Write(Action<Sql> work, TimeSpan? patience = null) =>
        Write(
            sql =>
            {
                work(sql);
                return true;
            },
            patience
        );

    /// <summary>One of many writes in a row. The pauses between them give a live recording its turn.</summary>
    public T WriteAndYield<T>(Func<Sql, T> work)
    {
        WritePause.Await();
        long start = 0;
        var result = Write(sql =>
        {
            start = Stopwatch.GetTimestamp();
            return work(sql);
        });
        WritePause.Begin(held: Stopwatch.GetElapsedTime(start));
        return result;
    }

    /// <summary>Writes one consistent state to a new file, without holding up any writer.</summary>
    public void CopyTo(string copy)
    {
        try
        {
            using var source = new Sql(Path);
            source.Execute("VACUUM INTO $1", copy);
        }
        catch (SqliteException failure)
        {
            throw new StoreException(
                Failures.Explain(failure, failure.SqliteErrorCode == raw.SQLITE_CORRUPT ? Path : copy),
                failure
            );
        }
    }

    public void Dispose()
    {
        lock (writing)
        {
            disposed = true;
            file.Dispose();
        }
    }

    private static Database Open(string path, DiskRoom room)
    {
        OpenFile? file = null;
        try
        {
            file = new OpenFile(path, room);
            var database = new Database(file);
            if (!Schema.Prepare(file.Writer, path, logBytes: room.ReserveBytes / 2))
                database.Write(sql => Schema.Upgrade(sql, path));
            file.Begin();
            return database;
        }
        catch (Exception failure)
        {
            file?.Dispose();
            if ((failure as SqliteException ?? failure.InnerException as SqliteException) is not { } cause)
                throw;
            throw cause.SqliteErrorCode switch
            {
                raw.SQLITE_NOTADB => Schema.Foreign(path),
                raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY => new InputException(Failures.Explain(cause, path), cause),
                _ => new StoreException(Failures.Explain(cause, path), cause),
            };
        }
    }

    private static T Complete<T>(Sql sql, Func<Sql, T> work)
    {
        try
        {
            var result = work(sql);
            sql.Script("COMMIT");
            return result;
        }
        finally
        {
            // After some failures, such as a full disk, SQLite has rolled back already.
            if (sql.InTransaction)
                sql.Script("ROLLBACK");
        }
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            LogFailure(failure);
            throw new StoreException(Failures.Explain(failure, Path), failure);
        }
        catch (JsonException failure)
        {
            LogFailure(failure);
            throw new StoreException(
                $"The store {Path} holds a damaged entry: {failure.Message} Restore a backup.",
                failure
            );
        }
    }

    /// <summary>A failing disk is tried several times a second, which would push all else out of the log.</summary>
    private void LogFailure(Exception failure)
    {
        if (
            lastLogged is { } last
            && last.Message == failure.Message
            && Stopwatch.GetElapsedTime(last.Timestamp) < LogSameFailureEvery
        )
        {
            return;
        }

        lastLogged = new LoggedFailure(failure.Message, Stopwatch.GetTimestamp());
        Log?.TransactionFailed(failure);
    }

    private (OpenFile Source, Sql Reader) TakeReader()
    {
        while (true)
        {
            LookForFiles();
            var source = file;
            try
            {
                return (source, source.TakeReader());
            }
            catch (ObjectDisposedException) when (source != file)
            {
                // The store has moved this very moment.
            }
        }
    }

    private sealed record LoggedFailure(string Message, long Timestamp);
}
