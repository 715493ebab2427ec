using System.Numerics;

namespace Dyno.Application.Figures.Drawing;

/// <summary>A rectangle on the page.</summary>
internal readonly record struct Box(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public Complex[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    public bool Overlaps(Box other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Complex point) =>
        point.Real >= Left && point.Real <= Right && point.Imaginary >= Top && point.Imaginary <= Bottom;

    public Box Widened(double by) => new(Left - by, Top - by, Right + by, Bottom + by);
}

/// <summary>A line through points, or a polygon if it is filled. Colours are written #rrggbb.</summary>
internal sealed record Shape(IReadOnlyList<Complex> Points)
{
    public string? Stroke { get; init; }

    public string? Fill { get; init; }

    public double Thickness { get; init; } = 0.5;

    public double Opacity { get; init; } = 1;

    public IReadOnlyList<double> Dashes { get; init; } = [];

    public bool Closed { get; init; }

    /// <summary>As SVG writes a path, to a hundredth of a point.</summary>
    public string PathData =>
        "M"
        + string.Join(' ', Points.Select(point => $"{Scene.Number(point.Real)},{Scene.Number(point.Imaginary)}"))
        + (Closed || Fill is not null ? "Z" : "");
}

/// <summary>A line of text in its place.</summary>
/// <param name="Label">The text.</param>
/// <param name="At">A point on its baseline.</param>
/// <param name="Size">In points.</param>
/// <param name="Anchor">The share of the text that comes before that point: 0, 0.5 or 1.</param>
/// <param name="Upwards">Whether it reads from bottom to top.</param>
internal sealed record Writing(Label Label, Complex At, double Size, double Anchor = 0, bool Upwards = false)
{
    /// <summary>How far text reaches above its baseline, exponents too, in units of its size.</summary>
    public const double Ascent = 0.92;

    public const double Descent = 0.34;

    public Box Box
    {
        get
        {
            var before = Anchor * Label.Width(Size);
            var after = Label.Width(Size) - before;
            var x = At.Real;
            var y = At.Imaginary;
            return Upwards
                ? new(x - Ascent * Size, y - after, x + Descent * Size, y + before)
                : new(x - before, y - Ascent * Size, x + after, y + Descent * Size);
        }
    }
}

/// <summary>
/// A figure that is laid out, and only has to be written. Lengths are in points, and a place is a complex number with
/// y downwards. The text lies over the shapes.
/// </summary>
internal sealed record Scene(double WidthMm, double Height, IReadOnlyList<Shape> Shapes, IReadOnlyList<Writing> Texts)
{
    public const double PointsPerMm = 72 / 25.4;

    public required string Title { get; init; }

    public required string Caption { get; init; }

    public double Width => WidthMm * PointsPerMm;

    public double HeightMm => Height / PointsPerMm;

    public static string Number(double value) =>
        (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The font of all upright or all italic text. Null if there is no such text.</summary>
    public byte[]? Font(bool italic)
    {
        var runs = Texts.SelectMany(text => text.Label.Runs).Where(run => run.Italic == italic).ToList();
        return runs.Count == 0 ? null : FontSubset.Of(Typeface.Of(italic), runs.SelectMany(run => run.Text));
    }
}
