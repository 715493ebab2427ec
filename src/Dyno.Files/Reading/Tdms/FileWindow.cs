namespace Dyno.Files.Reading.Tdms;

/// <summary>A buffered view of a file. Each channel has its own, since their values may lie far apart.</summary>
internal sealed class FileWindow(InputFile input)
{
    private byte[] buffer = new byte[1 << 15];
    private long start;
    private int held;

    /// <summary>The bytes stay valid until the next call.</summary>
    public ReadOnlyMemory<byte> Read(long position, int count)
    {
        if (position < start || position + count > start + held)
            Fill(position, count);
        return buffer.AsMemory((int)(position - start), count);
    }

    private void Fill(long position, int count)
    {
        if (count > buffer.Length)
            buffer = new byte[count];
        try
        {
            input.Stream.Position = start = position;
            held = input.Stream.ReadAtLeast(buffer, count);
        }
        catch (IOException failure)
        {
            throw input.Error("cannot-read", $"it cannot be read: {failure.Message} Check the drive and try again.");
        }
    }
}
