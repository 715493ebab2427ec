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

    [Fact]
    public void Decimals_become_the_same_whole_numbers_in_lanes_as_one_by_one() =>
        Gen.Select(
                Gen.Int[0, 6],
                Mostly(Gen.Select(Gen.Long[-1L << 53, 1L << 53], Gen.Int[0, 53], (n, shift) => (n >> shift) / 200.0))
            )
            .Check(
                given =>
                {
                    var (places, values) = given;
                    var together = new long[values.Length];
                    var alone = new long[values.Length];
                    DecimalCodec.ToWholes(values, Math.Pow(10, places), together);
                    for (var i = 0; i < values.Length; i++)
                        DecimalCodec.ToWholes(values.AsSpan(i, 1), Math.Pow(10, places), alone.AsSpan(i));
                    Assert.Equal(alone, together);
                },
                count: 1000
            );

    [Fact]
    public void A_grid_gives_its_formula_in_every_lane_and_fits_no_column_with_one_time_off() =>
        Gen.Select(Gen.Double[-100, 100], Gen.Double[1, 50_000], Gen.Long[0, 1L << 40], Gen.Int[2, 40], Gen.Int[0, 99])
            .Check(
                given =>
                {
                    var (originS, rateHz, slot, count, off) = given;
                    var line = new GridLine(originS, rateHz, slot);
                    var times = new double[count];
                    line.Fill(times);
                    var formula = Enumerable.Range(0, count).Select(i => originS + (slot + i) / rateHz);
                    Assert.Equal(StoreRig.Bits(formula), StoreRig.Bits(times));
                    Assert.Equal(line, GridLine.Fit(times, new TimeGrid(originS, rateHz)));
                    times[off % count] = Math.BitIncrement(times[off % count]);
                    Assert.Null(GridLine.Fit(times, new TimeGrid(originS, rateHz)));
                },
                count: 300
            );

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
