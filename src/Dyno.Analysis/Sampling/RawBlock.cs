using System.Text.Json.Serialization;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Consecutive samples with no gap among them, as the source sent them. Blocks are shared, so never changed.
/// </summary>
/// <param name="Setup">The recording that they belong to.</param>
/// <param name="First">The first sample's number in the recording, from 0. Lost samples have no number.</param>
/// <param name="Time">Seconds on the recording's axis; never decreasing.</param>
/// <param name="Channels">One column for each of <see cref="RecordingSetup.Channels"/>.</param>
internal sealed record RawBlock(RecordingSetup Setup, long First, double[] Time, double[][] Channels)
{
    public int Count => Time.Length;

    public long End => First + Count;

    public Gap? GapBefore { get; init; }

    /// <summary>What the operator did just before the first sample.</summary>
    public IReadOnlyList<Mark> Marks { get; init; } = [];

    public RawBlock Slice(int from, int to) =>
        from == 0 && to == Count
            ? this
            : new(Setup, First + from, Time[from..to], Array.ConvertAll(Channels, column => column[from..to]))
            {
                GapBefore = from == 0 ? GapBefore : null,
                Marks = from == 0 ? Marks : [],
            };

    /// <summary>The samples that lie in <paramref name="range"/>, or null.</summary>
    public RawBlock? Within(SampleRange range) =>
        range.Overlap(new SampleRange(First, End)) is { Count: > 0 } shared
            ? Slice((int)(shared.First - First), (int)(shared.End - First))
            : null;
}

/// <summary>Sample numbers from <paramref name="First"/> up to, and without, <paramref name="End"/>.</summary>
internal readonly record struct SampleRange(long First, long End)
{
    public static SampleRange All { get; } = new(0, long.MaxValue / 2);

    public long Count => Math.Max(0, End - First);

    public SampleRange Overlap(SampleRange other) => new(Math.Max(First, other.First), Math.Min(End, other.End));

    public SampleRange Widen(long samples) => new(Math.Max(0, First - samples), End + samples);

    /// <summary>What is left, in order, when other ranges are taken out.</summary>
    public IEnumerable<SampleRange> Without(IEnumerable<SampleRange> others)
    {
        var left = this;
        foreach (var other in others.Where(other => other.Count > 0).OrderBy(other => other.First))
        {
            if (left with { End = Math.Min(left.End, other.First) } is { Count: > 0 } before)
                yield return before;
            left = left with { First = Math.Max(left.First, other.End) };
        }

        if (left.Count > 0)
            yield return left;
    }
}

/// <summary>
/// Seconds on a recording's axis, from <paramref name="FromS"/> up to, and without, <paramref name="ToS"/>.
/// </summary>
internal sealed record TimeWindow(double FromS, double ToS)
{
    /// <exception cref="InputException">
    /// The window holds too few of a recording's samples to be a steady window.
    /// </exception>
    public void RequireSamples(long held, double firstS, double lastS)
    {
        if (held < 2)
        {
            throw new InputException(
                "empty-window",
                $"{Say.Setting("window")} {FromS:G10}:{ToS:G10} has fewer than two samples. The recording runs from "
                    + $"{firstS:G10} to {lastS:G10} s."
            );
        }
    }
}

internal enum MarkKind
{
    Details,
    Zero,
    Start,
    Stop,
}

/// <summary>
/// An operator's action. It is stored with the samples, so that a recording analyses again as it did live.
/// </summary>
internal sealed record Mark(MarkKind Kind, CutDetails? Details = null)
{
    /// <summary>The plan that the details belong to. Only a running rig needs it.</summary>
    [JsonIgnore]
    public Plan? Plan { get; init; }
}

/// <summary>A mark, with the number of the first sample after it.</summary>
internal sealed record StoredMark(long Sample, Mark Mark);
