namespace Dyno.Analysis.Detection;

/// <summary>Frames by their index, from <paramref name="First"/> up to, and without, <paramref name="End"/>.</summary>
/// <remarks>A class, since lists and queries of a struct would be compiled anew in each short command.</remarks>
internal sealed record FrameRange(int First, int End)
{
    public static FrameRange None { get; } = new(0, 0);

    public int Count => Math.Max(0, End - First);

    public int Middle => (First + End) / 2;

    /// <summary>A value for each frame of some ranges.</summary>
    public static double[] Select(List<FrameRange> ranges, Func<int, double> value)
    {
        var values = new double[ranges.Sum(range => range.Count)];
        var at = 0;
        foreach (var range in ranges)
        {
            for (var frame = range.First; frame < range.End; frame++)
                values[at++] = value(frame);
        }

        return values;
    }

    public FrameRange Shift(int frames) => new(First + frames, End + frames);

    /// <summary>Adds frames at both ends, or takes them away if negative.</summary>
    public FrameRange Widen(int frames) => new(First - frames, End + frames);

    public FrameRange Overlap(FrameRange other) => new(Math.Max(First, other.First), Math.Min(End, other.End));

    /// <summary>The stretches in which a condition holds.</summary>
    public List<FrameRange> Where(Func<int, bool> holds)
    {
        var runs = new List<FrameRange>();
        var first = First;
        for (var frame = First; frame <= End; frame++)
        {
            if (frame < End && holds(frame))
                continue;
            if (frame > first)
                runs.Add(new FrameRange(first, frame));
            first = frame + 1;
        }

        return runs;
    }

    /// <summary>
    /// What is left, in order, when other ranges are taken out. An empty one only parts what is left.
    /// </summary>
    public List<FrameRange> Without(IEnumerable<FrameRange> others)
    {
        var left = new List<FrameRange>();
        var first = First;
        foreach (var other in others.OrderBy(other => other.First).Append(new FrameRange(End, End)))
        {
            if (Math.Min(other.First, End) > first)
                left.Add(new FrameRange(first, Math.Min(other.First, End)));
            first = Math.Max(first, other.End);
        }

        return left;
    }

    public double[] Select(Func<int, double> value)
    {
        var values = new double[Count];
        for (var i = 0; i < values.Length; i++)
            values[i] = value(First + i);
        return values;
    }
}
