using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>The six coefficients of <see cref="MillingModel"/>, from mean forces at two feeds or more.</summary>
internal sealed class MillingFit
{
    private const string Formula =
        "Ft = ap (Ktc h + Kte); Fr = ap (Krc h + Kre); Fa = ap (Kac h + Kae); on each tooth, with h = fz sin θ";

    private readonly Selection selection;
    private readonly List<MilledPoint> cuts;

    /// <exception cref="InputException">The points cannot give the coefficients.</exception>
    public MillingFit(IReadOnlyList<FitPoint> points)
    {
        RequireDirections(points);
        selection = new Selection(points, 2, WhatIsMissing) { Process = CuttingProcess.Milling };
        if (!selection.Varies(point => point.Details.Conditions.ToothFeedMm))
        {
            throw new InputException(
                "one-feed",
                $"All points have one feed per tooth ({selection.Points[0].Details.Conditions.ToothFeedMm:G4} mm), "
                    + $"so cutting and edge forces cannot be separated. Cut at two feeds or more."
            );
        }

        cuts = selection.Points.ConvertAll(point => new MilledPoint(
            point,
            MillingModel.Of(point.Details.Conditions)!,
            [point.Forces.Ff, point.Forces.Ffn, point.Forces.Fp]
        ));
        Solution = MillingSolution.Of(cuts)
            ?? throw new InputException(
                "one-feed",
                $"These cuts cannot separate cutting and edge forces. Cut at two feeds or more with one radial width."
            );
        selection.WarnOfMixedSpeeds();
        WarnOfAxialForces();
        foreach (var doubt in MillingAxes.Doubts(cuts, Solution))
            selection.Warn(doubt.Code, doubt.Wording);
    }

    public MillingSolution Solution { get; }

    public IReadOnlyList<FitPoint> Points => selection.Points;

    public Fit Finish()
    {
        var k = Solution.Coefficients;
        Coefficient[] Pair(string index, string word, int place, double? cutting, double? edge) =>
            [
                new(
                    $"k{index}c_n_mm2",
                    $"K{index}c",
                    $"{word} cutting coefficient",
                    "N/mm²",
                    cutting,
                    Solution.HalfWidth(place)
                ),
                new(
                    $"k{index}e_n_mm",
                    $"K{index}e",
                    $"{word} edge coefficient",
                    "N/mm",
                    edge,
                    Solution.HalfWidth(place + 1)
                ),
            ];

        return selection.Finish(
            new Fit(
                FitKind.Milling,
                Formula,
                cuts.Count,
                [
                    .. Pair("t", "Tangential", 0, k.Ktc, k.Kte),
                    .. Pair("r", "Radial", 2, k.Krc, k.Kre),
                    .. Pair("a", "Axial", 4, k.Kac, k.Kae),
                ],
                MillingPlots.Of(cuts, Solution)
            )
        );
    }

    private static Wording? WhatIsMissing(FitPoint point) =>
        point.Unless(CuttingProcess.Milling)
        ?? MillingModel.WhatIsMissing(point.Details.Conditions)
        ?? (point.Forces is { Ff: null } or { Ffn: null } ? Say.Text("not both of the forces ff and ffn") : null);

    /// <summary>A fit of the other cuts alone would hide the omission among its warnings.</summary>
    private static void RequireDirections(IReadOnlyList<FitPoint> points)
    {
        var unsaid = points
            .Where(point => point is { Process: CuttingProcess.Milling, Problem: null, Details.Excluded: false })
            .Where(point =>
                point.Details.Conditions is { Direction: null, RadialWidthMm: not null, DiameterMm: not null } given
                && !MillingModel.IsSlot(given)
            )
            .Select(point => point.Label)
            .ToList();
        if (unsaid.Count > 0)
        {
            throw new InputException(
                "no-direction",
                $"The radial width is less than the diameter in {Selection.Listing(unsaid)}, so the forces depend on "
                    + $"whether it is up or down milling. Give {Say.Setting("direction")}."
            );
        }
    }

    private void WarnOfAxialForces()
    {
        var incomplete = cuts.FindAll(cut => cut.Point.Forces.Fp is null);
        if (incomplete.Count == cuts.Count)
            return;
        if (Solution.Axial is null)
        {
            selection.Warn("no-component", $"The axial force is known at too few feeds to give Kac and Kae.");
        }
        else if (incomplete.Count > 0)
        {
            selection.Warn(
                "no-component",
                $"Left out of the fit of Fp, which is missing: "
                    + $"{Selection.Listing(incomplete.Select(cut => cut.Point.Label))}."
            );
        }
    }
}
