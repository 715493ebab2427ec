using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Rigs;
using Dyno.Files.Units;

namespace Dyno.Application.Calibrations;

/// <summary>The points of a calibration as they are taken, on the page or at the command line.</summary>
internal sealed class LoadPoints
{
    /// <summary>How far a fitted force may move during a point, as a share of its largest load.</summary>
    private const double SteadyShare = 0.01;

    /// <summary>Before there is a fit: how far a channel may move, in standard deviations of its noise.</summary>
    private const double SteadyDeviations = 4;

    private readonly List<(IReadOnlyDictionary<Role, double> LoadN, MeanReading Reading)> taken = [];

    public int Count => taken.Count;

    public IReadOnlyList<Channel> Channels => taken.Count > 0 ? taken[0].Reading.Channels : [];

    public IEnumerable<Problem> Faults => Enumerable.Range(1, Count).Select(Faulty).OfType<Problem>();

    public LoadTable Table =>
        new(Channels, [.. taken.Select(point => new CalibrationPoint(point.LoadN, point.Reading.Means))]);

    public static Role ForceNamed(string name, CuttingProcess process) =>
        LoadTable.LoadOf(name, process) ?? throw new InputException("unknown-role", LoadTable.NoLoad(name, process));

    /// <summary>A typed load such as <c>20kgf</c> in N, or a torque such as <c>50Ncm</c> in N·m.</summary>
    public static double LoadN(string text, Role role) =>
        ValueRange.Any.Require(Quantities.Parse(text, role.Measures(), "The load"), "The load");

    /// <summary>The force in N that a row of the calibration makes of these readings.</summary>
    public double ForceN(CalibratedForce row, IReadOnlyList<double> readings) =>
        row.OffsetN
        + Channels
            .Select((channel, c) => row.Gains.TryGetValue(channel.Name, out var gain) ? gain * readings[c] : 0)
            .Sum();

    public void Add(IReadOnlyDictionary<Role, double> loadN, MeanReading reading)
    {
        if (taken.Count > 0 && !reading.Channels.SequenceEqual(Channels))
        {
            throw new InputException(
                "other-channels",
                $"The device now sends other channels than for the points so far. Finish, and begin again."
            );
        }

        if (taken.Count == LoadTable.MostPoints)
        {
            throw new InputException(
                "other-channels",
                $"A calibration can have {LoadTable.MostPoints} points at most."
            );
        }
        taken.Add((loadN, reading));
    }

    /// <param name="number">From 1.</param>
    public void Remove(int number)
    {
        if (number < 1 || number > taken.Count)
            throw new InputException("unknown-point", $"There is no point {number}.");
        taken.RemoveAt(number - 1);
    }

    /// <exception cref="InputException">The points do not determine the calibration.</exception>
    public IReadOnlyList<FittedForce> Fit(CalibrationKind kind) => Calibration.Fit(Channels, Table.Points, kind);

    /// <summary>No forces, and the cause, while the points give no fit.</summary>
    public (IReadOnlyList<FittedForce> Forces, Problem? Cause) TryFit(CalibrationKind kind)
    {
        try
        {
            return (Fit(kind), null);
        }
        catch (InputException tooFew)
        {
            return ([], tooFew.Problem);
        }
    }

    /// <summary>A warning if the readings moved while a point was taken. A fit tells how much that matters.</summary>
    public Problem? Unsteady(int number, IReadOnlyList<FittedForce> fitted)
    {
        var reading = taken[number - 1].Reading;
        var moved = fitted.Count > 0 ? MovedForces(reading, fitted) : MovedChannels(reading);
        return moved.FirstOrDefault() is { } what
            ? new Problem(
                "not-steady",
                $"Point {number} was not steady: {what}. Let the weight come to rest, and take the point again."
            )
            : null;
    }

    /// <summary>A warning if a point's means are not those of its load, however steady they are.</summary>
    public Problem? Faulty(int number)
    {
        var reading = taken[number - 1].Reading;
        for (var c = 0; c < Channels.Count; c++)
        {
            if (Channels[c].IsSaturationFlag && reading.Means[c] > 0)
            {
                return new Problem(
                    "point-saturated",
                    $"The amplifier was saturated at point {number}. Take a lighter load in its place."
                );
            }

            if (!HasValues(reading, c) && taken.Exists(other => HasValues(other.Reading, c)))
            {
                return new Problem(
                    "point-incomplete",
                    $"{Channels[c].Name} sent no value at point {number}, and counts as 0. Check its wiring, and "
                        + $"take the point again."
                );
            }
        }

        return null;
    }

    private static bool HasValues(MeanReading reading, int channel) =>
        reading.Course.Any(slice => double.IsFinite(slice[channel]));

    private static IEnumerable<string> MovedChannels(MeanReading reading)
    {
        for (var c = 0; c < reading.Channels.Count; c++)
        {
            var swing = Swing(reading.Course.Select(slice => slice[c]));
            if (swing > SteadyDeviations * reading.Noise[c])
                yield return Invariant($"{reading.Channels[c].Name} moved by {swing:G4}");
        }
    }

    private static double Swing(IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        return known.Max() - known.Min();
    }

    private IEnumerable<string> MovedForces(MeanReading reading, IReadOnlyList<FittedForce> fitted)
    {
        foreach (var fit in fitted)
        {
            var swingN = Swing(reading.Course.Select(slice => ForceN(fit.Force, slice)));
            if (swingN > SteadyShare * fit.FullScaleN)
                yield return Invariant($"{fit.Force.Name} moved by {swingN:0.##} {fit.Unit}");
        }
    }
}
