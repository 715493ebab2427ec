namespace Dyno.Files.Reading.Tdms;

/// <summary>Streams one channel's scaled values. Time stamps become seconds from the first.</summary>
internal sealed class TdmsValues(InputFile input, List<TdmsRun> runs, TdmsChannel channel, List<double[]> scales)
{
    private readonly FileWindow window = new(input);
    private int run;
    private long segment,
        chunk,
        index;
    private long? originS;
    private double firstS;

    /// <summary>The rows that are still to pass before the channel starts.</summary>
    public long Delay { get; set; }

    /// <summary>The first value as it is stored.</summary>
    public double First()
    {
        var first = runs.First(run =>
            run.Chunk.Places.TryGetValue(channel, out var place) && place.CountWithin(run.Bytes) > 0
        );
        var (type, offset, _, _, _) = first.Chunk.Places[channel];
        return type.Read(window.Read(first.Start + offset, type.Size()).Span, first.Chunk.BigEndian);
    }

    /// <summary>The next values, and NaN before the channel starts and once it has ended.</summary>
    public double[] Read(int count)
    {
        var values = new double[count];
        var filled = (int)Math.Min(Delay, count);
        values.AsSpan(0, filled).Fill(double.NaN);
        Delay -= filled;
        for (; run < runs.Count; run++, segment = 0)
        {
            if (
                runs[run].Chunk.Places.TryGetValue(channel, out var place) && Fill(runs[run], place, values, ref filled)
            )
            {
                return values;
            }
        }
        values.AsSpan(filled).Fill(double.NaN);
        return values;
    }

    /// <summary>True if it stopped because the values are full.</summary>
    private bool Fill(TdmsRun from, TdmsPlace place, double[] values, ref int filled)
    {
        var size = place.Type.Size();
        var chunkBytes = from.Chunk.Bytes;
        for (; segment < from.Segments; segment++, chunk = 0)
        {
            for (; chunk < from.Bytes; chunk += chunkBytes, index = 0)
            {
                var start = from.Start + segment * from.Distance + chunk + place.Offset;
                for (
                    var held = from.Bytes - chunk >= chunkBytes ? place.Count : place.CountWithin(from.Bytes - chunk);
                    index < held;
                    index++
                )
                {
                    if (filled == values.Length)
                        return true;
                    values[filled++] = Value(
                        place,
                        window.Read(start + index * place.Stride, size).Span,
                        from.Chunk.BigEndian
                    );
                }
            }
        }
        return false;
    }

    private double Value(TdmsPlace place, ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        if (place.Type == TdmsType.Timestamp)
        {
            if (originS is null)
            {
                originS = (long)place.Type.Read(bytes, bigEndian);
                firstS = place.Type.Read(bytes, bigEndian, originS.Value);
            }
            return Math.Round(place.Type.Read(bytes, bigEndian, originS.Value) - firstS, 9);
        }

        var value = place.Type.Read(bytes, bigEndian);
        value = place.Bit is { } bit ? ((long)value >> bit) & 1 : value;
        foreach (var terms in scales)
        {
            var sum = terms[^1];
            for (var power = terms.Length - 2; power >= 0; power--)
                sum = sum * value + terms[power];
            value = sum;
        }
        return double.IsFinite(value) ? value : double.NaN;
    }
}
