using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>
/// Carries independent errors of the inputs through the mechanics, to first order: each is applied alone, and its
/// effects on a result are added in quadrature.
/// </summary>
internal static class Propagation
{
    /// <summary>The share of each error that is applied, small enough for the mechanics to be linear.</summary>
    private const double Step = 1e-3;

    /// <param name="map">Names the forces.</param>
    /// <param name="mean">Their means.</param>
    /// <param name="errors">Independent 95 % errors of the means.</param>
    /// <param name="details">The conditions, and the user's uncertainties.</param>
    /// <param name="forcesAt">For a force that is derived from the means, and not measured.</param>
    public static Dictionary<string, double?> HalfWidths(
        ForceMap map,
        ForceVector mean,
        IEnumerable<ForceVector> errors,
        CutDetails details,
        Func<ForceVector, Forces>? forcesAt = null
    )
    {
        var conditions = details.Conditions;
        var fields = map.Process.Results();
        double?[] Evaluate(ForceVector forces, Conditions given)
        {
            var results = CutMechanics.Evaluate(
                new CutGeometry(given),
                forcesAt?.Invoke(forces) ?? map.ToForces(forces.ToArray())
            );
            return [.. fields.Select(field => field.Get(results))];
        }

        var central = Evaluate(mean, conditions);
        var moved = errors
            .Concat(CalibrationErrors(map, mean, details))
            .Select(error => Evaluate(mean + error * Step, conditions))
            .ToList();
        foreach (var field in ConditionField.All)
        {
            if (details.Uncertainty.TryGetValue(field.Name, out var tolerance) && field.Get(conditions) is { } value)
                moved.Add(Evaluate(mean, field.Set(conditions, value + tolerance.Of(value) * Step)));
        }

        // A force with no scatter at all has an interval of zero, which is not the same as having none.
        var nudged =
            moved.Count == 0
                ? central
                : Evaluate(mean + new ForceVector(1, 0.7, 0.4) * (Step * mean.Length), conditions);
        return fields
            .Select(
                (field, i) =>
                {
                    var width = Math.Sqrt(moved.Sum(results => Math.Pow(results[i] - central[i] ?? 0, 2))) / Step;
                    var known =
                        central[i] is not null && double.IsFinite(width) && (width > 0 || nudged[i] != central[i]);
                    return (field.Key, known ? width : (double?)null);
                }
            )
            .ToDictionary();
    }

    public static IEnumerable<ForceVector> CalibrationErrors(ForceMap map, ForceVector mean, CutDetails details)
    {
        for (var i = 0; i < map.Components.Count; i++)
        {
            if (details.Uncertainty.TryGetValue(map.Components[i].Role.Name(), out var tolerance))
                yield return ForceVector.Along(i, tolerance.Of(mean[i]));
        }

        // An uncertainty of Ft, where Ft is made of components, scales them together.
        var thrust = mean with { X = 0 };
        if (
            map.Process == CuttingProcess.Turning
            && map.IndexOf(Role.Ft) is null
            && thrust.Length > 0
            && details.Uncertainty.TryGetValue(Role.Ft.Name(), out var shared)
        )
        {
            yield return thrust * (shared.Of(thrust.Length) / thrust.Length);
        }
    }
}
