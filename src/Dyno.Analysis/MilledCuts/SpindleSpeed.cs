namespace Dyno.Analysis.MilledCuts;

/// <summary>Finds the spindle's frequency as the spacing of the lines that the teeth and their runout make.</summary>
internal sealed class SpindleSpeed(LineSpectrum spectrum, int? teeth)
{
    /// <summary>A stated speed is searched this far to either side.</summary>
    public const double StatedReach = 0.08;

    private const int MostTeethGuessed = 12;
    private const int HighestOrder = 48;

    /// <summary>In Hz; null when the force does not show it.</summary>
    public double? Find(double? statedHz)
    {
        if (statedHz is not { } stated)
            return FromTeeth(leastLines: 1);
        var near = Near(stated, StatedReach);
        var free = FromTeeth(leastLines: 3);

        // A weak line may lie near a speed that is quite wrong.
        return near is null || (free is { } other && Score(near.Value) < 0.3 * Score(other)) ? free : near;
    }

    /// <param name="hz">About the spindle's frequency.</param>
    /// <param name="reach">The share by which it may be off.</param>
    public double? Near(double hz, double reach)
    {
        int[] orders = teeth is { } count ? [count] : [.. Enumerable.Range(1, MostTeethGuessed)];
        return spectrum
            .Lines.SelectMany(line => orders.Select(order => line.Hz / order))
            .Where(candidate => Math.Abs(candidate / hz - 1) <= reach)
            .OrderByDescending(Score)
            .ThenBy(candidate => Math.Abs(candidate - hz))
            .Select(candidate => (double?)Refined(candidate))
            .FirstOrDefault();
    }

    /// <summary>The highest frequency of which the strong lines are multiples: the spindle's, or the teeth's.</summary>
    public double? Fundamental()
    {
        if (spectrum.Lines.Count == 0)
            return null;
        var strong = spectrum.Lines.Where(line => line.AmplitudeN > 0.1 * spectrum.Lines[0].AmplitudeN).ToList();
        double Explained(double hz) => strong.Where(line => Order(line, hz) > 0).Sum(line => line.AmplitudeN);

        var candidates = strong.Take(MostTeethGuessed * 2).Select(line => line.Hz).ToList();
        var most = candidates.Max(Explained);
        return Refined(candidates.Where(hz => Explained(hz) >= 0.9 * most).Max());
    }

    /// <summary>
    /// The harmonics of equal teeth fall from the first on. Where a later one is stronger, those below it are runout.
    /// </summary>
    private double? FromTeeth(int leastLines)
    {
        if (teeth is not { } count || Fundamental() is not { } lowest || Matched(lowest).Count() < leastLines)
            return null;
        double Amplitude(int order) =>
            Matched(lowest)
                .Where(match => match.Order == order)
                .Select(match => match.Line.AmplitudeN)
                .FirstOrDefault();

        var passing = 1;
        foreach (var order in Enumerable.Range(2, count - 1).Where(order => count % order == 0))
        {
            var ratio = Amplitude(order) / Amplitude(passing);
            if (ratio is > 0.99 and < 1.1)
                return null;
            passing = ratio > 1 ? order : passing;
        }

        return Refined(lowest * passing / count);
    }

    /// <summary>0 for a line between the multiples.</summary>
    private int Order(SpectralLine line, double hz)
    {
        var order = Math.Round(line.Hz / hz);
        var slackHz = Math.Min(0.1 * hz, 0.5 * spectrum.ResolutionHz + 0.001 * line.Hz);
        return order <= HighestOrder && Math.Abs(line.Hz - order * hz) <= slackHz ? (int)order : 0;
    }

    private IEnumerable<(SpectralLine Line, int Order)> Matched(double hz) =>
        spectrum.Lines.Select(line => (Line: line, Order: Order(line, hz))).Where(match => match.Order > 0);

    /// <summary>The root lets many harmonics outweigh one strong line of chatter.</summary>
    private double Score(double hz) => Matched(hz).Sum(match => Math.Sqrt(match.Line.AmplitudeN));

    /// <summary>Least squares, with each line weighted by its power.</summary>
    private double Refined(double hz)
    {
        var moment = 0.0;
        var weight = 0.0;
        foreach (var (line, order) in Matched(hz))
        {
            moment += line.AmplitudeN * line.AmplitudeN * order * line.Hz;
            weight += line.AmplitudeN * line.AmplitudeN * order * order;
        }

        return weight > 0 ? moment / weight : hz;
    }
}
