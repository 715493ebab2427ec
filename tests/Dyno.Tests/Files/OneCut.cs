using System.Text;
using Dyno.Analysis.Rigs;
using Dyno.Application.Import;
using Dyno.Files.Reading;

namespace Dyno.Tests.Files;

/// <summary>A sample of a known cut, to be written in any shape.</summary>
internal sealed record Reading(int Row, double TimeS, double Fc, double Ft)
{
    public DateTime Moment => new DateTime(2025, 6, 17, 8, 59, 56).AddTicks((long)Math.Round(TimeS * 1e7));

    public string Forces => Invariant($"{Fc:0.00},{Ft:0.00}");
}

/// <summary>Twelve seconds with 640 N and 250 N from 4 s to 8 s, and noise of ±1 N.</summary>
internal static class OneCut
{
    public const double Fc = 640;
    public const double Ft = 250;

    public static List<Reading> At(double rateHz)
    {
        var noise = new Random(5);
        Reading Sample(int row)
        {
            var timeS = row / rateHz;
            var load = Math.Clamp(Math.Min(timeS - 4, 8 - timeS) * 10, 0, 1);
            return new(row, timeS, Fc * load + 2 * noise.NextDouble() + 30, Ft * load + 2 * noise.NextDouble() - 1);
        }

        return [.. Enumerable.Range(0, (int)(12 * rateHz)).Select(Sample)];
    }

    public static string Text(string header, IEnumerable<Reading> rows, Func<Reading, FormattableString> line) =>
        $"{header}\n" + string.Concat(rows.Select(row => line(row).ToString(CultureInfo.InvariantCulture) + "\n"));

    public static FileResult Analyse(string text, RigSettings? rig = null) =>
        Analyse(Encoding.UTF8.GetBytes(text), rig);

    public static FileResult Analyse(byte[] bytes, RigSettings? rig = null)
    {
        using var folder = new TempFolder();
        var player = new FilePlayer(rig ?? new(), new ReadOptions { Missing = rig?.Missing ?? [] });
        return player.Play(folder.Write("cut.txt", bytes), "cut.txt", CancellationToken.None);
    }

    /// <summary>Asserts the cut's forces and length, the rate, and that no sample was lost.</summary>
    public static FileResult IsTheCut(this FileResult result, double rateHz, double within = 0.002)
    {
        var cut = Assert.Single(result.Cuts);
        Near.Equal(Fc, cut.Results.CuttingForceN, 0.005);
        Near.Equal(Ft, cut.Results.ThrustForceN, 0.005);
        Near.Equal(4, cut.EndS - cut.StartS, 0.1);
        Near.Equal(rateHz, result.RateHz, within);
        Assert.Equal(0, result.Gaps);
        return result;
    }

    public static string Told(this FileResult result, string code) =>
        Assert.Single(result.Problems, problem => problem.Code == code).Message;
}
