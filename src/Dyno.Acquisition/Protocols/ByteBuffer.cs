namespace Dyno.Acquisition.Protocols;

/// <summary>Bytes that wait for the rest of their frame.</summary>
internal sealed class ByteBuffer
{
    private byte[] bytes = new byte[256];
    private int start;

    public int Count { get; private set; }

    public ReadOnlySpan<byte> Span => bytes.AsSpan(start, Count);

    public void Append(ReadOnlySpan<byte> more)
    {
        if (start + Count + more.Length > bytes.Length)
        {
            var target =
                Count + more.Length > bytes.Length ? new byte[Math.Max(2 * bytes.Length, Count + more.Length)] : bytes;
            Span.CopyTo(target);
            bytes = target;
            start = 0;
        }

        more.CopyTo(bytes.AsSpan(start + Count));
        Count += more.Length;
    }

    public void Drop(int count)
    {
        start += count;
        Count -= count;
    }

    public void Clear()
    {
        start = 0;
        Count = 0;
    }

    /// <summary>Takes out the first bytes, as many as fit and no more than <paramref name="most"/>.</summary>
    public int MoveTo(Span<byte> target, int most = int.MaxValue)
    {
        var count = Math.Min(Math.Min(Count, most), target.Length);
        Span[..count].CopyTo(target);
        Drop(count);
        return count;
    }
}
