using System.Text.Json.Serialization;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dyno.Analysis.Rigs;

internal enum CalibrationKind
{
    /// <summary>Each force from all channels that respond, which cancels cross-talk.</summary>
    Matrix,

    /// <summary>Each force from one channel.</summary>
    Gain,
}

/// <summary>Known forces in N, with 0 for those not named, and each channel's mean reading under them.</summary>
internal sealed record CalibrationPoint(IReadOnlyDictionary<Role, double> LoadN, IReadOnlyList<double> Readings);

/// <summary>One force's row of the matrix, and how well it fits.</summary>
/// <param name="Force">The row.</param>
/// <param name="FullScaleN">The largest load.</param>
/// <param name="ResidualsN">For each point, the force that the row gives less the one applied.</param>
/// <param name="LinearityPercent">The largest residual under its own load or none, over the full scale. Null with two
/// points.</param>
/// <param name="CrossTalkPercent">The largest residual while only other forces are loaded, over their load.</param>
/// <param name="GainU95Percent">The half-width of the gain's 95 % interval, from the residuals alone.</param>
internal sealed record FittedForce(
    CalibratedForce Force,
    double FullScaleN,
    IReadOnlyList<double> ResidualsN,
    double? LinearityPercent,
    double? CrossTalkPercent,
    double? GainU95Percent
)
{
    [JsonIgnore]
    public Role Role { get; init; }

    /// <summary>Of the full scale, the residuals and the offset: N, or N·m for a torque.</summary>
    public string Unit => Role.Measures().Unit();
}

/// <summary>
/// Fits a calibration to known loads. The loads are exact and the readings are not, so each channel is regressed on the
/// loads, and the matrix is the pseudo-inverse of those sensitivities.
/// </summary>
internal static class Calibration
{
    /// <summary>A channel responds when the loads explain this share of its variance.</summary>
    private const double Responding = 0.95;

    /// <exception cref="InputException">The points do not determine the calibration.</exception>
    public static IReadOnlyList<FittedForce> Fit(
        IReadOnlyList<Channel> channels,
        IReadOnlyList<CalibrationPoint> points,
        CalibrationKind kind
    )
    {
        var roles = points
            .SelectMany(point => point.LoadN.Where(load => load.Value != 0).Select(load => load.Key))
            .Distinct()
            .Order()
            .ToList();
        if (roles.Count == 0)
        {
            throw new InputException(
                "no-load",
                $"No load has been applied. Give at least one{Say.OnCommandLine($", such as fc=500 or ff=500")}."
            );
        }
        if (roles.Contains(Role.Ft) && (roles.Contains(Role.Ff) || roles.Contains(Role.Fp)))
        {
            throw new InputException(
                "thrust-twice",
                $"The loads name both ft and its components ff or fp. Use one or the other."
            );
        }

        var loads = Matrix<double>.Build.Dense(points.Count, roles.Count, (i, k) =>
            points[i].LoadN.GetValueOrDefault(roles[k])
        );
        var readings = Matrix<double>.Build.Dense(points.Count, channels.Count, (i, c) => points[i].Readings[c]);
        var centredLoads = Centred(loads);
        var centredReadings = Centred(readings);
        if (!HasFullRank(centredLoads))
        {
            throw new InputException(
                "loads-not-independent",
                $"These loads cannot separate {string.Join(", ", roles.Select(role => role.Name()))} and the zero. "
                    + $"Add a point with no load, and load each force alone."
            );
        }

        var sensitivities = centredLoads.QR().Solve(centredReadings);
        var explained = centredLoads * sensitivities;
        var responding = Enumerable
            .Range(0, channels.Count)
            .Where(c => !channels[c].IsSaturationFlag)
            .Where(c =>
                centredReadings.Column(c).L2Norm() is > 1e-12 and var size
                && Math.Pow(explained.Column(c).L2Norm() / size, 2) > Responding
            )
            .ToList();
        var gains =
            kind == CalibrationKind.Matrix
                ? FullMatrix(sensitivities, responding)
                : OneChannelEach(sensitivities, responding);
        if (gains is null)
        {
            throw new InputException(
                "readings-not-independent",
                $"The readings do not follow {string.Join(" and ", roles.Select(role => role.Name()))} on as many "
                    + $"separate channels. Check the typed loads, the wiring, and that the amplifier is not saturated."
            );
        }

        var errors = readings * gains - loads;
        return
        [
            .. roles.Select((_, k) => Describe(roles, k, channels, gains.Column(k), errors.Column(k), loads, kind)),
        ];
    }

    private static Matrix<double>? FullMatrix(Matrix<double> sensitivities, List<int> responding)
    {
        var used = sensitivities.MapIndexed((_, c, value) => responding.Contains(c) ? value : 0, Zeros.Include);
        return responding.Count >= used.RowCount && HasFullRank(used.Transpose())
            ? used.PseudoInverse().MapIndexed((c, _, gain) => responding.Contains(c) ? gain : 0)
            : null;
    }

    private static Matrix<double>? OneChannelEach(Matrix<double> sensitivities, List<int> responding)
    {
        if (responding.Count == 0)
            return null;
        var chosen = sensitivities.EnumerateRows().Select(row => responding.MaxBy(c => Math.Abs(row[c]))).ToList();
        return chosen.Distinct().Count() < chosen.Count
            ? null
            : Matrix<double>.Build.Dense(sensitivities.ColumnCount, chosen.Count, (c, k) =>
                c == chosen[k] ? 1 / sensitivities[k, c] : 0
            );
    }

    private static FittedForce Describe(
        List<Role> roles,
        int k,
        IReadOnlyList<Channel> channels,
        Vector<double> gains,
        Vector<double> errors,
        Matrix<double> loads,
        CalibrationKind kind
    )
    {
        var all = Enumerable.Range(0, loads.RowCount).ToList();
        var role = roles[k];
        var fullScale = loads.Column(k).AbsoluteMaximum();

        // A force and a torque are compared as shares of their full scales.
        double Comparable(double load, int other) =>
            other == k ? 0
            : roles[other].Measures() == role.Measures() ? Math.Abs(load)
            : Math.Abs(load) / loads.Column(other).AbsoluteMaximum() * fullScale;
        double OtherLoad(int i) => loads.Row(i).Select(Comparable).Max();
        var own = all.FindAll(i => loads[i, k] != 0 || OtherLoad(i) == 0);

        // With one channel a force, the other loads leak in, and must not shift the zero.
        var offset = -(kind == CalibrationKind.Gain ? own : all).Average(i => errors[i]);
        var residuals = errors + offset;
        var freedom = loads.RowCount - loads.ColumnCount - 1;
        var deviation = Math.Sqrt(own.Sum(i => residuals[i] * residuals[i]) / (own.Count - 2));
        var spread = Centred(Matrix<double>.Build.DenseOfColumns([own.Select(i => loads[i, k])])).FrobeniusNorm();
        var judged = freedom > 0 && own.Count > 2 && spread > 0;
        var terms = channels
            .Select((channel, c) => (channel.Name, Gain: Significant(gains[c])))
            .Where(term => term.Gain != 0);
        return new FittedForce(
            new CalibratedForce(role.Name(), terms.ToDictionary(), Significant(offset)),
            fullScale,
            [.. residuals],
            judged ? own.Max(i => Math.Abs(residuals[i])) / fullScale * 100 : null,
            all.Except(own).Max(i => (double?)Math.Abs(residuals[i]) / OtherLoad(i) * 100),
            judged ? StudentT.InvCDF(0, 1, own.Count - 2, 0.975) * deviation / spread * 100 : null
        )
        {
            Role = role,
        };
    }

    private static Matrix<double> Centred(Matrix<double> values) =>
        Matrix<double>.Build.DenseOfColumnVectors(
            values.EnumerateColumns().Select(column => column - column.Average())
        );

    /// <summary>Whether the columns point in clearly different directions, whatever their sizes.</summary>
    private static bool HasFullRank(Matrix<double> values) =>
        values.RowCount >= values.ColumnCount
        && values.ColumnNorms(2).All(size => size > 0)
        && values.NormalizeColumns(2).Svd(computeVectors: false).S.Minimum() > 0.02;

    private static double Significant(double value) =>
        double.Parse(Invariant($"{value:G9}"), CultureInfo.InvariantCulture);
}
