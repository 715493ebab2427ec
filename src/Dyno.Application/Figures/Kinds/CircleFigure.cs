using System.Numerics;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Reports;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Application.Figures.Kinds;

/// <summary>Merchant's circle to scale: the forces of a tool that stands on the right and cuts leftwards.</summary>
internal sealed class CircleFigure
{
    private const double DrawnClearanceDeg = 8;
    private const double LabelRoom = 14;
    private static readonly double[] Assumed = [3, 1.5];

    private readonly Draft draft;
    private readonly ReportedCut report;
    private readonly Sketch sketch = new();
    private readonly double diameter;
    private readonly double pointsPerN;

    /// <summary>The end of the resultant. The cutting edge is at zero.</summary>
    private readonly Complex tip;

    private CircleFigure(Draft draft, ReportedCut report, Complex resultantN)
    {
        this.draft = draft;
        this.report = report;
        diameter = Math.Min(0.58 * draft.Sheet.Width - 10, 230);
        pointsPerN = diameter / resultantN.Magnitude;
        tip = resultantN * pointsPerN;
    }

    private CutResults Results => report.Cut.Results;

    public static string Draw(Draft draft, ReportedCut report)
    {
        var cut = report.Cut;
        if (cut.Process != CuttingProcess.Turning)
        {
            throw new InputException(
                "wrong-process",
                $"Merchant's circle is for turning, and cut {cut.Id} is {cut.Process.Spelling()}. "
                    + $"Draw its forces or its spectrum instead."
            );
        }

        var resultant = CirclePlot.Resultant(report)
            ?? throw new InputException(
                "no-thrust-force",
                $"Merchant's circle needs both a cutting force and a thrust force, and cut {cut.Id} does not have both."
            );
        return new CircleFigure(draft, report, resultant).Draw();
    }

    private string Draw()
    {
        var cut = report.Geometry;
        if (cut.Rake is { } face)
            Tool(face);
        sketch.Add(Pen.Circle(tip / 2, diameter / 2, Pen.Grey));
        if (Results.ShearAngleDeg is { } phi)
        {
            Pair(new(Cos(phi), Sin(phi)), "Fs", "Fn", Pen.Number(2).Colour, cut.UsesModel ? Assumed : []);
            Arc(0, -1, new(-Cos(phi), -Sin(phi)), "φ");
        }

        if (cut.Rake is { } rake)
        {
            var along = new Complex(Sin(rake), -Cos(rake));
            Pair(along, "F", "N", Pen.Number(1).Colour, []);
            sketch.Add(Pen.Dotted(0, new(0, -0.3 * diameter)));
            Arc(0, -Complex.ImaginaryOne, along, "α");
            if (Results.FrictionAngleDeg is not null)
                Arc(tip, -tip, CirclePlot.PartAlong(tip, along) - tip, "β");
        }

        Pair(1, "Fc", "Ft", Pen.Number(0).Colour, []);
        Arrow(0, tip, "R", Pen.Black, []);
        sketch.Place(draft.Sheet, LabelRoom);
        draft.Sheet.Legend([ScaleBar()]);
        draft.Sheet.Bottom += 2;
        draft.Sheet.Legend([.. Values().Select(value => new Key(Label.Of(value)))]);
        Notes();
        var title = Invariant($"Merchant's circle of cut {report.Cut.Id}");
        draft.Caption.Add($"{title}: the mean forces of the tool on the work, to scale. ± gives 95 % intervals.");
        return title;
    }

    private void Notes()
    {
        var cut = report.Geometry;
        if (Results.ShearAngleDeg is not null && cut.UsesModel)
            draft.Note($"Dashed: [φ], [Fs] and [Fn] are assumed ({CutFigures.Source(report.Cut)}), not measured.");
        else if (Results.ShearAngleDeg is not null)
            draft.Note($"[φ] is {CutFigures.Source(report.Cut)}.");
        if (cut.Inclination != 0)
            draft.Note("The edge is inclined. Arrows are the parts of the forces in the plane normal to it.");
        draft.MarkDoubts([report.Cut]);
        if (cut.Rake is null)
        {
            draft.Warnings.Add(
                new(
                    "no-rake",
                    $"The circle has no tool and no friction force, because the cut has no rake angle. "
                        + $"Give {Say.OnCommandLine($"it with dyno cuts edit {report.Cut.Id} ")}{Say.Setting("rake")}."
                )
            );
        }
    }

    private IEnumerable<string> Values()
    {
        string? Value(string key, bool assumed = false)
        {
            var field = ResultField.Named(key);
            var unit = draft.Unit(field.Dimension);
            if (field.Get(Results) is not { } value)
                return null;

            // An interval would leave out the model's own error, and look like that of a measurement.
            return assumed
                ? $"[{field.Symbol}]~≈~{unit.Format(value, 3).Replace(' ', '~')}"
                : Draft.Equation(field.Symbol, unit, value, report.Cut.U95.GetValueOrDefault(key));
        }

        // In three columns, each pair of forces stands above its angle.
        var cut = report.Geometry;
        string?[] values =
        [
            Value("cutting_force_n"),
            Value("friction_force_n"),
            Value("shear_force_n", cut.UsesModel),
            Value("thrust_force_n"),
            Value("rake_normal_force_n"),
            Value("shear_normal_force_n", cut.UsesModel),
            Value("resultant_n"),
            Value("friction_angle_deg"),
            Value("shear_angle_deg", cut.UsesModel),
            cut.Rake is { } rake ? Draft.Equation("α", draft.Unit(Dimension.Angle), rake) : null,
        ];
        return values.OfType<string>();
    }

    private Key ScaleBar()
    {
        var unit = draft.Unit(Dimension.Force);
        var forceN = Reports.Parts.Axis.Round(unit.Convert(diameter / 8 / pointsPerN)) * unit.Size;
        var half = forceN * pointsPerN / 2;
        var up = new Complex(0, -2);
        return new(Label.Of(unit.Format(forceN).Replace(' ', '~')), at =>
            [
                Pen.Rule(at - half, at + half),
                Pen.Rule(at - half - up, at - half + up),
                Pen.Rule(at + half - up, at + half + up),
            ]
        )
        {
            HalfWidth = half,
        };
    }

    private void Tool(double rake)
    {
        var size = 0.3 * diameter;
        var face = new Complex(Sin(rake), -Cos(rake)) * size;
        var flank = new Complex(Cos(DrawnClearanceDeg), -Sin(DrawnClearanceDeg)) * size;
        sketch.Add(new([0, face, face + flank, flank]) { Fill = Pen.Shade, Stroke = Pen.Grey });
        sketch.Name(Label.Of("Tool"), (face + flank) / 2);
    }

    private void Pair(Complex direction, string along, string normal, string colour, double[] dashes)
    {
        var corner = CirclePlot.PartAlong(tip, direction);
        Arrow(0, corner, along, colour, dashes);
        Arrow(corner, tip, normal, colour, dashes);
    }

    private void Arrow(Complex from, Complex to, string symbol, string colour, double[] dashes)
    {
        var length = (to - from).Magnitude;
        if (length < 0.5)
            return;
        var along = (to - from) / length;
        var head = Math.Min(Math.Clamp(diameter / 22, 4, 7), length);
        var side = along * Complex.ImaginaryOne;
        var neck = to - along * head;
        sketch.Add(
            new([from, neck])
            {
                Stroke = colour,
                Thickness = symbol == "R" ? 1.2 : 0.9,
                Dashes = dashes,
            }
        );
        sketch.Add(new([to, neck + side * head / 3.2, neck - side * head / 3.2]) { Fill = colour });
        double[] shares = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8];
        sketch.NameBeside(Label.Of($"[{symbol}]"), [.. shares.Select(share => from + share * (to - from))], side);
    }

    /// <summary>The angle at a corner between two directions. A narrow one is marked further out.</summary>
    private void Arc(Complex corner, Complex from, Complex to, string symbol)
    {
        var turn = (to / from).Phase;
        if (!(Math.Abs(turn) > 0.005))
            return;
        var radius = Math.Clamp(9 / Math.Abs(turn), 0.14 * diameter, 0.26 * diameter);
        Complex At(double share, double distance) =>
            corner + Complex.FromPolarCoordinates(distance, from.Phase + share * turn);
        sketch.Add(
            new([.. Enumerable.Range(0, 17).Select(i => At(i / 16.0, radius))]) { Stroke = Pen.Black, Thickness = 0.4 }
        );
        sketch.Name(Label.Of($"[{symbol}]"), At(0.5, radius + 5), At(0.5, radius + 9), At(0.5, radius + 13));
    }
}
