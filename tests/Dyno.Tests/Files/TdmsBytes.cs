using System.Text;

namespace Dyno.Tests.Files;

/// <summary>Writes the parts of a TDMS file as NI describes them. It shares no code with the reader.</summary>
internal sealed class TdmsBytes(bool bigEndian = false)
{
    public const uint Metadata = 2,
        NewList = 4,
        RawData = 8,
        Interleaved = 32,
        Daqmx = 128;
    public const uint Whole = Metadata | NewList | RawData;
    public const uint I16 = 2,
        F64 = 10,
        Text = 0x20,
        Stamp = 0x44;

    /// <summary>A <c>byte[]</c> stands as it is, and a string gets its length before it.</summary>
    public byte[] Of(params object[] values) =>
        [
            .. values.SelectMany(value =>
                value switch
                {
                    byte[] bytes => bytes,
                    string text => Of(Encoding.UTF8.GetByteCount(text), Encoding.UTF8.GetBytes(text)),
                    short number => Ordered(BitConverter.GetBytes(number)),
                    int number => Ordered(BitConverter.GetBytes(number)),
                    uint number => Ordered(BitConverter.GetBytes(number)),
                    long number => Ordered(BitConverter.GetBytes(number)),
                    _ => Ordered(BitConverter.GetBytes((double)value)),
                }
            ),
        ];

    public byte[] Index(uint type, long count) => Of(20, type, 1, count);

    /// <summary>For 16-bit values in one buffer.</summary>
    public byte[] DaqmxIndex(long count, int offset, int width) =>
        Of(0x1269, -1, 1, count, 1, 3, 0, offset, 0, 0, 1, width);

    public byte[] Time(long seconds, double fraction) =>
        (long)(ulong)Math.ScaleB(fraction, 64) is var part && bigEndian ? Of(seconds, part) : Of(part, seconds);

    public byte[] Channel(string name, byte[] index, params (string Name, object Value)[] properties) =>
        Of([
            name.Contains('/') ? name : $"/'Cut'/'{name}'",
            index,
            properties.Length,
            .. properties.Select(property =>
                Of(
                    property.Name,
                    property.Value switch
                    {
                        string => Text,
                        double => F64,
                        byte[] => Stamp,
                        _ => 3u,
                    },
                    property.Value
                )
            ),
        ]);

    public byte[] Segment(uint contents, byte[][] channels, params object[] values)
    {
        var metadata = channels.Length == 0 ? [] : Of([channels.Length, .. channels]);
        var data = Of(values);
        return Of(
            "TDSm"u8.ToArray(),
            BitConverter.GetBytes(contents | (bigEndian ? 64u : 0)),
            4713,
            (long)(metadata.Length + data.Length),
            (long)metadata.Length,
            metadata,
            data
        );
    }

    private byte[] Ordered(byte[] little) => bigEndian ? [.. Enumerable.Reverse(little)] : little;
}
