using System.Numerics;
using Dyno.Application.Figures.Drawing;

namespace Dyno.Application.Figures.Layout;

/// <summary>A drawing whose labels stand among its lines. Each takes the nearest place that is free.</summary>
internal sealed class Sketch
{
    /// <summary>A label moves this many points from its best place rather than lie on a line.</summary>
    private const double CostOfCrossing = 14;

    private const double Step = 2;

    private readonly List<Shape> shapes = [];
    private readonly List<(Label Label, Complex[] Places)> names = [];

    public void Add(Shape shape) => shapes.Add(shape);

    /// <summary>The places are for the label's middle, and the best comes first.</summary>
    public void Name(Label label, params Complex[] places) => names.Add((label, places));

    /// <summary>On either side of a line through the points. <paramref name="side"/> is square to it.</summary>
    public void NameBeside(Label label, Complex[] points, Complex side)
    {
        var reach = Math.Abs(side.Real) * (label.Width(Sheet.TextSize) / 2 + 1.5) + Math.Abs(side.Imaginary) * 6;
        Name(label, [.. points.SelectMany(point => new[] { point + reach * side, point - reach * side })]);
    }

    /// <summary>Puts it in the middle of the sheet's next rows. Labels may reach so far above and below it.</summary>
    public void Place(Sheet sheet, double room)
    {
        var points = shapes.SelectMany(shape => shape.Points).ToList();
        var middle = (points.Min(point => point.Real) + points.Max(point => point.Real)) / 2;
        var page = new Box(
            middle - sheet.Width / 2 + Sheet.Margin,
            points.Min(point => point.Imaginary) - room,
            middle + sheet.Width / 2 - Sheet.Margin,
            points.Max(point => point.Imaginary) + room
        );
        var ink = shapes.SelectMany(Inked).ToList();
        List<Writing> texts = [];
        foreach (var (label, places) in names)
            texts.Add(Best(label, places, page, ink, texts));

        var heights = points
            .Concat(texts.SelectMany(text => text.Box.Corners))
            .Select(point => point.Imaginary)
            .ToList();
        var shift = new Complex(sheet.Width / 2 - middle, sheet.Bottom + 1 - heights.Min());
        sheet.Shapes.AddRange(
            shapes.Select(shape => shape with { Points = [.. shape.Points.Select(point => point + shift)] })
        );
        sheet.Texts.AddRange(texts.Select(text => text with { At = text.At + shift }));
        sheet.Bottom += heights.Max() - heights.Min() + 5;
    }

    private static Writing Best(Label label, Complex[] places, Box page, List<Complex> ink, List<Writing> others)
    {
        var taken = others.ConvertAll(other => other.Box.Widened(0.5));
        var nearby = Enumerable
            .Range(1, 40)
            .SelectMany(ring => Pen.Polygon(16, ring * Step, 0))
            .Select(offset => (At: places[0] + offset, Cost: 4 + offset.Magnitude));
        var best = (Text: default(Writing), Cost: double.MaxValue);
        foreach (var (at, distance) in places.Select((at, i) => (At: at, Cost: 0.3 * i)).Concat(nearby))
        {
            if (distance >= best.Cost)
                break;
            var text = new Writing(label, at + new Complex(0, 0.25 * Sheet.TextSize), Sheet.TextSize, 0.5);
            var box = text.Box;
            if (!box.Corners.All(page.Holds) || taken.Exists(box.Overlaps))
                continue;

            // The box has room for an exponent, which these labels do not have.
            var letters = box with { Left = box.Left - 0.6, Top = box.Top + 1, Right = box.Right + 0.6 };
            var cost = distance + (ink.Exists(letters.Holds) ? CostOfCrossing : 0);
            if (cost < best.Cost)
                best = (text, cost);
        }

        return best.Text!;
    }

    /// <summary>Points along a shape's outline, no further apart than one point.</summary>
    private static IEnumerable<Complex> Inked(Shape shape) =>
        shape
            .Points.Zip(
                shape.Points.Skip(1).Append(shape.Closed || shape.Fill is not null ? shape.Points[0] : shape.Points[^1])
            )
            .SelectMany(side =>
            {
                var steps = 1 + (int)(side.Second - side.First).Magnitude;
                return Enumerable.Range(0, steps).Select(i => side.First + (side.Second - side.First) * i / steps);
            });
}
