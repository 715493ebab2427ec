using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Cuts;

/// <summary>Decides what a cut can give when some of its samples have Fc and lack another force.</summary>
internal static class MissingForces
{
    /// <summary>The outline of the complete samples or, if these are fewer than half, that of Fc alone.</summary>
    /// <exception cref="InputException">The span holds no samples.</exception>
    public static (CutOutline Outline, string? Note) Outline(CorrectedSignal signal, CutSpan span)
    {
        var outline = CutOutline.Find(signal, span);
        var complete = SamplesOf(outline);
        var others = signal.Setup.RequireForces().Components.Skip(1).Select(force => force.Symbol).ToList();
        if (outline is not null && (others.Count == 0 || complete >= span.Range.Count))
            return (outline, null);

        var alone = CutOutline.Of(signal with { Archive = new CuttingForceAlone(signal.Archive) }, span);
        var all = SamplesOf(alone);
        var first = signal.Setup.RequireForces().Components[0].Symbol;
        var finding = Invariant($"{string.Join(" or ", others)} has no reading in {all - complete} of {all} samples");
        return outline is null || complete < all / 2
            ? (alone, $"{finding}, so only {first} is given.")
            : (outline, complete < all ? $"{finding}, which are left out of the means." : null);
    }

    private static long SamplesOf(CutOutline? outline) => outline?.Frames.Sum(frame => (long)frame.Count) ?? 0;

    private sealed class CuttingForceAlone(ISampleArchive archive) : ISampleArchive
    {
        public RecordingSetup Setup { get; } = archive.Setup.WithCuttingForceAlone();

        public IEnumerable<RawBlock> Read(SampleRange range) =>
            archive.Read(range).Select(block => block with { Setup = Setup });

        public long SampleAt(double timeS) => archive.SampleAt(timeS);
    }
}
