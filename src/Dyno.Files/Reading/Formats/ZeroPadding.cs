using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading.Formats;

/// <summary>Drops the rows of zeros at the end of each cycle. Time is the first column.</summary>
internal sealed class ZeroPadding
{
    /// <summary>Bounds the memory, at 32 MB. Zeros beyond so many in a row are padding wherever they stand.</summary>
    private const int MaxHeld = 1 << 22;

    private readonly List<double> heldTimes = [];
    private int width;

    public long Dropped { get; private set; }

    public IEnumerable<SourceEvent> Drop(IEnumerable<SourceEvent> events)
    {
        foreach (var next in events)
        {
            if (next is not Rows rows)
            {
                foreach (var zeros in next is Interrupted ? EndCycle() : [])
                    yield return zeros;
                yield return next;
                continue;
            }
            width = rows.Columns.Length;
            var measured = rows.Columns.Skip(1).Max(column => Array.FindLastIndex(column, value => value != 0)) + 1;
            if (measured > 0)
            {
                foreach (var zeros in Release())
                    yield return zeros;
                yield return measured == rows.Count
                    ? rows
                    : new Rows([.. rows.Columns.Select(column => column[..measured])]);
            }
            var held = Math.Min(rows.Count - measured, MaxHeld - heldTimes.Count);
            heldTimes.AddRange(rows.Columns[0].AsSpan(measured, held));
            Dropped += rows.Count - measured - held;
        }
        foreach (var zeros in EndCycle())
            yield return zeros;
    }

    /// <summary>A single row of zeros may well have been measured.</summary>
    private IEnumerable<Rows> EndCycle()
    {
        if (heldTimes.Count > 1)
        {
            Dropped += heldTimes.Count;
            heldTimes.Clear();
        }
        return Release();
    }

    private IEnumerable<Rows> Release()
    {
        foreach (var times in heldTimes.Chunk(Rows.MaxCount))
            yield return new Rows([times, .. Enumerable.Range(1, width - 1).Select(_ => new double[times.Length])]);
        heldTimes.Clear();
    }
}
