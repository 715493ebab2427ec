using System.Text.Json;

namespace Dyno.Tests.Recordings;

/// <summary>A store of a test's own, and the commands on it.</summary>
internal sealed class StoreFolder : IDisposable
{
    public static string Sample { get; } = Checkout.File("samples/simulated-turning.csv");

    /// <summary>Tests run side by side, so each server takes a free port.</summary>
    public static string[] AnyPort { get; } = ["--urls", "http://127.0.0.1:0"];

    public TempFolder Files { get; } = new();

    public string Data => Files["store"];

    public JsonElement[] Recordings => [.. Call("recordings", "--json").Json.EnumerateArray()];

    public JsonElement[] Cuts => [.. Call("cuts", "--json").Json.EnumerateArray()];

    public static double Result(JsonElement cut, string key) => cut.GetProperty("results").GetProperty(key).GetDouble();

    public static long Count(JsonElement owner, string key) => owner.GetProperty(key).GetInt64();

    /// <summary>The rows below the header. An empty cell is NaN.</summary>
    public static double[][] Numbers(string csv) =>
        [
            .. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell =>
                        cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)
                    )
                ),
        ];

    public Outcome Call(params string[] args) => DynoProcess.Call([.. args, "--data", Data]);

    public DynoProcess Start(params string[] args) => DynoProcess.Start([.. args, "--data", Data, .. AnyPort]);

    /// <summary>The text of the file that a command writes.</summary>
    public string Written(params string[] args)
    {
        Call([.. args, "-o", Files["written"], "--force"]).Succeeded();
        return File.ReadAllText(Files["written"]);
    }

    /// <summary>
    /// One second of the textbook's cut: Fc 1559 N and Ft 1271 N at a rake of 10° and a shear angle of 25.4°.
    /// </summary>
    public void ImportTextbookCut(params string[] more)
    {
        var rows = Enumerable.Range(0, 100).Select(i => Invariant($"{i / 100.0},1559,1271\n"));
        var file = Files.Write("textbook.csv", "time,fc,ft\n" + string.Concat(rows));
        Call(["import", file, "--rake", "10", "--shear-angle", "25.4", "--speed", "100", .. more]).Succeeded();
    }

    public void Dispose() => Files.Dispose();
}
