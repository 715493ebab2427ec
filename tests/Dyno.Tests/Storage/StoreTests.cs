using Dyno.Analysis;
using Dyno.Storage;
using Dyno.Storage.Sqlite;

namespace Dyno.Tests.Storage;

public class StoreTests
{
    [Theory]
    [InlineData("journal_mode", "wal")]
    [InlineData("synchronous", "2")]
    [InlineData("auto_vacuum", "2")]
    [InlineData("foreign_keys", "1")]
    [InlineData("application_id", "1148808815")]
    public void A_new_store_is_durable_and_can_shrink(string pragma, string expected)
    {
        using var rig = new StoreRig();
        Assert.Equal(
            [expected],
            rig.Store.Database.Write(sql => sql.Query($"PRAGMA {pragma}", row => row.GetString(0)))
        );
    }

    [Fact]
    public async Task Many_may_race_to_make_the_same_store()
    {
        using var temp = new TempFolder();
        using var start = new Barrier(6);
        await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            for (var round = 0; round < 5; round++)
                            {
                                Assert.True(start.SignalAndWait(TimeSpan.FromSeconds(60)));
                                using var store = Store.Open(temp[Invariant($"Späne; 'a' {round}")]);
                                Assert.Empty(store.Recordings.List());
                                Assert.Equal(2, store.Database.Read(sql => sql.Number("PRAGMA auto_vacuum")));
                            }
                        },
                        TaskCreationOptions.LongRunning
                    )
                )
        );
    }

    [Theory]
    [InlineData(
        "PRAGMA journal_mode = WAL; PRAGMA application_id = 1148808815; PRAGMA user_version = 999",
        "version 999, from a newer Dyno"
    )]
    [InlineData("CREATE TABLE theirs (x)", "not a Dyno store")]
    [InlineData("PRAGMA application_id = 7; PRAGMA user_version = 1", "not a Dyno store")]
    [InlineData(null, "not a Dyno store")]
    public void A_newer_or_foreign_file_is_refused_untouched(string? script, string message)
    {
        using var temp = new TempFolder();
        var path = temp.Write(Store.FileName, script is null ? "time,fc\n0,1\n" : "");
        if (script is not null)
        {
            using var sql = new Sql(path);
            sql.Script(script);
        }

        var before = File.ReadAllBytes(path);
        Assert.Contains(message, Assert.Throws<InputException>(() => Store.Open(temp.Path)).Message);
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(temp.Path));
    }

    [Fact]
    public void A_place_that_cannot_hold_a_store_is_refused_with_the_remedy()
    {
        using var temp = new TempFolder();
        var file = temp.Write("file", "");
        Directory.CreateDirectory(Path.Combine(temp.Path, Store.FileName));
        Assert.All([file, Path.Combine(file, "below"), temp.Path, ""], folder =>
            Assert.Contains("--data", Assert.Throws<InputException>(() => Store.Open(folder)).Message)
        );
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_read_only_folder_is_refused_with_the_remedy(bool hasStore)
    {
        Skip.If(
            Environment.IsPrivilegedProcess || OperatingSystem.IsWindows(),
            "Needs a user whom Unix permissions bind."
        );
        using var temp = new TempFolder();
        if (hasStore)
            Store.Open(temp.Path).Dispose();
        File.SetAttributes(temp.Path, FileAttributes.ReadOnly);
        var failure = Record.Exception(() => Store.Open(temp.Path));
        File.SetAttributes(temp.Path, FileAttributes.Normal);
        Assert.Contains("Allow writing", Assert.IsType<InputException>(failure).Message);
    }

    [Fact]
    public void A_second_run_is_refused_until_the_first_ends_and_a_stale_lock_file_stops_none()
    {
        using var rig = new StoreRig();
        using var other = Store.Open(rig.Store.Folder);
        File.WriteAllText(Path.Combine(rig.Store.Folder, "run.lock"), "");
        using (rig.Store.LockForRun())
            Assert.Contains("Another dyno run", Assert.Throws<InputException>(other.LockForRun).Message);
        other.LockForRun().Dispose();
    }

    [Fact]
    public void A_write_that_fails_leaves_nothing_even_of_a_write_inside_it()
    {
        using var rig = new StoreRig();
        rig.Record(StoreRig.Block(0, 10));
        Assert.Throws<StoreException>(() =>
            rig.Store.Database.Write(sql =>
            {
                rig.Change("INSERT INTO zeros VALUES (1, 0, 0, '{}')");
                sql.Execute("INSERT INTO zeros VALUES ($1, 0, 0, '{}')", 99);
            })
        );
        Assert.Equal(0, rig.Count("zeros"));
    }
}
