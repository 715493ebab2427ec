using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Dyno.Files.Reading.Matlab;

/// <summary>
/// Stops a library that a damaged file has sent round in circles, before it takes too long or overflows the stack.
/// </summary>
internal sealed class WatchedStream(Stream inner, TimeSpan patience) : Stream
{
    private readonly long began = Stopwatch.GetTimestamp();

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidDataException("its parts refer to each other in a circle");
        if (Stopwatch.GetElapsedTime(began) > patience)
            throw new InvalidDataException("it takes too long to read");
        var count = inner.Read(buffer);
        return count > 0 || buffer.IsEmpty ? count : throw new InvalidDataException("it ends too early");
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
