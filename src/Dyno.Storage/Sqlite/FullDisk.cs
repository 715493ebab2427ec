namespace Dyno.Storage.Sqlite;

/// <summary>Writing that must get by with little room on the disk.</summary>
internal static class FullDisk
{
    /// <summary>For the cuts and levels that are written beside the samples.</summary>
    private const long MarginBytes = 512 << 10;

    /// <summary>
    /// Does one step of work that frees space. On a full disk it gets the reserve, and then ever smaller steps.
    /// </summary>
    /// <param name="database">Is written to.</param>
    /// <param name="size">The usual number of rows or pages in a step.</param>
    /// <param name="step">Is given that number, and can be tried again.</param>
    public static T Freeing<T>(this Database database, int size, Func<int, T> step)
    {
        while (true)
        {
            try
            {
                return step(Math.Max(size, 1));
            }
            catch (StoreException failure) when (size > 0 && Failures.MayBeFullDisk(failure))
            {
                database.Room.Release();
                database.EmptyLog();
                size /= 4;
            }
        }
    }

    /// <summary>
    /// What is committed needs room twice, in the log and then in the file. A log that cannot be emptied would leave no
    /// room to delete anything.
    /// </summary>
    /// <exception cref="StoreException">The disk is too full for these bytes.</exception>
    public static void RequireRoom(this Database database, long bytes)
    {
        bool Fits() => !(database.Room.FreeBytes < 2 * bytes + database.LogBytes + MarginBytes);
        if (Fits())
            return;
        database.EmptyLog();
        if (!Fits())
            throw new StoreException(Failures.Full(database.Path));
    }

    /// <summary>Shrinks the file by what has been deleted, and empties the log.</summary>
    public static void ReturnFreeSpace(this Database database)
    {
        bool Shrink(Sql sql, int pages)
        {
            var before = sql.Number("PRAGMA freelist_count");
            sql.Script(Invariant($"PRAGMA incremental_vacuum({pages})"));
            return sql.Number("PRAGMA freelist_count") is > 0 and var left && left < before;
        }

        bool more;
        do
        {
            more = database.Freeing(1024, pages => database.WriteAndYield(sql => Shrink(sql, pages)));
        } while (more);
        database.EmptyLog();
        database.Room.Restore();
    }
}
