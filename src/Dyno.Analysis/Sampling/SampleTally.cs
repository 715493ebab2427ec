using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// The account of a recording: every sample is kept or counted. Written by one thread and read by any.
/// </summary>
internal sealed class SampleTally
{
    private readonly List<Problem> notes = [];
    private long samples;
    private long rejectedFrames;
    private long lostSamples;
    private long gaps;

    public long Samples => Volatile.Read(ref samples);

    public long RejectedFrames => Volatile.Read(ref rejectedFrames);

    public long LostSamples => Volatile.Read(ref lostSamples);

    public long Gaps => Volatile.Read(ref gaps);

    /// <summary>True once the source has said that it is the simulator.</summary>
    public bool Simulated { get; set; }

    public byte[] LastRejected { get; set; } = [];

    /// <summary>
    /// What was assumed or found about the time and missing values. Read it once the source has ended.
    /// </summary>
    public IReadOnlyList<Problem> Notes => notes;

    /// <summary>Hears each note as it is made.</summary>
    public Action<Problem>? OnNote { get; init; }

    public void Note(Problem note)
    {
        notes.Add(note);
        OnNote?.Invoke(note);
    }

    public void Reject(int frames) => Interlocked.Add(ref rejectedFrames, frames);

    public void Add(RawBlock block)
    {
        Interlocked.Add(ref samples, block.Count);
        if (block.GapBefore is not { } gap)
            return;
        Interlocked.Increment(ref gaps);
        Interlocked.Add(ref lostSamples, gap.LostSamples);
    }
}
