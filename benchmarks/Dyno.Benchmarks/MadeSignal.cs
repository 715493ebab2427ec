using System.Text;

namespace Dyno.Benchmarks;

/// <summary>The benchmarks' input: a cut of 12 s in every 20 s, with ramps, a vibration and noise.</summary>
internal static class MadeSignal
{
    public const int RateHz = 10_000;
    public const int PeriodS = 20;
    public const int RowsPerCut = RateHz * PeriodS;
    public const double FcN = 1000;

    /// <summary>The conditions that the baselines assume too, and that give every result.</summary>
    public static string[] Conditions { get; } =
    ["--rake", "10", "--shear-angle", "25", "--speed", "100", "--uncut", "0.2", "--width", "2"];

    public static double Force(double levelN, double timeS, Random noise)
    {
        var engaged = Math.Clamp((6 - Math.Abs(timeS % PeriodS - PeriodS / 2)) / 0.2, 0, 1);
        var scatter = noise.NextDouble() + noise.NextDouble() - 1;
        return 5
            + levelN * engaged * (1 + 0.02 * double.SinPi(2 * 173 * timeS))
            + scatter * (3 + 0.03 * levelN * engaged);
    }

    /// <summary>Lines of Fc and Ft to 0.01 N.</summary>
    public static byte[] Lines(int rows)
    {
        var text = new StringBuilder();
        var noise = new Random(1);
        for (var row = 0; row < rows; row++)
            AppendForces(text, row, noise);
        return Encoding.ASCII.GetBytes(text.ToString());
    }

    /// <summary>The path of a CSV of time_s, fc and ft. It is made once, and kept under the temporary folder.</summary>
    public static string Csv(int cuts)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), "dyno-benchmark-input"));
        var path = Path.Combine(folder.FullName, Invariant($"{cuts}-cuts.csv"));
        if (File.Exists(path))
            return path;
        using (var file = new StreamWriter(path + ".part", append: false, Encoding.ASCII, 1 << 16))
        {
            var text = new StringBuilder("time_s,fc,ft\n");
            var noise = new Random(1);
            for (var row = 0; row < cuts * RowsPerCut; row++)
            {
                text.Append(CultureInfo.InvariantCulture, $"{row / RateHz}.{row % RateHz:D4},");
                file.Write(AppendForces(text, row, noise));
                text.Clear();
            }
        }

        File.Move(path + ".part", path);
        return path;
    }

    // Whole numbers are formatted several times faster than doubles. The offset keeps the forces above zero.
    private static StringBuilder AppendForces(StringBuilder text, int row, Random noise)
    {
        int Hundredths(double levelN) => (int)Math.Round(100 * Force(levelN, (double)row / RateHz, noise));
        var fc = Hundredths(FcN);
        var ft = Hundredths(0.45 * FcN);
        return text.Append(CultureInfo.InvariantCulture, $"{fc / 100}.{fc % 100:D2},{ft / 100}.{ft % 100:D2}\n");
    }
}
