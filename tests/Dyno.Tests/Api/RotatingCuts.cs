using System.Text;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Tests.Api;

/// <summary>Ten seconds at 2 kHz, with one cut from 3 to 7 s. Each channel has an offset of 10.</summary>
internal static class RotatingCuts
{
    public static RigSettings Mill { get; } =
        Rig(
            new()
            {
                Process = CuttingProcess.Milling,
                DiameterMm = 20,
                RadialWidthMm = 20,
                Teeth = 2,
                Rpm = 1200,
            }
        );

    public static RigSettings Drill { get; } =
        Rig(
            new()
            {
                Process = CuttingProcess.Drilling,
                DiameterMm = 10,
                FeedMm = 0.2,
                Rpm = 800,
            }
        );

    /// <summary>Means of −200, 500 and 80 N, with teeth that pass at 40 Hz.</summary>
    public static string Slot(string header = "time,ff,ffn,fp", double scale = 1) =>
        Table(
            header,
            t => [-200 + 100 * Math.Sin(Math.Tau * 40 * t), 500 + 250 * Math.Cos(Math.Tau * 40 * t), 80],
            scale
        );

    /// <summary>1500 N and 6.2 N·m.</summary>
    public static string Hole(string header = "time,thrust,torque") => Table(header, _ => [1500, 6.2]);

    private static RigSettings Rig(Conditions conditions) => new() { Details = new() { Conditions = conditions } };

    public static string Table(string header, Func<double, double[]> load, double scale = 1)
    {
        var text = new StringBuilder(header).Append('\n');
        var random = new Random(1);
        foreach (var t in Enumerable.Range(0, 20_000).Select(i => i / 2000.0))
        {
            var values = load(t)
                .Select(value => 10 + (t is >= 3 and < 7 ? scale * value : 0) + (random.NextDouble() - 0.5) / 50);
            text.AppendJoin(',', values.Prepend(t).Select(value => Invariant($"{value:0.0000}"))).Append('\n');
        }

        return text.ToString();
    }
}
