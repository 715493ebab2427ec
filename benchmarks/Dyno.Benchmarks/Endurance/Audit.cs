using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Benchmarks.Endurance;

/// <summary>Holds the store against what was played, sample by sample and cut by cut.</summary>
internal sealed class Audit(Store store, IReadOnlyList<SampleRange> lives, IReadOnlyList<SampleRange> spoiled)
{
    private const double ForceToleranceN = 0.5;

    /// <summary>The air that a cut needs on each side for its zero, in samples.</summary>
    private const int Air = 3 * Shift.RateHz;

    private readonly List<(SampleRange Span, Cut Cut)> cuts = [];
    private readonly List<GapCause> causes = [];

    public List<string> Faults { get; } = [];

    public long Stored { get; private set; }

    public long CountedLost { get; private set; }

    /// <summary>For each kill, the samples just before it that were not yet stored.</summary>
    public List<long> Tails { get; } = [];

    public int StoredCuts => cuts.Count;

    public int WholeCuts { get; private set; }

    public int KilledCuts { get; private set; }

    public double WorstForceN { get; private set; }

    public int Gaps(GapCause cause) => causes.Count(found => found == cause);

    public void Run()
    {
        var recordings = store.Recordings.List().OrderBy(recording => recording.Id).ToList();
        Expect(recordings.Count == lives.Count, $"{lives.Count} runs left {recordings.Count} recordings.");
        foreach (var (recording, life) in recordings.Zip(lives))
            CheckRecording(recording, life);
        for (var cut = 0L; cut * Shift.Period < lives[^1].End; cut++)
            CheckCut(cut);
    }

    public void Expect(bool holds, FormattableString fault)
    {
        if (!holds)
            Faults.Add(Invariant(fault));
    }

    private void CheckRecording(RecordingInfo recording, SampleRange life)
    {
        long NumberAt(double timeS) => life.First + (long)Math.Round((timeS - recording.StartS) * Shift.RateHz);
        var next = life.First;
        var stored = 0L;
        var lost = 0L;
        var wrong = 0L;
        foreach (var block in store.Recordings.Open(recording.Id).Read(SampleRange.All))
        {
            var missing = new SampleRange(next, NumberAt(block.Time[0]));
            var counted = block.GapBefore?.LostSamples ?? 0;
            Expect(missing.End - missing.First == counted, $"{missing} is missing, but {counted} are counted as lost.");
            Expect(
                !missing.Without(spoiled).Any(),
                $"{missing} is lost ({block.GapBefore?.Cause}), but was sent unspoiled."
            );
            if (block.GapBefore is { } gap)
                causes.Add(gap.Cause);
            next = missing.End;
            for (var i = 0; i < block.Count; i++, next++)
            {
                var (fc, ft) = Shift.Reading(next);
                if (NumberAt(block.Time[i]) != next || block.Channels[0][i] != fc || block.Channels[1][i] != ft)
                    wrong++;
            }

            stored = stored + block.Count;
            lost = lost + counted;
        }

        var killed = life != lives[^1];
        var tail = life.End - next;
        Expect(wrong == 0, $"Recording {recording.Id} holds {wrong} samples with a wrong time or value.");
        Expect(
            (recording.Samples, recording.LostSamples) == (stored, lost),
            $"The totals of recording {recording.Id} are wrong."
        );
        Expect(
            tail >= 0 && tail <= (killed ? Shift.RateHz : 0),
            $"Recording {recording.Id} lacks its last {tail} samples."
        );
        Expect(
            stored + lost + tail == life.Count,
            $"Recording {recording.Id} was sent {life.Count} samples, but accounts for {stored + lost + tail}."
        );
        Stored = Stored + stored;
        CountedLost = CountedLost + lost;
        if (killed)
            Tails.Add(tail);
        cuts.AddRange(
            store
                .Cuts.List(recording.Id)
                .Select(cut => (new SampleRange(NumberAt(cut.StartS), NumberAt(cut.EndS)), cut))
        );
    }

    /// <summary>
    /// A cut that a kill or the shift's end has touched may come in pieces, and each must be right or flagged.
    /// </summary>
    private void CheckCut(long number)
    {
        var span = new SampleRange(number * Shift.Period + Shift.CutStart, number * Shift.Period + Shift.CutEnd);
        var found = cuts.FindAll(cut => cut.Span.First / Shift.Period == number);
        var (fc, ft) = Shift.ForcesOf(number);
        double Error(Cut cut) =>
            Math.Max(
                Math.Abs(cut.Results.CuttingForceN - fc ?? double.NaN),
                Math.Abs(cut.Results.ThrustForceN - ft ?? double.NaN)
            );
        var shown = string.Join(
            "; ",
            found.Select(piece =>
                Invariant(
                    $"{piece.Span} at {piece.Cut.Results.CuttingForceN:0.0} N [{string.Join(' ', piece.Cut.Flags)}]"
                )
            )
        );
        Expect(found.TrueForAll(piece => piece.Span.Overlap(span).Count > 0), $"A cut was found in the air: {shown}");
        if (span.First >= lives[^1].End)
            return;
        if (!lives.Any(life => life.Overlap(span.Widen(Air)) == span.Widen(Air)))
        {
            KilledCuts++;
            var sound =
                found.Count > 0
                && found.TrueForAll(piece => Error(piece.Cut) <= ForceToleranceN || WarnsOfZero(piece.Cut));
            Expect(sound, $"Cut {number} at {span}, of {fc} N and broken off, is stored as: {shown}");
            return;
        }

        var hasGap = spoiled.Any(range => range.Overlap(span.Widen(-Shift.RateHz / 5)).Count > 0);
        var right =
            found is [var only]
            && Error(only.Cut) <= ForceToleranceN
            && (!hasGap || only.Cut.Flags.Contains(CutFlag.Gap));
        Expect(right, $"Cut {number} at {span}, of {fc} N, is stored as: {shown}");
        if (right)
        {
            WholeCuts = WholeCuts + 1;
            WorstForceN = Math.Max(WorstForceN, Error(found[0].Cut));
        }
    }

    private static bool WarnsOfZero(Cut cut) => cut.Flags.Intersect([CutFlag.NotZeroed, CutFlag.TooShort]).Any();
}
