using CsCheck;
using Dyno.Storage.Chunks;

namespace Dyno.Tests.Storage;

public class CodecTests
{
    private static readonly Gen<double> Odd = Gen.OneOfConst(
        double.NaN,
        -0.0,
        0.0,
        double.PositiveInfinity,
        double.Epsilon,
        double.MaxValue,
        1e15,
        -999999999999999,
        999999999999999
    );

    [Fact]
    public void Any_doubles_come_back_bit_for_bit() =>
        Gen.OneOf(
                Mostly(Gen.Long.Select(BitConverter.Int64BitsToDouble)),
                Mostly(Gen.Float.Select(value => (double)value)),
                Gen.Int[0, 22].SelectMany(places => Mostly(Gen.Int.Select(whole => whole / Math.Pow(10, places)))),
                Odd.Array[1, 50]
            )
            .Check(values => RoundTrip(values, new TimeGrid(values[0], 1000)), count: 1000);

    [Fact]
    public void Printed_readings_with_small_steps_take_a_byte_each_despite_a_nan_and_a_negative_zero()
    {
        var values = Column(i =>
            double.Parse(Invariant($"{700 + 5 * Math.Sin(i / 50.0):F2}"), CultureInfo.InvariantCulture)
        );
        values[0] = double.NaN;
        values[100] = -0.0;
        Assert.InRange(RoundTrip(values), 8192, 8192 + 30);
    }

    [Fact]
    public void Singles_take_four_bytes_and_other_values_eight()
    {
        Assert.Equal(1 + 4 * 8192, RoundTrip(Column(i => MathF.Sin(i))));
        Assert.Equal(1 + 8 * 8192, RoundTrip(Column(i => Math.Sin(i))));
    }

    [Fact]
    public void Times_from_the_rate_take_25_bytes_however_many() =>
        Assert.Equal(25, RoundTrip(Column(i => 0.37 + (123_456_789L + i) / 2999.7), new TimeGrid(0.37, 2999.7)));

    [Fact]
    public void The_bytes_are_those_that_the_manual_gives()
    {
        var bytes = new byte[ColumnCodec.MaxBytes(3)];
        Assert.Equal("0201AD020504", Convert.ToHexString(bytes, 0, ColumnCodec.Encode([15.0, 15.2, 15.0], bytes)));
    }

    private static Gen<double[]> Mostly(Gen<double> usual) => Gen.Frequency((20, usual), (1, Odd)).Array[1, 300];

    private static double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, 8192).Select(value)];

    private static int RoundTrip(double[] values, TimeGrid? grid = null)
    {
        var bytes = new byte[ColumnCodec.MaxBytes(values.Length)];
        var back = new double[values.Length];
        var length = ColumnCodec.Encode(values, bytes, grid);
        Assert.Equal(length, ColumnCodec.Decode(bytes.AsSpan(0, length), back));
        Assert.Equal(StoreRig.Bits(values), StoreRig.Bits(back));
        return length;
    }
}
