using System.Text.Json;
using Dyno.Tests.Api;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;
using Dyno.Tests.Verdicts;

namespace Dyno.Tests.Corrections;

/// <summary>Short ways to work a store through the command, and to read what it then holds.</summary>
internal static class Bench
{
    /// <summary>Imports <see cref="Judged.ThreeCuts"/>, or another signal.</summary>
    public static Lab With(Signal? signal = null, params string[] options)
    {
        var lab = new Lab();
        lab.Import((signal ?? Judged.ThreeCuts).Csv(), options);
        return lab;
    }

    public static Outcome Try(this Lab lab, string command) => lab.Call(command.Split(' '));

    public static JsonElement Do(this Lab lab, string command) => lab.Try(command + " --json").Json;

    public static double Fc(this JsonElement cut) => cut.Number("results.cutting_force_n");

    /// <summary>Each cut's number, its edges to the second, and Fc to the newton.</summary>
    public static string Outline(this Lab lab) =>
        string.Join(", ", lab.Do("cuts").EnumerateArray().OrderBy(cut => cut.Number("start_s")).Select(Outline));

    /// <summary>The mean of the exported Fc over a stretch of the first recording.</summary>
    public static double ExportedFc(this Lab lab, double fromS, double toS) =>
        lab.Export("--recording", "1")
            .Select(row => Array.ConvertAll(row[..2], cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Where(row => row[0] >= fromS && row[0] < toS)
            .Average(row => row[1]);

    private static string Outline(JsonElement cut) =>
        Invariant($"{cut.Number("id")}: {cut.Number("start_s"):0}-{cut.Number("end_s"):0} {cut.Fc():0}");
}
