using System.IO.Compression;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Sqlite;

namespace Dyno.Tests.Storage;

/// <summary>
/// Released/ holds a store of each version, never to be made again. Each is from
/// <c>dyno run --feed 0.2 --series A --notes "Ø 50, dry" --rate 200 --duration 8</c> and <c>dyno cuts edit 1 --chip
/// 0.4</c>.
/// </summary>
public sealed class ReleasedStoreTests
{
    /// <summary>The simulator's law: kc1.1 w t0^(1 − mc).</summary>
    private static readonly double TrueFcN = 1700 * 2 * Math.Pow(0.2, 0.75);

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, Schema.Version)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_store_of_every_version_opens_whole(int version)
    {
        using var folder = new TempFolder();
        var path = Checkout.File(Invariant($"tests/Dyno.Tests/Storage/Released/version-{version}.db.gz"));
        using (var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress))
        using (var file = File.Create(folder[Store.FileName]))
            packed.CopyTo(file);

        Assert.Equal(
            8 * 200,
            DynoProcess.Call("check", "--data", folder.Path, "--json").Json.GetProperty("samples").GetInt64()
        );
        using var store = Store.Open(folder.Path);
        var cut = store.Cuts.Get(1);
        var recording = new AnalysedRecording(store, 1);
        Assert.Equal(("A", "Ø 50, dry", 0.4, true), (cut.Series, cut.Notes, cut.Conditions.ChipMm, cut.Simulated));
        Assert.Null(Assert.Single(store.Cuts.Earlier(1)).Cut.Conditions.ChipMm);
        Near.Equal(TrueFcN, cut.Results.CuttingForceN, 0.005);
        Near.Equal(TrueFcN, recording.Analyse(cut.Span).Results.CuttingForceN, 0.005);
        Near.Equal(TrueFcN, recording.Plot(new TimeWindow(0, 8), 3).Columns[0]!.Max.Max(), 0.1);
    }
}
