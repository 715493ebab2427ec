using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Cuts a signal into frames of a fixed number of samples. The result does not depend on the blocks' sizes.
/// </summary>
internal sealed class Framer(int length, int components)
{
    private readonly double[][] buffers = [.. Enumerable.Range(0, components).Select(_ => new double[length])];
    private long first;
    private int filled;
    private double firstTimeS;
    private double lastTimeS;

    /// <summary>
    /// Takes samples from <paramref name="at"/> on until a frame is full, and moves <paramref name="at"/> past them.
    /// </summary>
    public Frame? Take(ForceBlock block, ref int at) => Take(block.Forces, block.Time, block.First, ref at);

    /// <summary>The same for bare columns, whose index 0 is the sample <paramref name="origin"/>.</summary>
    public Frame? Take(double[][] forces, ReadOnlySpan<double> time, long origin, ref int at)
    {
        if (filled == 0)
        {
            first = origin + at;
            firstTimeS = time[at];
        }

        var count = Math.Min(length - filled, time.Length - at);
        var from = at;
        at += count;
        lastTimeS = time[at - 1];
        if (count == length)
            return Reduce(forces, from, count);

        for (var i = 0; i < buffers.Length; i++)
            forces[i].AsSpan(from, count).CopyTo(buffers[i].AsSpan(filled));
        filled += count;

        return filled == length ? Flush() : null;
    }

    /// <summary>The samples left over, as a shorter frame.</summary>
    public Frame? Flush()
    {
        if (filled == 0)
            return null;
        var frame = Reduce(buffers, 0, filled);
        filled = 0;
        return frame;
    }

    public void TakeAll(ForceBlock block, List<Frame> frames)
    {
        for (var at = 0; at < block.Count; )
        {
            if (Take(block, ref at) is { } frame)
                frames.Add(frame);
        }
    }

    public void FlushTo(List<Frame> frames)
    {
        if (Flush() is { } frame)
            frames.Add(frame);
    }

    private Frame Reduce(double[][] columns, int from, int count)
    {
        Span<double> means = [0, 0, 0];
        var variance = 0.0;
        for (var i = 0; i < buffers.Length; i++)
        {
            var (mean, spread) = Moments(columns[i].AsSpan(from, count));
            means[i] = mean;
            variance += spread;
        }

        return new Frame(first, count, (firstTimeS + lastTimeS) / 2, ForceVector.Of(means), variance);
    }

    /// <summary>The order of the sums, and so their rounding, follows from the length alone.</summary>
    [MethodImpl(Lanes.Hot)]
    private static (double Mean, double Variance) Moments(ReadOnlySpan<double> values)
    {
        var origin = values[0];
        var sums = Vector<double>.Zero;
        var squares = Vector<double>.Zero;
        var at = 0;
        for (; at <= values.Length - Lanes.Count; at += Lanes.Count)
        {
            var offset = Lanes.LoadInside(values, at) - new Vector<double>(origin);
            sums = sums + offset;
            squares = squares + offset * offset;
        }

        var sum = Vector.Sum(sums);
        var square = Vector.Sum(squares);
        foreach (var value in values[at..])
        {
            sum = sum + (value - origin);
            square = square + (value - origin) * (value - origin);
        }
        var mean = sum / values.Length;
        return (origin + mean, Math.Max(0, square / values.Length - mean * mean));
    }
}
