using System.Text;

namespace Dyno.Benchmarks.Inputs;

/// <summary>A cut in the middle 60 % of each period, with ramps, a vibration and noise.</summary>
internal sealed record MadeSignal(int RateHz, double PeriodS, double FcN = 1000, int Seed = 1)
{
    /// <summary>A cut of 12 s in every 20 s, at 10 kHz.</summary>
    public static MadeSignal Usual { get; } = new(10_000, 20);

    /// <summary>The conditions that the baselines assume too, and that give every result.</summary>
    public static string[] Conditions { get; } =
    ["--rake", "10", "--shear-angle", "25", "--speed", "100", "--uncut", "0.2", "--width", "2"];

    public int RowsPerCut => (int)Math.Round(RateHz * PeriodS);

    public double Force(double levelN, double timeS, Random noise)
    {
        var engaged = Math.Clamp((0.3 * PeriodS - Math.Abs(timeS % PeriodS - PeriodS / 2)) / 0.2, 0, 1);
        var scatter = noise.NextDouble() + noise.NextDouble() - 1;
        return 5
            + levelN * engaged * (1 + 0.02 * double.SinPi(2 * 173 * timeS))
            + scatter * (3 + 0.03 * levelN * engaged);
    }

    /// <summary>Lines of Fc and Ft to 0.01 N.</summary>
    public byte[] Lines(int rows)
    {
        var text = new StringBuilder();
        var noise = new Random(Seed);
        for (var row = 0; row < rows; row++)
            AppendForces(text, row, noise);
        return Encoding.ASCII.GetBytes(text.ToString());
    }

    /// <summary>The same lines under a header, with the time to 0.1 ms in front.</summary>
    public void WriteCsv(string path, int rows)
    {
        using var file = new StreamWriter(path, append: false, Encoding.ASCII, 1 << 16);
        var text = new StringBuilder("time_s,fc,ft\n");
        var noise = new Random(Seed);
        for (var row = 0; row < rows; row++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{row / RateHz}.{row % RateHz * 10_000 / RateHz:D4},");
            file.Write(AppendForces(text, row, noise));
            text.Clear();
        }
    }

    // Whole numbers are formatted several times faster than doubles. The offset keeps the forces above zero.
    private StringBuilder AppendForces(StringBuilder text, int row, Random noise)
    {
        int Hundredths(double levelN) => (int)Math.Round(100 * Force(levelN, (double)row / RateHz, noise));
        var fc = Hundredths(FcN);
        var ft = Hundredths(0.45 * FcN);
        return text.Append(CultureInfo.InvariantCulture, $"{fc / 100}.{fc % 100:D2},{ft / 100}.{ft % 100:D2}\n");
    }
}
