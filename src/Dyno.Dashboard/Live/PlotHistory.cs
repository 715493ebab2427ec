using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Dashboard.Api;

namespace Dyno.Dashboard.Live;

/// <summary>Points to append to the live plot, or with <paramref name="Reset"/> to replace it.</summary>
internal sealed record PlotFrame(
    bool Reset,
    double BucketS,
    double[] TimeS,
    bool[] Gap,
    IReadOnlyDictionary<string, EnvelopeColumn> Columns
);

/// <summary>
/// The completed buckets at one moment. Those from <paramref name="FirstNew"/> on came since the look before.
/// </summary>
internal sealed record PlotLook(Stretch[] Buckets, int FirstNew, bool Restarted)
{
    public CuttingProcess Process { get; init; }

    public PlotFrame All() => Frame(0, reset: true);

    public PlotFrame? News() =>
        Restarted ? All()
        : FirstNew < Buckets.Length ? Frame(FirstNew, reset: false)
        : null;

    private PlotFrame Frame(int first, bool reset)
    {
        var envelope = Envelope(first);
        return new(reset, PlotHistory.BucketS, envelope.Times(), envelope.Gap, envelope.ByKey(Process));
    }

    private Envelope Envelope(int first)
    {
        var points = new List<Stretch>();
        for (var i = first; i < Buckets.Length; i++)
        {
            if (i > 0 && Buckets[i].GapBefore)
                points.Add(Stretch.Gap(Buckets[i - 1], Buckets[i]));
            points.Add(Buckets[i]);
        }

        return EnvelopeBuilder.Of(points, ResultBlock.Width, singleSamples: false);
    }
}

/// <summary>The last half minute of the results, as minimum, mean and maximum in buckets of fixed time.</summary>
internal sealed class PlotHistory
{
    public const double BucketS = 0.02;
    private const double SpanS = 30;

    private readonly Lock gate = new();
    private readonly Queue<Stretch> buckets = new();
    private RecordingSetup? setup;
    private Stretch? open;
    private long unseen;
    private bool restarted;

    /// <summary>A bucket has closed since the last look, or the plot has started afresh.</summary>
    public bool HasNews
    {
        get
        {
            lock (gate)
                return unseen > 0 || restarted;
        }
    }

    /// <summary>Runs on the pipeline's thread: one vectorised pass over the block.</summary>
    public void Add(ResultBlock block)
    {
        lock (gate)
        {
            if (block.Source.Setup != setup)
                Clear();
            setup = block.Source.Setup;

            for (var from = 0; from < block.Count; )
            {
                var to = Math.Max(from + 1, SampleTimes.IndexAt(block.Time, EndOfBucket(block.Time[from])));
                var part = Stretch.Of(block.Time, block.Columns, from, to, block.Source.AfterGap && from == 0);
                if (
                    open is not null
                    && (part.GapBefore || EndOfBucket(part.FirstTimeS) != EndOfBucket(open.FirstTimeS))
                )
                {
                    Close();
                }
                open = open?.Then(part) ?? part;
                from = to;
            }

            // A slow source's bucket must not wait for a sample that belongs to the next.
            if (open is not null && EndOfBucket(open.LastTimeS + 1 / setup.RateHz) != EndOfBucket(open.LastTimeS))
                Close();
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            open = null;
            restarted = true;
            buckets.Clear();
        }
    }

    public PlotLook Look()
    {
        lock (gate)
        {
            // Without the bucket before the new ones, a client could not tell whether they join what it has.
            var allNew = unseen > 0 && unseen >= buckets.Count;
            var look = new PlotLook([.. buckets], (int)Math.Max(0, buckets.Count - unseen), restarted || allNew)
            {
                Process = setup?.Settings.Process ?? CuttingProcess.Turning,
            };
            unseen = 0;
            restarted = false;
            return look;
        }
    }

    /// <summary>A time within a nanosecond of a bucket's start belongs to it, as with a window.</summary>
    private static double EndOfBucket(double timeS) => (Math.Floor((timeS + 1e-9) / BucketS) + 1) * BucketS;

    private void Close()
    {
        buckets.Enqueue(open!);
        while (buckets.Peek().LastTimeS < open!.LastTimeS - SpanS)
            buckets.Dequeue();
        open = null;
        unseen = unseen + 1;
    }
}
