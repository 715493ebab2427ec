using System.Buffers.Binary;

namespace Dyno.Files.Reading.Tdms;

/// <summary>The data types of NI's "TDMS File Format Internal Structure", by their codes.</summary>
internal enum TdmsType : uint
{
    Void,
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    Single,
    Double,
    Extended,
    SingleWithUnit = 0x19,
    DoubleWithUnit,
    ExtendedWithUnit,
    String = 0x20,
    Boolean,
    Timestamp = 0x44,
    ComplexSingle = 0x08000c,
    ComplexDouble = 0x10000d,
}

internal static class TdmsTypes
{
    private static readonly DateTimeOffset Epoch = new(1904, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>DAQmx numbers its types in an order of its own.</summary>
    private static readonly TdmsType[] Daqmx =
    [
        TdmsType.U8,
        TdmsType.I8,
        TdmsType.U16,
        TdmsType.I16,
        TdmsType.U32,
        TdmsType.I32,
        TdmsType.U64,
        TdmsType.I64,
        TdmsType.Single,
        TdmsType.Double,
    ];

    public static TdmsType OfDaqmx(uint code) =>
        code < Daqmx.Length
            ? Daqmx[code]
            : throw new InvalidDataException(Invariant($"the DAQmx type {code} is unknown"));

    public static int Size(this TdmsType type) =>
        type switch
        {
            TdmsType.Void => 0,
            TdmsType.I8 or TdmsType.U8 or TdmsType.Boolean => 1,
            TdmsType.I16 or TdmsType.U16 => 2,
            TdmsType.I32 or TdmsType.U32 or TdmsType.Single or TdmsType.SingleWithUnit => 4,
            TdmsType.I64 or TdmsType.U64 or TdmsType.Double or TdmsType.DoubleWithUnit or TdmsType.ComplexSingle => 8,
            TdmsType.Extended or TdmsType.ExtendedWithUnit or TdmsType.Timestamp or TdmsType.ComplexDouble => 16,
            _ => throw new InvalidDataException(Invariant($"the data type {(uint)type} is unknown")),
        };

    public static bool IsNumber(this TdmsType type) =>
        type
            is (>= TdmsType.I8 and <= TdmsType.Double)
                or TdmsType.SingleWithUnit
                or TdmsType.DoubleWithUnit
                or TdmsType.Boolean
                or TdmsType.Timestamp;

    /// <summary>
    /// NaN for a type that is no real number. A time stamp gives the seconds after <paramref name="originS"/>.
    /// </summary>
    public static double Read(this TdmsType type, ReadOnlySpan<byte> bytes, bool bigEndian, long originS = 0)
    {
        if (type == TdmsType.Timestamp)
        {
            var seconds = Bits(bytes[(bigEndian ? 0 : 8)..], 8, bigEndian);
            var fraction = Bits(bytes[(bigEndian ? 8 : 0)..], 8, bigEndian);
            return (long)seconds - originS + Math.ScaleB(fraction, -64);
        }
        var bits = type.IsNumber() ? Bits(bytes, type.Size(), bigEndian) : 0;
        return type switch
        {
            TdmsType.I8 => (sbyte)bits,
            TdmsType.I16 => (short)bits,
            TdmsType.I32 => (int)bits,
            TdmsType.I64 => (long)bits,
            TdmsType.Single or TdmsType.SingleWithUnit => BitConverter.UInt32BitsToSingle((uint)bits),
            TdmsType.Double or TdmsType.DoubleWithUnit => BitConverter.UInt64BitsToDouble(bits),
            _ => type.IsNumber() ? (double)bits : double.NaN,
        };
    }

    public static ulong Bits(ReadOnlySpan<byte> bytes, int size, bool bigEndian) =>
        (size, bigEndian) switch
        {
            (1, _) => bytes[0],
            (2, false) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            (2, true) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            (4, false) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            (4, true) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
            (_, false) => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
            (_, true) => BinaryPrimitives.ReadUInt64BigEndian(bytes),
        };

    /// <summary>Null for the first years after 1904, where LabVIEW puts a waveform that has no date.</summary>
    public static DateTimeOffset? Moment(double? seconds) =>
        seconds is > 1e9 and < 1e10 ? Epoch.AddSeconds(seconds.Value) : null;
}
