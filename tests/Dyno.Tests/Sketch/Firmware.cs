using System.Diagnostics;

namespace Dyno.Tests.Sketch;

/// <summary>The sketch that <c>dyno example</c> writes, compiled as it is and for three cells, and the board.</summary>
public sealed class Firmware : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Lazy<string> built;

    public Firmware() => built = new(Build);

    internal ProcessStartInfo Board(double[] ratesHz)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "simavr and pseudo-terminals need Linux.");
        var elf = folder[ratesHz.Length == 2 ? "two.elf" : "three.elf"];
        return new(built.Value, [elf, .. ratesHz.Select(rate => Invariant($"{rate}"))]);
    }

    public void Dispose() => folder.Dispose();

    private string Build()
    {
        DynoProcess.Call("example", "hx711", "-o", folder["two.ino"]).Succeeded();
        var sketch = File.ReadAllText(folder["two.ino"]);
        folder.Write("three.ino", sketch.Replace("CELLS = 2;", "CELLS = 3;", StringComparison.Ordinal));
        var start = new ProcessStartInfo("sh", [Checkout.File("tests/Dyno.Tests/Sketch/build"), folder.Path])
        {
            RedirectStandardError = true,
        };
        using var compiler = Process.Start(start)!;
        var errors = compiler.StandardError.ReadToEnd();
        compiler.WaitForExit();
        Assert.True(compiler.ExitCode == 0, $"The build failed; scripts/test installs its tools. {errors}");
        return folder["board"];
    }
}
