using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Series;

/// <summary>Milling forces summed over thin slices of each tooth, with no closed formula.</summary>
internal static class MadeMilling
{
    public static readonly string[] Keys = ["ktc_n_mm2", "kte_n_mm", "krc_n_mm2", "kre_n_mm", "kac_n_mm2", "kae_n_mm"];
    public static readonly double[] Steel = [1800, 28, 720, 34, 400, 6];

    public static Conditions Cut(double toothFeed, double width, MillingDirection? direction) =>
        new()
        {
            Process = CuttingProcess.Milling,
            DiameterMm = 12,
            Teeth = 3,
            DepthMm = 2,
            Rpm = 2400,
            ToothFeedMm = toothFeed,
            RadialWidthMm = width,
            Direction = direction,
        };

    /// <summary>ff, ffn, fp and the torque.</summary>
    public static double[] At(double[] k, Conditions cut, double angle, double helixDeg = 0, int slices = 1)
    {
        var sum = new double[4];
        var radius = cut.DiameterMm!.Value / 2;
        var height = cut.DepthMm!.Value / slices;
        for (var tooth = 0; tooth < cut.Teeth; tooth++)
        {
            for (var slice = 0; slice < slices; slice++)
            {
                var lag = (slice + 0.5) * height * Math.Tan(double.DegreesToRadians(helixDeg)) / radius;
                var (sin, cos) = Math.SinCos(angle + tooth * Math.Tau / cut.Teeth.Value - lag);
                var fromWall = radius * (cut.Direction == MillingDirection.Down ? 1 + cos : 1 - cos);
                if (sin <= 0 || fromWall > cut.RadialWidthMm)
                    continue;
                double Force(int pair) => height * (k[2 * pair] * cut.ToothFeedMm!.Value * sin + k[2 * pair + 1]);
                sum[0] += -Force(0) * cos - Force(1) * sin;
                sum[1] += Force(0) * sin - Force(1) * cos;
                sum[2] += Force(2);
                sum[3] += Force(0) * radius / 1000;
            }
        }

        return sum;
    }

    public static double[] Mean(double[] k, Conditions cut)
    {
        const int steps = 20_000;
        var pitch = Math.Tau / cut.Teeth!.Value;
        var all = Enumerable.Range(0, steps).Select(step => At(k, cut, pitch * (step + 0.5) / steps)).ToList();
        return [.. Enumerable.Range(0, 4).Select(axis => all.Average(forces => forces[axis]))];
    }

    public static FitPoint Point(Conditions cut, double[] forces) =>
        new(
            "a cut",
            new() { Conditions = cut },
            new()
            {
                Ff = forces[0],
                Ffn = forces[1],
                Fp = forces[2],
            }
        );
}
