using CsCheck;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Cuts;
using Dyno.Application.Recordings;
using Dyno.Storage;
using Dyno.Tests.Storage;
using static Dyno.Tests.Verdicts.Judged;

namespace Dyno.Tests.Verdicts;

public sealed class VerdictStoreTests : IDisposable
{
    private readonly StoreRig rig = new();
    private readonly Judged judged;

    public VerdictStoreTests() => judged = new Judged(Store);

    private Store Store => rig.Store;

    public void Dispose()
    {
        judged.Dispose();
        rig.Dispose();
    }

    [Fact]
    public void A_revised_cut_keeps_its_number_and_a_withdrawn_one_goes()
    {
        judged.Keep(0, 0, Zero(1, 107), Span(3, 6), Span(9, 10));
        AssertCuts((1, 400), (2, -100));

        judged.Keep(0, 0, Zero(1), Span(3, 7), Zero(10), Span(12, 16));

        AssertCuts((1, 500), (3, 800));
        Assert.Equal(7000, Store.Cuts.Get(1).EndSample);
        Assert.Equal(CutOrigin.Detected, Store.Cuts.Get(1).Origin);
    }

    [Fact]
    public void Only_the_cuts_whose_span_or_zero_has_changed_are_analysed_again()
    {
        judged.Keep(0, 0, Zero(1), Span(3, 7), Zero(10), Span(12, 16), Zero(19, 50));

        // The first cut's samples are gone, so reading them would fail.
        rig.Change("DELETE FROM chunks WHERE first_sample = 0");
        var changes = judged.Keep(0, 0, Zero(1), Span(3, 7), Zero(10), Span(12, 16), Zero(19));

        Assert.Equal(2, Assert.Single(changes).New!.Id);
        AssertCuts((1, 500), (2, 800));
    }

    [Fact]
    public void A_final_cut_follows_the_zero_after_it_and_so_do_the_plots()
    {
        judged.Keep(0, 8, Zero(1), Span(3, 7), Zero(9, 207));
        judged.Recording.UpdateLevels(30 * RateHz);
        Assert.Equal(400, Store.Cuts.Get(1).Results.CuttingForceN!.Value, 5.0);

        judged.Keep(8, 30, Zero(9));

        AssertCuts((1, 500));
        Assert.Equal(500, judged.Recording.Plot(new TimeWindow(4, 6), 1).Columns[0]!.Mean[0]!.Value, 1.0);
    }

    [Fact]
    public void A_cut_that_a_person_touched_stays_where_it_is_and_takes_the_new_zero()
    {
        judged.Keep(0, 0, Zero(1, 107), Span(3, 7), Span(12, 16));
        Note(1);
        Note(2);

        judged.Keep(0, 30, Zero(1), Span(2, 5), Span(5, 8), Load(13, 14), Load(18, 19), Span(22, 26));

        AssertCuts((1, 500), (2, 800), (3, 300));
        var cut = Store.Cuts.Get(1);
        Assert.Equal((3000, 7000, "seen", CutOrigin.Edited), (cut.FirstSample, cut.EndSample, cut.Notes, cut.Origin));
        Assert.Equal([Load(18, 19)], Store.GetRecording(1).Doubtful);
    }

    [Fact]
    public void Doubtful_loads_are_replaced_until_they_are_final_and_go_with_their_recording()
    {
        judged.Keep(0, 10, Zero(1), Load(3, 7), Load(12, 16));
        judged.Keep(10, 30, Span(12, 16), Load(22, 26));
        judged.Writer.Finish();
        judged.Dispose();

        Assert.Equal([Load(3, 7), Load(22, 26)], Store.GetRecording(1).Doubtful);
        Store.DeleteRecording(1);
        Assert.Equal(0, rig.Count("doubtful_loads"));
    }

    [Fact]
    public void After_a_crash_the_stored_cuts_stay_even_if_not_final_and_only_the_rest_is_judged()
    {
        judged.Keep(0, 11, Zero(1), Span(3.5, 7), Zero(9), Zero(10), Span(12, 15.5), Zero(18), Load(22, 26));
        var stored = Store.Cuts.List().Select(cut => (cut.Revision, cut.EndS)).ToList();
        judged.Dispose();

        Assert.Single(Store.Recover());

        AssertCuts((1, 500), (2, 800), (3, 300));
        Assert.Equal(stored, Store.Cuts.List().Take(2).Select(cut => (cut.Revision, cut.EndS)));
        Assert.Equal([false, false, true], Store.Cuts.List().Select(cut => cut.Span.Recovered));
        Assert.Empty(Store.GetRecording(1).Doubtful);
    }

    [Fact]
    public void After_a_crash_the_cuts_of_another_detector_are_only_added_to()
    {
        judged.Keep(0, 0, Zero(1, 107), Span(3.5, 7), Span(18, 19));
        judged.Dispose();
        rig.Change("UPDATE recordings SET detector = 'first-sight-1'");

        Store.Recover();

        AssertCuts((1, 400), (2, -100), (3, 800), (4, 300));
    }

    [Fact]
    public void A_new_analysis_moves_detected_cuts_but_not_edited_ones_and_names_its_detector()
    {
        judged.Keep(0, 30, Zero(1, 107), Span(4, 6), Span(13, 15), Span(18, 19), Load(22, 26));
        judged.Writer.Finish();
        judged.Dispose();
        Note(1);
        rig.Change("UPDATE recordings SET detector = 'first-sight-1'");

        Store.EditRecording(1, new RecordingEdit(Store.SetupOf(1).Settings) { Force = true }, _ => { });
        var cuts = Store.CutsInTimeOrder(1);

        AssertCuts((1, 500), (2, 800), (4, 300));
        Assert.Equal([4, 12, 22], cuts.Select(cut => Math.Round(cut.StartS)));
        Assert.Equal(CutFinder.Name, Store.GetRecording(1).Detector);
        Assert.Empty(Store.GetRecording(1).Doubtful);
    }

    [Fact]
    public void Whatever_was_said_before_a_store_and_a_spool_end_with_what_the_final_verdicts_say()
    {
        object[] truth = [Zero(1), Span(3, 7), Zero(9), Span(12, 16), Zero(19), Span(22, 26), Zero(28)];
        double[] finals = [0, 8, 20, 30];
        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                var verdicts = new List<Verdict>();
                foreach (var (fromS, finalS) in finals.Zip(finals[1..]))
                {
                    verdicts.Add(Says(fromS, fromS, Guesses(random, fromS)));
                    var sure = truth.Where(finding => StartS(finding) >= fromS && StartS(finding) < finalS);
                    verdicts.Add(Says(fromS, finalS, [.. sure, .. Guesses(random, finalS)]));
                }

                foreach (var cuts in new[] { Followed(verdicts, stored: true), Followed(verdicts, stored: false) })
                {
                    Assert.Equal([3000, 12_000, 22_000], cuts.Select(cut => cut.FirstSample));
                    Assert.Equal([500, 800, 300], cuts.Select(cut => Math.Round(cut.Results.CuttingForceN!.Value)));
                }
            },
            count: 12
        );
    }

    private static double StartS(object finding) =>
        finding is ZeroPoint zero ? zero.TimeS : ((CutSpan)finding).Range.First / (double)RateHz;

    private static object[] Guesses(Random random, double fromS)
    {
        var guesses = new List<object>();
        for (var atS = fromS + 0.5; atS < 25; atS += 4.5)
        {
            if (random.Next(2) == 0)
                guesses.Add(Zero(atS, random.Next(100)));
            if (random.Next(2) == 0)
                guesses.Add(Span(atS + random.NextDouble(), atS + 2 + 2 * random.NextDouble()));
        }

        return [.. guesses];
    }

    private List<Cut> Followed(List<Verdict> verdicts, bool stored)
    {
        var cuts = new Dictionary<long, Cut>();
        void Follow(CutChange change)
        {
            cuts.Remove(change.Old?.Id ?? 0);
            if (change.New is { } cut)
                cuts.Add(cut.Id, cut);
        }

        var blocks = Blocks();
        using IRecordingSink sink = stored
            ? new StoreSink(Store, blocks[0].Setup, new("port", default), new(), Follow)
            : new SpoolSink(blocks[0].Setup, new(), Follow, isWatched: true);
        blocks.ForEach(sink.Append);
        verdicts.ForEach(sink.Note);
        sink.Finish();
        return [.. cuts.Values.OrderBy(cut => cut.FirstSample)];
    }

    private void Note(long cut) =>
        Store.EditCut(cut, new CutEdit { Details = new Dictionary<string, string?> { ["notes"] = "seen" } });

    private void AssertCuts(params (long Id, double FcN)[] expected) =>
        Assert.Equal(expected, Store.Cuts.List().Select(cut => (cut.Id, Math.Round(cut.Results.CuttingForceN!.Value))));
}
