namespace Dyno.Tests.Install;

public sealed class ExampleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_example_file_of_the_checkout_is_listed_and_written_byte_for_byte()
    {
        var originals = Directory
            .GetFiles(Checkout.File("config"))
            .Concat(Directory.GetFiles(Checkout.File("samples"), "*.csv"));
        var listed = DynoProcess
            .Call("example", "--json")
            .Json.EnumerateArray()
            .ToDictionary(
                example => example.GetProperty("file").GetString()!,
                example => example.GetProperty("name").GetString()!
            );

        Assert.All(originals, original =>
        {
            var file = Path.GetFileName(original);
            DynoProcess.Call("example", listed[file], "-o", folder[file]).Succeeded();
            Assert.Equal(File.ReadAllBytes(original), File.ReadAllBytes(folder[file]));
        });
    }

    [Fact]
    public void An_example_never_replaces_a_rig_file_unasked()
    {
        var mine = folder.Write("rig.jsonc", "{}");
        DynoProcess.Call("example", "rig", "-o", mine).Refused("--force");
        Assert.Equal("{}", File.ReadAllText(mine));
    }

    [Fact]
    public void A_misspelt_example_is_refused_with_the_nearest() =>
        DynoProcess.Call("example", "modbuss").Refused("modbus?");
}
