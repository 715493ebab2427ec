using Dyno.Application.Maintenance;
using Dyno.Storage;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Maintenance;

public sealed class BackupTests : IDisposable
{
    private readonly Lab lab = new();

    public BackupTests()
    {
        lab.Import(Lab.OneCut.Csv());
        lab.Call("backup", Copy).Succeeded();
    }

    private string Copy => lab.Folder["copy"];

    public void Dispose() => lab.Dispose();

    [Theory]
    [InlineData("cuts edit 1 --chip 0.4")]
    [InlineData("cuts delete 1")]
    [InlineData("recordings delete 1 --force")]
    [InlineData("run --pace max --duration 2 --urls http://127.0.0.1:0")]
    public void A_backup_never_replaces_its_store_after_a_change_but_is_itself_refreshed(string change)
    {
        lab.Call(change.Split(' ')).Succeeded();

        AssertRefused(Copy, lab.Data, "newer");

        lab.Call("backup", Copy, "--force").Succeeded();
    }

    [Fact]
    public void A_backup_that_was_corrected_is_kept_however_far_its_store_has_gone_on()
    {
        DynoProcess.Call("cuts", "edit", "1", "--chip", "0.3", "--data", Copy).Succeeded();
        lab.Call("cuts", "edit", "1", "--chip", "0.4").Succeeded();
        lab.Call("cuts", "edit", "1", "--chip", "0.5").Succeeded();

        AssertRefused(lab.Data, Copy, "newer");
    }

    [Fact]
    public void Another_labs_store_and_an_unknown_file_are_kept()
    {
        using var other = new Lab();
        other.Import(Lab.OneCut.Csv());
        other.Folder.Write(Store.FileName, "a thesis");

        AssertRefused(lab.Data, other.Data, "other recordings");
        AssertRefused(lab.Data, other.Folder.Path, "cannot read");
    }

    [SkippableFact]
    public void The_store_itself_is_refused_under_another_name()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need special rights.");
        File.CreateSymbolicLink(lab.Folder[Store.FileName], Path.Combine(lab.Data, Store.FileName));

        AssertRefused(lab.Data, lab.Folder.Path, "in use");
    }

    [Fact]
    public void A_stopped_backup_leaves_nothing_and_the_next_removes_the_draft_of_a_killed_one()
    {
        Assert.Throws<OperationCanceledException>(() =>
            StoreMaintenance.BackUp(lab.Data, lab.Folder["new"], false, _ => throw new OperationCanceledException())
        );
        Assert.False(Directory.Exists(lab.Folder["new"]));
        var draft = Directory.CreateDirectory(Path.Combine(Copy, "unfinished-backup-4711"));
        File.WriteAllText(Path.Combine(draft.FullName, Store.FileName), "half");

        lab.Call("backup", Copy, "--force").Succeeded();

        Assert.Equal([Store.FileName], Directory.GetFileSystemEntries(Copy).Select(Path.GetFileName));
    }

    private static void AssertRefused(string from, string to, string words)
    {
        var before = File.ReadAllBytes(Path.Combine(to, Store.FileName));
        DynoProcess.Call("backup", to, "--force", "--data", from).Refused(words);
        Assert.Equal(before, File.ReadAllBytes(Path.Combine(to, Store.FileName)));
    }
}
