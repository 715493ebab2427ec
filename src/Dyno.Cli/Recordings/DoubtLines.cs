using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;

namespace Dyno.Cli.Recordings;

/// <summary>The loads that may be cuts, one a line.</summary>
internal static class DoubtLines
{
    private const int MostShown = 50;

    public static void DoubtfulLoads(this Printer printer, IReadOnlyList<Doubt> doubts)
    {
        foreach (var doubt in doubts.Take(MostShown))
        {
            var peak = printer.Unit(Dimension.Force).Format(doubt.PeakN);
            printer.Line(
                Invariant($"Doubtful load, {doubt.StartS:0.00} to {doubt.EndS:0.00} s, up to {peak}. {doubt.Reason}")
            );
        }

        if (doubts.Count > MostShown)
            printer.Line(Invariant($"… and {doubts.Count - MostShown} more doubtful loads, which --json lists."));
    }
}
