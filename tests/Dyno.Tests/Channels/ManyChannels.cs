using System.Text;

namespace Dyno.Tests.Channels;

/// <summary>
/// A recording at 1 kHz with a cut from 3 to 7 s of every 10. Each channel is given in air and under load:
/// Fz −0.04 and −1.04 kN, Fx 15 and 415 N, Fy drifting by 2 N/s and 120 N more with a sine of 30 N, Mz 0.5 and 3 N·m,
/// a temperature of 20 and 320 °C in every 50th row, and a gap sensor at 800 and 900 nm.
/// </summary>
internal static class ManyChannels
{
    public const string Temperature = "=T, \"tip\"";

    public static string[] Map { get; } = ["--map", "fc=-Fz,ft=Fx"];

    /// <summary>Fy has a spike of 5000 N at 5 s.</summary>
    public static string Csv(int cuts = 1)
    {
        var text = new StringBuilder("time,Fz [kN],Fx [N],Fy [N],Mz [Nm],\"=T, \"\"tip\"\" [°C]\",Gap [nm]\n");
        var random = new Random(3);
        double Noise() => random.NextDouble() - 0.5;
        for (var i = 0; i < cuts * 10_000; i++)
        {
            var load = i % 10_000 is >= 3000 and < 7000 ? 1 : 0;
            var timeS = i / 1000.0;
            var fy = 2 * timeS + load * (120 + 30 * Math.Sin(Math.Tau * i / 20)) + (i == 5000 ? 5000 : 0);
            double?[] row =
            [
                timeS,
                -0.04 - load + Noise() / 1000,
                15 + 400 * load + Noise(),
                fy + Noise(),
                0.5 + 2.5 * load + Noise() / 100,
                i % 50 == 0 ? 20 + 300 * load + Noise() : null,
                800 + 100 * load,
            ];
            text.AppendJoin(',', row.Select(value => Invariant($"{value:0.#####}"))).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>
    /// Ff is 30 N and Fp a square wave of ±40 N, so the resultant of the means is 30 N and that of each sample 50 N.
    /// </summary>
    public static string Swinging() => Api.Server.Pass("time,fc,ff,fp", Swing());

    private static Func<double, double, double[]> Swing()
    {
        var sample = 0;
        return (fc, ft) => [fc, ft * 30 / 400, ft * (sample++ / 5 % 2 == 0 ? 0.1 : -0.1)];
    }
}
