using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Maintenance;
using Dyno.Tests.Influx;
using Dyno.Tests.Storage;

namespace Dyno.Tests.Maintenance;

public sealed class DisplacedStoreTests : IDisposable
{
    private const string OnlyLinux = "Windows lets nobody delete or rename an open store.";
    private readonly Lab lab = new();

    private string StoreFile => Path.Combine(lab.Data, Store.FileName);

    public void Dispose() => lab.Dispose();

    [SkippableTheory]
    [InlineData("folder deleted")]
    [InlineData("folder renamed")]
    [InlineData("folder replaced")]
    [InlineData("file replaced")]
    [InlineData("")]
    [InlineData("-wal")]
    [InlineData("-shm")]
    public void Every_sample_is_kept_and_a_store_that_was_put_in_its_place_is_untouched(string fault)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), OnlyLinux);
        Store.Open(lab.Folder["other"]).Dispose();
        var otherFile = Path.Combine(lab.Folder["other"], Store.FileName);
        var theirs = File.ReadAllBytes(otherFile);
        RawBlock[] blocks = [StoreRig.Block(0, 400_000), StoreRig.Block(400_000, 100), StoreRig.Block(400_100, 100)];
        var said = new List<string>();
        string folder;
        using (var store = Store.Open(lab.Data))
        {
            store.RescueWhenDisplaced(said.Add);
            using var writer = store.Recordings.Begin(StoreRig.Setup, new("port", default), new());
            foreach (var block in blocks[..2])
            {
                writer.Append(block);
                writer.Flush();
            }

            if (fault is "folder deleted" or "folder replaced")
                Directory.Delete(lab.Data, recursive: true);
            if (fault == "folder replaced")
                Directory.Move(lab.Folder["other"], lab.Data);
            else if (fault == "folder renamed")
                Directory.Move(lab.Data, lab.Folder["renamed"]);
            else if (fault == "file replaced")
                File.Move(otherFile, StoreFile, overwrite: true);
            else if (fault != "folder deleted")
                File.Delete(StoreFile + fault);
            writer.Append(blocks[2]);
            writer.Flush();
            folder = store.Folder;
            using (var visitor = Store.Open(folder))
                Assert.Empty(visitor.Recordings.Abandoned());
            writer.Finish();
        }

        Assert.Contains(folder, Assert.Single(said));
        using var saved = Store.Open(folder);
        StoreRig.AssertSame(blocks, saved.Recordings.Open(1).Read(SampleRange.All));
        Assert.Empty(new StoreCheck(saved, _ => { }).Run().Damage);
        if (fault.EndsWith("replaced", StringComparison.Ordinal))
        {
            Assert.Equal(theirs, File.ReadAllBytes(StoreFile));
            Assert.False(File.Exists(StoreFile + "-wal"));
        }
    }

    [SkippableFact]
    public void A_backup_that_is_copied_into_the_open_file_is_noticed_and_left_as_it_is()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux is watched for this.");
        lab.Import(Lab.OneCut.Csv());
        lab.Call("backup", lab.Folder["copy"]).Succeeded();
        var backup = File.ReadAllBytes(Path.Combine(lab.Folder["copy"], Store.FileName));
        using var dyno = lab.Run("--pace", "5");
        dyno.WaitFor("Cut 2");

        using (var file = File.OpenHandle(StoreFile, FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite))
            RandomAccess.Write(file, backup, 0);

        dyno.WaitFor("Restart Dyno");
        Assert.Equal(1, dyno.Terminate().Status);
        Assert.Equal(backup, File.ReadAllBytes(StoreFile));
        lab.Call("check").Succeeded();
    }

    [SkippableFact]
    public async Task A_run_whose_folder_is_deleted_says_where_its_data_is_and_records_on()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), OnlyLinux);
        using var dyno = lab.Run("--pace", "5");
        dyno.WaitFor("Cut 1");

        Directory.Move(lab.Data, lab.Folder["bin"]);
        Directory.Delete(lab.Folder["bin"], recursive: true);

        dyno.WaitFor("the whole store is now in");
        using var http = new HttpClient();
        var url = Regex.Match(dyno.Output + dyno.Error, @"http://127\.0\.0\.1:\d+").Value;
        var status = (await http.GetFromJsonAsync<JsonElement>(url + "/api/status")).GetProperty("store");
        var folder = status.GetProperty("folder").GetString()!;
        Assert.Contains(folder, status.GetProperty("displaced").GetString());
        dyno.WaitFor("Cut 2");
        DynoProcess.Call("run", "--urls", "http://127.0.0.1:0", "--data", folder).Refused("Another dyno run");
        dyno.Terminate().Succeeded();
        Assert.True(DynoProcess.Call("check", "--data", folder, "--json").Json.GetProperty("cuts").GetInt32() >= 2);
        Assert.Contains("deleted or moved", File.ReadAllText(Path.Combine(folder, "logs", "run.log")));
        Assert.Contains(folder, lab.Call("cuts").Error);
    }
}
