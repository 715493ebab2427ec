namespace Dyno.Benchmarks.Inputs;

/// <summary>A CSV of time_s, fc and ft. It is made once, and kept under the temporary folder.</summary>
internal sealed record MadeFile(FileInfo Csv, Truth Truth)
{
    /// <summary>10 million rows with 50 cuts.</summary>
    public static MadeFile Large() => Make("50-cuts.csv", MadeSignal.Usual, cuts: 50, toleranceN: 1);

    public static MadeFile TenTimesLarge() => Make("500-cuts.csv", MadeSignal.Usual, cuts: 500, toleranceN: 1);

    /// <summary>
    /// Like samples/simulated-turning.csv: 11,200 rows at 500 Hz with three cuts. Each number has its own force and
    /// noise, which leaves a cut's mean uncertain by 0.3 N.
    /// </summary>
    public static MadeFile Small(int number) =>
        Make(
            Invariant($"small-{number:D3}.csv"),
            new MadeSignal(RateHz: 500, PeriodS: 22.4 / 3, FcN: 700 + 5 * number, Seed: number),
            cuts: 3,
            toleranceN: 2
        );

    private static MadeFile Make(string name, MadeSignal signal, int cuts, double toleranceN)
    {
        var rows = (int)Math.Round(cuts * signal.PeriodS * signal.RateHz);
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), "dyno-benchmark-input"));
        var path = Path.Combine(folder.FullName, name);
        if (!File.Exists(path))
        {
            signal.WriteCsv(path + ".part", rows);
            File.Move(path + ".part", path);
        }

        return new(new FileInfo(path), new Truth(rows, cuts, signal.FcN, toleranceN));
    }
}
