using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Units;
using Dyno.Files.Grammar;

namespace Dyno.Tests.Settings;

public sealed class UnitTableTests
{
    [Fact]
    public void Each_dimension_has_one_own_unit_and_no_spelling_with_two_meanings()
    {
        Assert.All(Enum.GetValues<Dimension>(), dimension =>
        {
            var units = UnitTable.All.Where(unit => unit.Dimension == dimension).ToList();
            Assert.Equal(1, Assert.Single(units, unit => unit.IsOwn).Size);
            Assert.InRange(units.Count(unit => unit.IsImperial), 0, 1);
            Assert.Distinct(units.Select(unit => unit.Symbol));
            Assert.Distinct(units.SelectMany(unit => unit.Typed));
            Assert.Distinct(units.SelectMany(unit => unit.InColumns));
        });
        Assert.DoesNotContain(UnitTable.All.SelectMany(unit => unit.Typed.Concat(unit.InColumns)), spelling =>
            spelling.Any(char.IsUpper)
        );
    }

    [Fact]
    public void Every_unit_of_a_cell_has_its_size_in_a_column_of_newtons_or_seconds()
    {
        Assert.All(UnitTable.All, unit =>
        {
            var column = new Channel("a", unit.Dimension.Unit());
            foreach (var spelling in unit.InCells)
            {
                Assert.Equal(("2.5", spelling), NumberUnits.Split($"2.5 {spelling}"));
                Assert.Equal(unit.Size, NumberUnits.Factor(spelling, column), unit.Size * 1e-15);
            }
        });
    }

    [Theory]
    [InlineData("MS", 1e3)]
    [InlineData("μs", 1e6)]
    [InlineData("ns", 1e9)]
    [InlineData("min", 1.0 / 60)]
    public void Ticks_in_a_second_are_exact(string unit, double ticks) =>
        Assert.Equal(ticks, ColumnUnits.TicksPerSecond(unit));

    [Theory]
    [InlineData("mN", 1e-3)]
    [InlineData("MN", 1e6)]
    [InlineData("mn", null)]
    [InlineData("KG", 9.80665)]
    public void The_case_of_a_column_unit_matters_only_between_milli_and_mega(string unit, double? newtons) =>
        Assert.Equal(newtons, ColumnUnits.Newtons(new Channel("fc", unit)));
}
