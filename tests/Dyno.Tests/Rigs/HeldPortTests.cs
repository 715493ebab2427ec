using Dyno.Acquisition.Ports;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Rigs;

public sealed class HeldPortTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task A_port_that_a_running_dyno_holds_is_refused_under_any_name_until_that_dyno_is_gone()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        using var cell = new WeighedCell();
        var link = File.CreateSymbolicLink(store.Files["amplifier"], cell.Port).FullName;
        var folder = Directory.CreateSymbolicLink(store.Files["ports"], Path.GetDirectoryName(cell.Port)!).FullName;
        using var dyno = new RunningDyno(store.Start("run", "--port", cell.Port));
        var before = await dyno.Until("/api/status", status => status.Number("samples") > 0);
        string[] words = [Invariant($"process {dyno.Process.Id}"), store.Data, "Rig page"];

        foreach (var name in new[] { cell.Port, link, Path.Combine(folder, Path.GetFileName(cell.Port)) })
        {
            DynoProcess
                .Call("calibrate", "--port", name, "--data", store.Files["other"], "-o", store.Files["rig.jsonc"])
                .Refused(words);
            DynoProcess.Call("probe", "--port", name).Refused(words);
        }

        var after = await dyno.Until("/api/status", now => now.Number("samples") > before.Number("samples") + 200);
        Assert.Equal(0, after.Number("lost_samples"));
        dyno.Process.Kill();
        Assert.Null(Record.Exception(() => PortClaim.RequireFree(link)));
    }
}
