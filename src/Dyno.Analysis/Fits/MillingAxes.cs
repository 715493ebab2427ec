using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Fits;

/// <summary>
/// Looks for swapped or reversed axes, by fitting every signed permutation of the forces. At one engagement all of them
/// fit equally well, so the coefficients must also be those of a real tooth: Ktc the greatest, and Krc positive.
/// </summary>
internal static class MillingAxes
{
    /// <summary>A mapping fits badly when its squared residuals are this many times those of the best.</summary>
    private const double WorseBy = 5;

    /// <summary>Residuals under this share of the forces decide nothing.</summary>
    private const double Negligible = 0.01;

    private static readonly IReadOnlyList<Role> Roles = CuttingProcess.Milling.Roles();
    private static readonly int[][] Orders =
    [
        [0, 1, 2],
        [1, 0, 2],
        [2, 1, 0],
        [0, 2, 1],
        [1, 2, 0],
        [2, 0, 1],
    ];
    private static readonly int[][] PlaneSigns =
    [
        [1, 1],
        [-1, 1],
        [1, -1],
        [-1, -1],
    ];

    public static IEnumerable<Problem> Doubts(IReadOnlyList<MilledPoint> cuts, MillingSolution given)
    {
        var k = given.Coefficients;
        var all = Mappings(cuts, given).ToList();
        var squares = cuts.Sum(cut => cut.Forces.Sum(force => force * force ?? 0));
        var limit = WorseBy * all.Min(each => each.Solution.Unexplained) + Negligible * Negligible * squares;
        var fitting = all.Skip(1).Where(each => IsReal(each.Solution) && each.Solution.Unexplained <= limit).ToList();
        var pulls = k.Kte < -given.HalfWidth(1) || k.Kre < -given.HalfWidth(3);
        Wording? symptom =
            k.Ktc <= 0 ? Say.Text("Ktc is not positive")
            : k.Krc <= 0 ? Say.Text("Krc is not positive")
            : !IsReal(given) ? Say.Text("Ktc is not the greatest of the cutting coefficients")
            : given.Unexplained > limit && fitting.Count > 0 ? Say.Text("The residuals are large")
            : null;
        if (symptom is not null)
        {
            yield return new("axes", $"{symptom}, so an axis may be swapped or reversed. {Advice(cuts, fitting)}");
            yield break;
        }

        if (pulls)
        {
            var pushing = fitting.FindAll(each => each.HasPositiveEdges && each.Order[2] == 2);
            Wording other = pushing.Count > 0 ? $" Or an axis is wrong. {Advice(cuts, pushing)}" : Say.Text("");
            yield return new("negative-edge", $"An edge coefficient is negative. Check the zero of the forces.{other}");
        }

        if (k.Kac < -(given.HalfWidth(4) ?? 0))
        {
            yield return new(
                "axial-sign",
                $"Kac is negative: fp points against the axial force on the teeth. To reverse the signs of Kac and "
                    + $"Kae, {Spelled(cuts, [0, 1, 2], [1, 1, -1])}."
            );
        }
    }

    private static bool IsReal(MillingSolution solution) =>
        solution.Coefficients is { Krc: > 0 } k && k.Ktc > k.Krc && k.Ktc > Math.Abs(k.Kac ?? 0);

    /// <summary>The given one first. The sign of fp changes nothing else, and is chosen to make Kac positive.</summary>
    private static IEnumerable<Mapping> Mappings(IReadOnlyList<MilledPoint> cuts, MillingSolution given)
    {
        var hasThree = given.Axial is not null && cuts.All(cut => cut.Forces[2] is not null);
        foreach (var order in Orders.Where(order => hasThree || order[2] == 2))
        {
            foreach (var signs in PlaneSigns)
            {
                MilledPoint Mapped(MilledPoint cut) =>
                    cut with
                    {
                        Forces =
                        [
                            signs[0] * cut.Forces[order[0]],
                            signs[1] * cut.Forces[order[1]],
                            cut.Forces[order[2]],
                        ],
                    };

                var solution = MillingSolution.Of([.. cuts.Select(Mapped)])!;
                yield return new(order, [.. signs, solution.Coefficients.Kac < 0 ? -1 : 1], solution);
            }
        }
    }

    private static Wording Advice(IReadOnlyList<MilledPoint> cuts, List<Mapping> fitting)
    {
        var check = Say.Text("");
        if (cuts.Any(cut => !MillingModel.IsSlot(cut.Point.Details.Conditions)))
            check = $" {Say.Setting("direction")} may also be wrong.";
        if (fitting.Count == 0)
            return $"No other mapping fits either. Check the zero and the conditions.{check}";

        // The axis of the spindle is seldom mistaken.
        var best = fitting
            .GroupBy(each => (Turned: each.Order[2] != 2, Pulls: !each.HasPositiveEdges))
            .MinBy(alike => alike.Key)!
            .OrderBy(each => each.Solution.Unexplained)
            .Take(2)
            .Select(
                Wording (each) =>
                    $"{Spelled(cuts, each.Order, each.Signs)}, which gives Ktc {each.Solution.Coefficients.Ktc:0} and "
                    + $"Krc {each.Solution.Coefficients.Krc:0} N/mm²"
            );
        return $"To fit, {Say.Join("; or ", best)}.{check}";
    }

    /// <summary>By the user's columns where all cuts have the same; otherwise by the present roles.</summary>
    private static Wording Spelled(IReadOnlyList<MilledPoint> cuts, int[] order, int[] signs)
    {
        var axes = Enumerable.Range(0, 3).Where(axis => cuts.Any(cut => cut.Forces[axis] is not null)).ToList();
        ColumnChoice? Column(int axis) =>
            cuts.Select(cut => cut.Point.Columns?.GetValueOrDefault(Roles[axis])).Distinct().ToList() is [var only]
                ? only
                : null;
        var known = axes.TrueForAll(axis => Column(axis) is not null);
        string Pair(int axis)
        {
            var source = known ? Column(order[axis])! : new(Roles[order[axis]].Name(), false);
            return $"{Roles[axis].Name()}={(source.Flipped != (signs[axis] < 0) ? "-" : "")}{source.Column}";
        }

        var map = Say.Value("map", string.Join(',', axes.Select(Pair)));
        if (!known)
            return $"map the present forces as {map}";
        return $"use {Say.OnCommandLine(Say.Setting("map"), Say.Text("the columns"))} {map}";
    }

    private sealed record Mapping(int[] Order, int[] Signs, MillingSolution Solution)
    {
        public bool HasPositiveEdges => Solution.Coefficients is { Kte: >= 0, Kre: >= 0 };
    }
}
