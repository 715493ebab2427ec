using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Calibrations;

namespace Dyno.Tests.Rigs;

public sealed class LoadPointsTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(2000)]
    [InlineData(50_001)]
    public void Noise_is_steady_and_a_drift_or_a_swing_is_not_at_any_rate(int samples)
    {
        var points = new LoadPoints();
        points.Add(Load(0), Reading(samples, _ => 100));
        points.Add(Load(0), Reading(samples, share => 100 + 50 * share));
        points.Add(Load(0), Reading(samples, share => 100 + 50 * Math.Sin(Math.Tau * share)));

        Assert.Equal(
            [null, "not-steady", "not-steady"],
            Enumerable.Range(1, 3).Select(n => points.Unsteady(n, [])?.Code)
        );
        Near.Equal(125, points.Table.Points[1].Readings[0], 0.02);
    }

    [Fact]
    public void Once_there_is_a_fit_only_a_movement_that_matters_beside_the_largest_load_is_unsteady()
    {
        var points = new LoadPoints();
        points.Add(Load(0), Reading(2000, share => 20 * share));
        Assert.NotNull(points.Unsteady(1, []));

        // At 10 counts a newton, the first moves by 0.2 % of 1000 N and the second by 3 %.
        points.Add(Load(500), Reading(2000, share => 4850 + 300 * share));
        points.Add(Load(1000), Reading(2000, _ => 10_000));
        var fitted = points.Fit(CalibrationKind.Matrix);

        Assert.Equal([false, true, false], Enumerable.Range(1, 3).Select(n => points.Unsteady(n, fitted) is not null));
    }

    [Fact]
    public void A_point_is_faulty_if_it_is_saturated_or_lacks_a_channel_that_others_have()
    {
        var points = new LoadPoints();
        points.Add(Load(0), Constant(double.NaN, saturated: 0));
        points.Add(Load(500), Constant(5000, saturated: 0));
        points.Add(Load(1000), Constant(8000, saturated: 1));

        Assert.Equal(
            ["point-incomplete", null, "point-saturated"],
            Enumerable.Range(1, 3).Select(n => points.Faulty(n)?.Code)
        );
    }

    [Fact]
    public void The_mark_of_saturation_gets_no_gain_even_if_it_follows_the_load()
    {
        var points = new LoadPoints();
        points.Add(Load(0), Constant(0, saturated: 0));
        points.Add(Load(1000), Constant(2, saturated: 1));

        var force = Assert.Single(points.Fit(CalibrationKind.Matrix)).Force;
        Assert.Equal(0, force.Gains.GetValueOrDefault("saturated"));
        Near.Equal(500, force.Gains["cell"], 1e-9);
    }

    private static MeanReading Constant(double cell, double saturated)
    {
        var averager = new Averager([new Channel("cell"), new Channel("unused"), Channel.Saturated]);
        averager.Add([.. new[] { cell, double.NaN, saturated }.Select(value => Enumerable.Repeat(value, 9).ToArray())]);
        return averager.Result()!;
    }

    private static Dictionary<Role, double> Load(double fcN) => new() { [Role.Fc] = fcN };

    private static MeanReading Reading(int samples, Func<double, double> level)
    {
        var random = new Random(samples);
        var averager = new Averager([new Channel("counts")]);
        var values = Enumerable.Range(0, samples).Select(i => level((double)i / samples) + random.NextDouble() - 0.5);
        foreach (var block in values.Chunk(7))
            averager.Add([block]);
        return averager.Result()!;
    }
}
