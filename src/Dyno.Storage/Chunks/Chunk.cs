using System.Buffers;
using System.IO.Hashing;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Chunks;

/// <summary>
/// Consecutive samples as they are stored: the times, then each channel. No gap or mark lies among them.
/// </summary>
internal sealed record Chunk(long First, int Count, double FirstTimeS, double LastTimeS, long Checksum, byte[] Data)
{
    public const int MaxSamples = Rows.MaxCount;

    public long End => First + Count;

    /// <summary>
    /// Packs the first <paramref name="count"/> values of each column, of which the first holds the times.
    /// </summary>
    public static Chunk Pack(long first, int count, double[][] columns, TimeGrid grid)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(columns.Length * ColumnCodec.MaxBytes(count));
        var length = 0;
        for (var i = 0; i < columns.Length; i++)
            length += ColumnCodec.Encode(columns[i].AsSpan(0, count), buffer.AsSpan(length), i == 0 ? grid : null);
        var data = buffer[..length];
        ArrayPool<byte>.Shared.Return(buffer);
        return new Chunk(first, count, columns[0][0], columns[0][count - 1], ChecksumOf(data, first, count), data);
    }

    /// <summary>Null when the chunk is damaged.</summary>
    public RawBlock? Unpack(RecordingSetup setup)
    {
        if (Count is < 1 or > MaxSamples || Checksum != ChecksumOf(Data, First, Count))
            return null;
        var columns = new double[1 + setup.Channels.Count][];
        var at = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            if (at == Data.Length)
                return null;
            columns[i] = Count == MaxSamples ? SpareColumns.Take() : GC.AllocateUninitializedArray<double>(Count);
            at += ColumnCodec.Decode(Data.AsSpan(at), columns[i]);
        }

        return at == Data.Length ? new RawBlock(setup, First, columns[0], columns[1..]) : null;
    }

    /// <summary>The seed ties the bytes to their place and length.</summary>
    private static long ChecksumOf(byte[] data, long first, int count) =>
        (long)XxHash3.HashToUInt64(data, first * MaxSamples + count);
}
