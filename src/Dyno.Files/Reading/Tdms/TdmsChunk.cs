namespace Dyno.Files.Reading.Tdms;

/// <summary>Where the values of one channel stand in a chunk.</summary>
internal readonly record struct TdmsPlace(TdmsType Type, long Offset, long Stride, long Count, int? Bit)
{
    /// <summary>How many of them lie wholly within the first bytes of a chunk.</summary>
    public long CountWithin(long bytes) =>
        bytes < Offset + Type.Size() ? 0 : Math.Min(Count, (bytes - Offset - Type.Size()) / Stride + 1);
}

/// <summary>The pattern of bytes that a segment's raw data repeats. Only channels of numbers have a place.</summary>
internal sealed record TdmsChunk(long Bytes, bool BigEndian, Dictionary<TdmsChannel, TdmsPlace> Places)
{
    public static TdmsChunk Of(List<(TdmsChannel Channel, TdmsShare Share)> shares, bool interleaved, bool bigEndian)
    {
        var daqmx = shares[0].Share.Scaler is not null;
        interleaved &= shares.Count > 1;
        if (
            shares.Exists(pair =>
                (pair.Share.Scaler is not null) != daqmx || (daqmx && pair.Share.Bytes != shares[0].Share.Bytes)
            )
        )
        {
            throw new InvalidDataException("a segment holds DAQmx data of different lengths");
        }

        if (interleaved && shares.Exists(pair => pair.Share.Type == TdmsType.String))
            throw new InvalidDataException("a segment interleaves text with numbers");

        // Interleaved data repeats with every row, whatever number of values the channels state.
        var places = new Dictionary<TdmsChannel, TdmsPlace>();
        var offset = 0L;
        foreach (var (channel, (type, count, bytes, scaler)) in shares)
        {
            if (scaler is not null)
            {
                places[channel] = new(
                    type,
                    scaler.WidthBefore * count + scaler.Offset,
                    scaler.Width,
                    count,
                    scaler.Bit
                );
            }
            else if (type.IsNumber())
            {
                places[channel] = new(type, offset, type.Size(), interleaved ? 1 : count, null);
            }
            offset = daqmx ? bytes : offset + (interleaved ? type.Size() : bytes);
        }
        return new TdmsChunk(offset, bigEndian, places);
    }
}

/// <summary>The raw data of like segments that follow one another at equal distances.</summary>
internal sealed record TdmsRun(TdmsChunk Chunk, long Start, long Bytes)
{
    public long Segments { get; set; } = 1;

    public long Distance { get; set; }
}
