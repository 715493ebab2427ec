using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// What a person has said about the cuts: Start, Stop, Zero, the conditions, and a window. It overrules a survey.
/// </summary>
internal sealed class Orders(RigSettings settings)
{
    private const long Open = long.MaxValue;

    private readonly List<SampleRange> started = [];
    private readonly List<long> stopped = [];
    private readonly List<(long Sample, CutDetails Details)> details = [(0, settings.Details)];
    private SampleRange window;

    public List<long> ZeroPressed { get; } = [];

    /// <summary>The spans that a person has called a cut. The last may reach past the samples.</summary>
    public IEnumerable<SampleRange> Spans => window.Count >= 2 ? [window] : started;

    public bool IsStarted => started is [.., { End: Open }];

    public bool HasWindow => window.Count >= 2;

    public void Take(ForceBlock block)
    {
        foreach (var mark in block.Marks)
            Apply(mark, block.First);
        if (settings.Window is not { } given)
            return;
        var from = block.Time.IndexAt(given.FromS);
        var to = block.Time.IndexAt(given.ToS);
        if (to > from)
            window = new SampleRange(window.Count > 0 ? window.First : block.First + from, block.First + to);
    }

    public CutDetails DetailsAt(long sample) => details.FindLast(change => change.Sample <= sample).Details;

    /// <summary>The cuts that stand, in order.</summary>
    /// <param name="found">The cuts of a survey.</param>
    /// <param name="seen">The samples surveyed that are not final yet.</param>
    public List<CutSpan> Overrule(List<CutSpan> found, SampleRange seen)
    {
        var cuts = new List<CutSpan>();
        foreach (var span in Spans.Select(span => span.Overlap(seen)).Where(span => span.Count >= 2))
        {
            var loads = found.FindAll(cut => cut.Range.Overlap(span).Count > 0);
            var cut = (loads.FirstOrDefault() ?? new CutSpan(span, settings.Details)) with { HasNoSpikes = false };
            cuts.Add(
                HasWindow
                    ? cut with
                    {
                        Range = loads.Aggregate(span, Including),
                        Window = settings.Window,
                    }
                    : cut with
                    {
                        Range = span,
                        Details = DetailsAt(span.First),
                        Origin = CutOrigin.Added,
                    }
            );
        }

        if (settings.Window is not null)
            return cuts;
        var free = found.Where(cut => !Claims(cut.Range));
        cuts.AddRange(
            settings.Detect == DetectMode.Auto ? free.Select(UpToStop) : free.Where(IsStopped).Select(UpToStop)
        );
        cuts.Sort((a, b) => a.Range.First.CompareTo(b.Range.First));
        return cuts;
    }

    public bool WantsDoubt(SampleRange range) =>
        settings is { Detect: DetectMode.Auto, Window: null } && !Claims(range);

    public bool IsStopAt(long sample) => stopped.Contains(sample) || started.Exists(span => span.End == sample);

    public void Forget(long before)
    {
        started.RemoveAll(span => span.End <= before);
        stopped.RemoveAll(sample => sample < before);
        ZeroPressed.RemoveAll(sample => sample < before);
        details.RemoveRange(0, details.FindLastIndex(change => change.Sample <= before));
    }

    private static SampleRange Including(SampleRange range, CutSpan cut) =>
        new(Math.Min(cut.Range.First, range.First), Math.Max(cut.Range.End, range.End));

    private static bool Inside(long sample, CutSpan cut) => sample > cut.Range.First + 1 && sample <= cut.Range.End;

    private bool Claims(SampleRange range) => Spans.Any(span => span.Overlap(range).Count > 0);

    private bool IsStopped(CutSpan cut) => stopped.Exists(sample => Inside(sample, cut));

    private CutSpan UpToStop(CutSpan cut) =>
        IsStopped(cut)
            ? cut with
            {
                Range = cut.Range with { End = stopped.Find(sample => Inside(sample, cut)) },
            }
            : cut;

    private void Apply(Mark mark, long sample)
    {
        switch (mark.Kind)
        {
            case MarkKind.Details when mark.Details is { } next:
                details.Add((sample, next));
                break;
            case MarkKind.Start when !IsStarted:
                started.Add(new SampleRange(sample, Open));
                break;
            case MarkKind.Stop when IsStarted:
                started[^1] = started[^1] with { End = sample };
                break;
            case MarkKind.Stop:
                stopped.Add(sample);
                break;
            case MarkKind.Zero:
                ZeroPressed.Add(sample);
                break;
        }
    }
}
