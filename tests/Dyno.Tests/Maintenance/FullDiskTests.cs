using System.Diagnostics;
using Dyno.Storage;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Maintenance;

/// <summary>On a small file system of the test's own, where mounting one is allowed.</summary>
public sealed class FullDiskTests : IDisposable
{
    private static readonly string MostlyIdle = new Signal(640, t => 500 * Signal.Pass(t, 10, 15)).Csv();

    private readonly Lab lab = new();
    private readonly bool mounted;

    public FullDiskTests()
    {
        Directory.CreateDirectory(lab.Data);
        mounted = OperatingSystem.IsLinux() && Run("mount", "-t", "tmpfs", "-o", "size=24m", "tmpfs", lab.Data);
    }

    private long FreeBytes => new DriveInfo(lab.Data).AvailableFreeSpace;

    public void Dispose()
    {
        if (mounted)
            Run("umount", lab.Data);
        lab.Dispose();
    }

    [SkippableTheory]
    [InlineData(100_000)]
    [InlineData(2_500_000)]
    public void An_import_that_fills_the_disk_gives_its_room_back_while_the_store_stays_open(long room)
    {
        Skip.IfNot(mounted, "A tmpfs cannot be mounted here.");
        lab.Import(Lab.OneCut.Csv());
        using var other = Store.Open(lab.Data);
        var size = Size(Store.FileName);
        Fill(room);

        var import = lab.Call("import", lab.Folder.Write("long.csv", MostlyIdle));

        Assert.Contains("is full", import.Error);
        Assert.Equal(size, Size(Store.FileName));
        Assert.Equal(0, Size(Store.FileName + "-wal"));
        Assert.InRange(FreeBytes, room - 70_000, room + 70_000);
        Assert.Equal(1, lab.Call("check", "--json").Json.GetProperty("recordings").GetInt32());
    }

    [SkippableTheory]
    [InlineData("prune --force")]
    [InlineData("recordings delete 1 --force")]
    public void Space_is_freed_on_a_disk_without_a_byte_left(string command)
    {
        Skip.IfNot(mounted, "A tmpfs cannot be mounted here.");
        lab.Import(MostlyIdle);
        var size = Size(Store.FileName);
        Fill(0);
        lab.Call("cuts").Succeeded();
        Fill(0);

        lab.Call(command.Split(' ')).Succeeded();

        Assert.InRange(FreeBytes, size / 2, size);
        lab.Call("check").Succeeded();
    }

    [SkippableFact]
    public void The_recording_that_filled_the_disk_can_be_pruned()
    {
        Skip.IfNot(mounted, "A tmpfs cannot be mounted here.");
        lab.Import(MostlyIdle);
        using (var dyno = lab.Run("--pace", "max", "--rate", "5000"))
        {
            dyno.WaitFor("is full");
            dyno.Kill();
        }

        Fill(0);

        var pruned = lab.Call("prune", "--force", "--json").Json;

        Assert.True(FreeBytes > pruned.GetProperty("bytes").GetInt64() / 2);
        Assert.DoesNotContain("still being written", pruned.GetRawText());
        lab.Call("check").Succeeded();
    }

    private static bool Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    private long Size(string name) => new FileInfo(Path.Combine(lab.Data, name)).Length;

    private void Fill(long room) =>
        File.WriteAllBytes(Path.Combine(lab.Data, Path.GetRandomFileName()), new byte[FreeBytes - room]);
}
