using System.Numerics;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Series;
using Dyno.Files.Units;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Figures.Kinds;

/// <summary>
/// A series' cuts with the law that is fitted to them: Kienzle's, the edge-force line, or that of milling.
/// </summary>
internal sealed class LawFigure
{
    /// <summary>With fewer points, the prediction band is so wide that it fills the plot.</summary>
    private const int LeastForBand = 5;

    private const double RingRadius = 4.4;

    private readonly Draft draft;
    private readonly Fit fit;
    private readonly Dictionary<long, Cut> cuts;
    private readonly DisplayUnit xUnit;
    private readonly DisplayUnit yUnit;

    /// <summary>A curve and its points.</summary>
    private sealed record Branch(Role Role, Pen Pen, Curve Curve, List<PlottedPoint> Points)
    {
        /// <summary>Of a straight line.</summary>
        public double Intercept =>
            double.Lerp(
                Curve.Points[0].Y,
                Curve.Points[^1].Y,
                Curve.Points[0].X / (Curve.Points[0].X - Curve.Points[^1].X)
            );

        public bool HasBand => Points.Count >= LeastForBand && Curve.Points.All(at => (at.Low + at.High) is not null);
    }

    private LawFigure(Draft draft, FitKind kind)
    {
        this.draft = draft;
        var all = draft.Store.WithChannels(draft.Store.SeriesCuts(draft.Request.Series!));
        var points = draft.Store.Points(all);
        RequireProcess(kind, points);
        fit = Fit.Of(kind, points);
        if (fit.Plots.Count == 0)
            throw new InputException("too-few-points", $"No force was measured in enough cuts of this series.");
        var used = fit.Plots.SelectMany(plot => plot.Points, (_, point) => point.Cut).ToHashSet();
        cuts = all.Where(cut => used.Contains(cut.Id)).ToDictionary(cut => cut.Id);
        xUnit = UnitOf(fit.Plots[0].X);
        yUnit = UnitOf(fit.Plots[0].Y);
    }

    /// <summary>The edge force is the line's value at no thickness, so that figure shows the origin.</summary>
    private double[] Origin => fit.Kind == FitKind.Edge ? [0] : [];

    public static string Draw(Draft draft, FitKind kind) => new LawFigure(draft, kind).Draw();

    private static void RequireProcess(FitKind kind, List<FitPoint> points)
    {
        if (points.Exists(point => FittedSeries.KindsOf(point.Process).Contains(kind)))
            return;
        var process = FitPoint.ProcessOf(points);
        var figure = FittedSeries.KindsOf(process)[0].ToString().ToLowerInvariant();
        throw new InputException(
            "wrong-process",
            $"This series was cut by {process.Spelling()}, which this figure is not for. "
                + $"Use {Say.OnCommandLine($"dyno figure {figure}", $"the {figure} figure")}."
        );
    }

    private string Draw()
    {
        var first = fit.Plots[0];
        var apart = fit.Kind == FitKind.Milling && first.Curves.Count > 1;
        var groups = apart
            ? fit.Plots.Select(Engagements).ToList()
            :
            [
                [.. fit.Plots.Select(Whole)],
            ];
        var branches = groups.SelectMany(group => group).ToList();
        var byForce = first.X.Unit == "N";
        List<Key> keys =
        [
            .. apart
                ? groups[0].Select(branch => Key.OfLine(EngagementName(branch), branch.Pen))
                : fit.Plots.Zip(branches, (plot, branch) => ForceKey(plot, branch, byForce)),
            .. Remarks(branches),
        ];
        var x = Scale.Around(
            Scale.Title(byForce ? "Fitted mean force" : Quantity.Marked(first.X.Label), xUnit.Name),
            [.. branches.SelectMany(branch => branch.Points, (_, point) => xUnit.Convert(point.X)), .. Origin],
            first.X.Logarithmic
        );
        draft.Sheet.Legend(keys);
        draft.Sheet.Plot(x, [.. groups.Select(group => PanelOf(group, apart, byForce))]);
        if (fit.Kind == FitKind.Milling)
        {
            draft.Sheet.Legend([
                .. fit
                    .Coefficients.Chunk(2)
                    .Where(pair => pair[0].Value is not null)
                    .Select(pair => new Key(Values(pair))),
            ]);
        }

        draft.MarkDoubts([.. cuts.Values]);
        draft.Warnings.AddRange(fit.Problems);
        return Describe(branches);
    }

    private string Describe(List<Branch> branches)
    {
        var title = fit.Kind switch
        {
            FitKind.Kienzle => "Kienzle's law",
            FitKind.Edge => "Edge-force model",
            _ => "Milling force model",
        };
        draft.Caption.Add($"{title}, fitted to {Plural.Of(fit.Points, "cut")}: {fit.Formula}.");
        draft.Caption.Add("Error bars and ± give 95 % intervals. A bar may be smaller than its marker.");
        if (branches.Exists(branch => branch.HasBand))
            draft.Caption.Add("Bands are 95 % prediction intervals.");
        if (fit.Kind == FitKind.Edge)
            draft.Caption.Add("Thin lines extend the fit to the edge force at zero thickness.");
        if (fit.LeftOut.Count > 0)
            draft.Caption.Add($"Not shown or fitted: {Selection.Listing(fit.LeftOut.Select(left => left.Label))}.");
        return title;
    }

    private DisplayUnit UnitOf(Axis axis)
    {
        var force = draft.Unit(Dimension.Force);
        var length = draft.Unit(Dimension.Length);
        return axis.Unit switch
        {
            "mm" => length,
            "N" => force,
            _ => new($"{force.Name}/{length.Name}", force.Size / length.Size),
        };
    }

    private Branch Whole(FitPlot plot)
    {
        var role = Enum.Parse<Role>(plot.Key, ignoreCase: true);
        return new(
            role,
            Quantity.PenOf(role, besideFt: fit.Process == CuttingProcess.Turning),
            plot.Curves[0],
            [.. plot.Points]
        );
    }

    private List<Branch> Engagements(FitPlot plot) =>
        [
            .. plot.Curves.Select(
                (line, i) =>
                    Whole(plot) with
                    {
                        Pen = Pen.Number(i),
                        Curve = line,
                        Points = [.. plot.Points.Where(point => point.Curve == i)],
                    }
            ),
        ];

    private Label EngagementName(Branch branch)
    {
        var own = cuts[branch.Points[0].Cut!.Value].Conditions;
        static Conditions Engagement(Conditions all) =>
            new()
            {
                DiameterMm = all.DiameterMm,
                DepthMm = all.DepthMm,
                Teeth = all.Teeth,
            };
        var others = CompareFigure.Differences(
            draft,
            Engagement(own),
            [.. cuts.Values.Select(cut => Engagement(cut.Conditions))]
        );
        var width = Draft.Equation("ae", draft.Unit(Dimension.Length), own.RadialWidthMm);
        return Label.Join(
            ", ",
            others.Prepend(Label.Of(MillingModel.IsSlot(own) ? "Slot" : $"{own.Direction}, {width}"))
        );
    }

    private Key ForceKey(FitPlot plot, Branch branch, bool byForce)
    {
        if (fit.Kind == FitKind.Milling)
        {
            var name = Label.Of(Quantity.Name(branch.Role, fit.Process));
            return byForce ? new(name, at => [branch.Pen.Marker(at)]) : Key.OfLine(name, branch.Pen);
        }

        FittedComponent[] components =
        [
            FittedComponent.Cutting,
            FittedComponent.Thrust,
            FittedComponent.Feed,
            FittedComponent.Passive,
        ];
        var component = components.First(each => each.Key == plot.Key);
        var own = fit.Kind == FitKind.Kienzle ? component.KienzleCoefficients(null) : component.EdgeCoefficients(null);
        var values = Values(own.Select(blank => fit.Coefficients.First(each => each.Key == blank.Key)));

        // A drill's thrust is fitted under the key of Ft.
        var role = (fit.Process, branch.Role) is (CuttingProcess.Drilling, Role.Ft) ? Role.Ff : branch.Role;
        return Key.OfLine(Label.Of($"{Quantity.Name(role, fit.Process)}: ") + values, branch.Pen);
    }

    /// <summary>The coefficients are defined in metric units, and stay in them.</summary>
    private static Label Values(IEnumerable<Coefficient> coefficients) =>
        Label.Join(
            ", ",
            coefficients.Select(each => Label.Of(Draft.Equation(each.Symbol, new(each.Unit, 1), each.Value, each.U95)))
        );

    private IEnumerable<Key> Remarks(List<Branch> branches)
    {
        if (fit.Plots[0].X.Unit == "N")
            yield return Key.OfDots("Measured = fitted");
        if (cuts.Values.Any(cut => cut.Flags.Count > 0))
            yield return Key.OfFlagged;
        if (branches.Exists(branch => branch.Points.Exists(point => point.Outlier)))
            yield return new(Label.Of("Outlier, kept in the fit"), at => [Pen.Circle(at, RingRadius, Pen.Black)]);
    }

    private Panel PanelOf(List<Branch> group, bool apart, bool byForce)
    {
        var quantity =
            apart ? $"Mean [{group[0].Role.Symbol()}]"
            : fit.Kind == FitKind.Milling ? "Mean force"
            : fit.Process == CuttingProcess.Drilling ? "Force per width [F]/2[b]"
            : "Force per width [F]/[w]";
        IEnumerable<double> Heights(Branch branch) =>
            [
                .. branch.Points.SelectMany(point =>
                    new[] { point.Y - Error(branch, point), point.Y + Error(branch, point) }
                ),
                .. branch.Curve.Points.Select(point => point.Y),
                .. branch
                    .Curve.Points.Where(_ => branch.HasBand)
                    .SelectMany(at => new[] { at.Low!.Value, at.High!.Value }),
                .. Origin.Select(_ => branch.Intercept),
            ];
        var heights = group.SelectMany(Heights).Concat(Origin).Select(yUnit.Convert);
        return new(Scale.Around(Scale.Title(quantity, yUnit.Name), heights, fit.Plots[0].Y.Logarithmic), frame =>
            [
                .. group.Where(branch => branch.HasBand).Select(branch => Band(frame, branch)),
                .. group.Where(_ => fit.Kind == FitKind.Edge).Select(branch => Extension(frame, branch)),
                .. byForce
                    ? [Diagonal(frame, group)]
                    : group.Select(branch => branch.Pen.Line(branch.Curve.Points.Select(at => At(frame, at.X, at.Y)))),
                .. group.SelectMany(branch => branch.Points.SelectMany(point => Dot(frame, branch, point))),
            ]
        );
    }

    private Complex At(Frame frame, double x, double y) => frame.At(xUnit.Convert(x), yUnit.Convert(y));

    private Shape Extension(Frame frame, Branch branch)
    {
        var first = branch.Curve.Points[0];
        return branch.Pen.Line([At(frame, first.X, first.Y), At(frame, 0, branch.Intercept)]) with { Thickness = 0.35 };
    }

    private Shape Diagonal(Frame frame, List<Branch> group)
    {
        var forces = group.SelectMany(branch => branch.Points, (_, point) => point.X).ToList();
        return Pen.Dotted(At(frame, forces.Min(), forces.Min()), At(frame, forces.Max(), forces.Max()));
    }

    private Shape Band(Frame frame, Branch branch)
    {
        var upper = branch.Curve.Points.Select(point => At(frame, point.X, point.High!.Value));
        var lower = branch.Curve.Points.Select(point => At(frame, point.X, point.Low!.Value));
        return new([.. upper, .. lower.Reverse()]) { Fill = branch.Pen.Colour, Opacity = 0.14 };
    }

    private IEnumerable<Shape> Dot(Frame frame, Branch branch, PlottedPoint point)
    {
        var error = Error(branch, point);
        var centre = At(frame, point.X, point.Y);
        var low = At(frame, point.X, point.Y - error);
        var high = At(frame, point.X, point.Y + error);
        return
        [
            .. error > 0 ? branch.Pen.ErrorBar(low, high) : [],
            branch.Pen.Marker(centre, open: cuts[point.Cut!.Value].Flags.Count > 0),
            .. point.Outlier ? [Pen.Circle(centre, RingRadius, Pen.Black)] : Array.Empty<Shape>(),
        ];
    }

    /// <summary>The 95 % half-width of the cut's mean force, in the point's unit. Zero where it is not known.</summary>
    private double Error(Branch branch, PlottedPoint point) =>
        Math.Abs(point.Y * MeanError.Share(draft.Store, cuts[point.Cut!.Value], branch.Role) ?? 0);
}
