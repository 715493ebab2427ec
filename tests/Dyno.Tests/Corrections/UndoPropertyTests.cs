using System.Text.Json;
using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Application.Recordings;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Tests.Influx;
using Dyno.Tests.Verdicts;

namespace Dyno.Tests.Corrections;

public sealed class UndoPropertyTests
{
    [Fact]
    public void Random_corrections_keep_the_plots_true_and_undoing_them_all_gives_the_same_results_and_exports()
    {
        var signal = Judged.ThreeCuts with { RateHz = 200, Zero = t => 7 + 0.2 * t };
        using var lab = Bench.With(signal, "--rake", "6", "--uncut", "0.2", "--speed", "100");
        using var store = Store.Open(lab.Data);
        var before = Contents(lab, store);
        var made = 0;

        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                for (var i = 0; i < 12; i++)
                {
                    TryCorrection(store, random);
                    AssertPlotShowsSamples(store);
                }

                while (store.UndoLast() is not null)
                    made++;
                AssertPlotShowsSamples(store);
                Assert.Equal(before, Contents(lab, store));
            },
            count: 15
        );

        Assert.InRange(made, 90, 180);
    }

    /// <summary>All but the revisions, which an undo counts up.</summary>
    private static string[] Contents(Lab lab, Store store) =>
        [
            .. store.Cuts.List().Select(cut => JsonSerializer.Serialize(cut with { Revision = 0 }, DynoJson.Options)),
            JsonSerializer.Serialize(store.GetRecording(1), DynoJson.Options),
            JsonSerializer.Serialize(store.SetupOf(1).Settings, DynoJson.Options),
            .. store.Overruled.Of(1).Select(range => range.ToString()),
            .. lab.Export("--recording", "1").Select(row => string.Join(',', row)),
        ];

    private static void AssertPlotShowsSamples(Store store)
    {
        var recording = new AnalysedRecording(store, 1);
        var plot = recording.Plot(new TimeWindow(0, store.GetRecording(1).DurationS), 1);
        var blocks = recording.Results(SampleRange.All).ToList();
        for (var i = 0; i < plot.Columns.Length; i++)
        {
            var values = blocks.SelectMany(block => block.Columns[i] ?? []).Where(double.IsFinite);
            Assert.Equal(values.DefaultIfEmpty().Average(), plot.Columns[i]?.Mean[0] ?? 0, 0.01);
        }
    }

    private static void TryCorrection(Store store, Random random)
    {
        try
        {
            Correct(store, random);
        }
        catch (InputException)
        {
            // Random spans often overlap a cut. A refusal must leave nothing behind, which the comparison shows.
        }
    }

    private static void Correct(Store store, Random random)
    {
        var cuts = store.CutsInTimeOrder(1);
        var lengthS = store.GetRecording(1).DurationS;
        TimeWindow Within(double fromS, double toS)
        {
            var startS = fromS + (toS - fromS) * 0.6 * random.NextDouble();
            return new TimeWindow(startS, startS + (toS - fromS) * 0.4);
        }

        var atS = 0.9 * lengthS * random.NextDouble();
        var anywhere = Within(atS, atS + 0.1 * lengthS);
        if (cuts.Count == 0 || random.Next(6) == 0)
        {
            store.AddCut(1, anywhere);
            return;
        }

        var at = random.Next(cuts.Count);
        var cut = cuts[at];
        var own = new RecordingEdit(store.SetupOf(1).Settings) { Force = true };
        void Edit(CutEdit edit) => store.EditCut(cut.Id, edit);
        void Reanalyse(RecordingEdit edit) => store.EditRecording(1, edit, _ => { });
        Dictionary<string, string?> Typed(string name) => new() { [name] = Invariant($"0.{random.Next(3, 9)}") };
        Action[] corrections =
        [
            () => store.SplitCut(cut.Id, Within(cut.StartS, cut.EndS).ToS),
            () => store.MergeCuts([.. cuts.Skip(at).Take(2).Select(each => each.Id)]),
            () => store.DeleteCuts([cut.Id]),
            () => Edit(new() { Span = new(Within(cut.StartS - 2, cut.EndS + 2)) }),
            () => Edit(new() { Window = new(Within(cut.StartS, cut.EndS)) }),
            () => Edit(new() { ZeroSpan = new(anywhere) }),
            () => Edit(new() { Span = new(null), ZeroSpan = new(null) }),
            () => Edit(new() { Dismiss = cut.Flags, Details = Typed("notes") }),
            () => Edit(new() { Details = Typed("width") }),
            () => store.EditCuts([.. cuts.Select(each => (each.Id, new CutEdit { Details = Typed("chip") }))]),
            () => Reanalyse(own with { RateHz = random.Next(100, 400) }),
            () => Reanalyse(own with { Settings = own.Settings with { ThresholdN = random.Next(100, 900) } }),
            () => Reanalyse(own with { Settings = own.Settings with { LowpassHz = 20 }, Details = Typed("rake") }),
            () => Reanalyse(own.WithGains(new Dictionary<string, double> { ["fc"] = 2 }, store.SetupOf(1).Columns)),
        ];
        corrections[random.Next(corrections.Length)]();
    }
}
