using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Tests.Cuts.Generated;

namespace Dyno.Tests.Cuts;

/// <summary>What must not change the cuts that are found, and how soon they are.</summary>
public sealed class DetectionPropertyTests
{
    private const int Recordings = 60;

    [Theory]
    [InlineData(0.001)]
    [InlineData(4096)]
    [InlineData(-1)]
    public void The_unit_and_the_sign_change_only_the_forces(double factor) =>
        ForEach(
            recording => !recording.Faults.Contains("wrap"),
            recording => Difference(Cuts(recording), Cuts(recording.Changed(value => value * factor)), factor)
        );

    /// <summary>Without air on both sides, the distance from 0 is evidence of which level is the air.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(-50)]
    public void An_offset_changes_nothing_where_air_lies_on_both_sides(double timesForce) =>
        ForEach(
            recording =>
                recording.Shape is not (Shape.BeginsInCut or Shape.EndsInCut or Shape.AllCut)
                && !recording.Faults.Intersect(["wrap", "tare under load"]).Any(),
            recording =>
            {
                var offsetN = timesForce * Math.Abs(recording.Cuts[0].MeanN ?? 100);
                return Difference(Cuts(recording), Cuts(recording.Changed(value => value + offsetN)));
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    public void The_size_of_the_blocks_changes_nothing(int blockSize) =>
        ForEach(_ => true, recording => Difference(Cuts(recording), Signal.CutsOf(recording.Events(blockSize))));

    [Fact]
    public void A_watched_recording_ends_with_the_same_verdicts_as_a_file() =>
        ForEach(
            _ => true,
            recording =>
            {
                var file = LastWord(Verdicts(recording, isWatched: false));
                var live = LastWord(Verdicts(recording, isWatched: true));
                return file == live ? null : $"file {file}, live {live}";
            }
        );

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 6)]
    public void A_cut_is_published_soon_after_its_end(bool isClean, double withinS) =>
        ForEach(
            recording => isClean == (recording is { Faults.Count: 0, Shape: Shape.Plain or Shape.Taper }),
            recording =>
            {
                var verdicts = Verdicts(recording, isWatched: true);
                foreach (var cut in Final(verdicts, verdict => verdict.Cuts, cut => cut.Range.First))
                {
                    var toldS = FirstToldS(verdicts, cut);

                    var endS = recording.Time[Math.Min(cut.Range.End, recording.Time.Length) - 1];
                    if (toldS - endS > withinS)
                        return Invariant($"the cut that ends at {endS:0.00} s came at {toldS:0.00} s");
                }

                return null;
            }
        );

    [Fact]
    public void Sparing_surveys_in_a_steady_cut_delays_no_cut() =>
        ForEach(
            recording => recording.Cuts.Any(cut => cut.EndS - cut.StartS > 5),
            recording =>
            {
                var all = Verdicts(recording, isWatched: true, spares: false);
                var spared = Verdicts(recording, isWatched: true);
                var late = Final(all, verdict => verdict.Cuts, cut => cut.Range.First)
                    .Where(cut => FirstToldS(spared, cut) > FirstToldS(all, cut));
                return late.Select(cut => Invariant($"{FirstToldS(spared, cut)} s for {FirstToldS(all, cut)} s"))
                    .FirstOrDefault();
            }
        );

    [Fact]
    public void Zero_pressed_under_load_harms_no_result() =>
        ForEach(
            recording => recording.Shape is Shape.Plain or Shape.FeedSteps or Shape.Pecks or Shape.LightAfterHeavy,
            recording =>
            {
                var pressedS = (recording.Cuts[0].StartS + recording.Cuts[0].EndS) / 2;
                var pressed = Signal.CutsOf(recording.Events(), null, (pressedS, new Mark(MarkKind.Zero)));
                return Difference(Cuts(recording), pressed);
            }
        );

    /// <summary>Reports all the recordings for which the check names a fault.</summary>
    private static void ForEach(Func<GeneratedRecording, bool> condition, Func<GeneratedRecording, string?> check)
    {
        var faults = GeneratedSource
            .First(Recordings, recording => recording.Time.Length < 30_000 && condition(recording))
            .Select(recording => check(recording) is { } fault ? $"{recording.Description}: {fault}" : null)
            .OfType<string>()
            .ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static IReadOnlyList<Cut> Cuts(GeneratedRecording recording) => Signal.CutsOf(recording.Events());

    private static string? Difference(IReadOnlyList<Cut> expected, IReadOnlyList<Cut> actual, double factor = 1)
    {
        if (expected.Count != actual.Count)
            return Invariant($"{actual.Count} cuts for {expected.Count}");
        foreach (var (one, other) in expected.Zip(actual))
        {
            if (one.Span.Range != other.Span.Range)
                return Invariant($"{other.StartS} to {other.EndS} s for {one.StartS} to {one.EndS} s");
            var meanN = one.Forces["fc"].MeanN * factor;
            if (Math.Abs(other.Forces["fc"].MeanN - meanN) > 1e-6 * Math.Abs(meanN))
            {
                return Invariant(
                    $"{other.Forces["fc"].MeanN} N for {meanN} N: {other.Forces["fc"]}, {one.Forces["fc"]}"
                );
            }
        }

        return null;
    }

    private static double FirstToldS(List<(double TimeS, Verdict Verdict)> verdicts, CutSpan cut)
    {
        var middle = (cut.Range.First + cut.Range.End) / 2;
        return verdicts
            .First(each => each.Verdict.Cuts.Any(other => other.Range.First <= middle && middle < other.Range.End))
            .TimeS;
    }

    /// <summary>Each with the time of the newest sample when it was made. Blocks last 50 ms, as from a port.</summary>
    private static List<(double TimeS, Verdict Verdict)> Verdicts(
        GeneratedRecording recording,
        bool isWatched,
        bool spares = true
    )
    {
        var blockSize = isWatched ? (int)Math.Ceiling(recording.RateHz / 20) : 4096;
        var blocks = recording.Events().Through(new Timebase(new(), new SampleTally())).Through(new Calibrator());
        var verdicts = new List<(double, Verdict)>();
        CutFinder? finder = null;
        var nowS = 0.0;
        void Note(DetectorReport report) => verdicts.AddRange(report.Verdicts.Select(verdict => (nowS, verdict)));
        foreach (var block in blocks)
        {
            finder ??= new CutFinder(block.Setup) { IsWatched = isWatched, SparesSurveys = spares };
            for (var at = 0; at < block.Count; at += blockSize)
            {
                var part = block.Slice(at, Math.Min(block.Count, at + blockSize));
                nowS = part.Time[^1];
                finder.Push(part, Note);
            }
        }

        finder!.Complete(Note);
        return verdicts;
    }

    private static List<T> Final<T>(
        List<(double TimeS, Verdict Verdict)> verdicts,
        Func<Verdict, IEnumerable<T>> items,
        Func<T, long> sampleOf
    )
    {
        var known = new List<T>();
        foreach (var (_, verdict) in verdicts)
        {
            known.RemoveAll(item => sampleOf(item) >= verdict.From);
            known.AddRange(items(verdict));
        }

        return known;
    }

    private static string LastWord(List<(double TimeS, Verdict Verdict)> verdicts)
    {
        var cuts = Final(verdicts, verdict => verdict.Cuts, cut => cut.Range.First)
            .Select(cut => Invariant($"cut {cut.Range.First}-{cut.Range.End} {cut.ZeroInDoubt}"));
        var doubts = Final(verdicts, verdict => verdict.Doubtful, doubt => doubt.FirstSample)
            .Select(doubt => Invariant($"{doubt.Code} {doubt.FirstSample}-{doubt.EndSample}"));
        var zeros = Final(verdicts, verdict => verdict.Zeros, zero => zero.Sample)
            .Select(zero => Invariant($"zero {zero.Sample} {zero.LevelN[0]}"));
        return string.Join("; ", [.. cuts, .. doubts, .. zeros]);
    }
}
