using CsCheck;
using Dyno.Analysis.Signals;

namespace Dyno.Tests.Cuts;

public class ColumnMathTests
{
    private static readonly Gen<double[]> Columns = Gen.Frequency(
        (40, Gen.Double[-1, 1]),
        (1, Gen.OneOfConst(double.NaN, double.NegativeInfinity, double.MaxValue, -0.0, 5))
    ).Array[1, 40];

    [Fact]
    public void Scaling_gives_the_bits_of_a_plain_loop_and_tells_whether_all_are_finite() =>
        Columns.Check(values =>
        {
            var expected = Array.ConvertAll(values, value => value * 3.7 + 0.1);
            var scaled = new double[values.Length];

            var allFinite = ColumnMath.Scale(values, 3.7, 0.1, scaled);

            Assert.Equal(expected, scaled);
            Assert.Equal(Array.TrueForAll(expected, double.IsFinite), allFinite);
        });

    [Fact]
    public void A_run_of_values_or_steps_ends_where_a_plain_loop_ends_it() =>
        Columns.Check(values =>
        {
            var steps = values.Zip(values.Skip(1), (before, after) => after - before);

            Assert.Equal(values.TakeWhile(value => Math.Abs(value) <= 2).Count(), ColumnMath.LeadingWithin(values, 2));
            Assert.Equal(
                1 + steps.TakeWhile(step => step is >= -1.8 and <= 3).Count(),
                ColumnMath.LeadingSteps(values, -1.8, 3)
            );
        });
}
