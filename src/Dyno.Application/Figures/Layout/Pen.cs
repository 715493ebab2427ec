using System.Numerics;
using Dyno.Application.Figures.Drawing;

namespace Dyno.Application.Figures.Layout;

/// <summary>How one set of data is drawn. Its marker and dashes tell it from the others in grey.</summary>
internal sealed record Pen(string Colour, IReadOnlyList<double> Dashes, IReadOnlyList<Complex> Outline)
{
    public const string Black = "#000000";
    public const string White = "#ffffff";
    public const string Grey = "#707070";
    public const string Shade = "#ebebeb";

    /// <summary>So many pens differ without their colours.</summary>
    public const int Distinct = 40;

    /// <summary>Okabe and Ito's colours, without the yellow that is too pale for a line.</summary>
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        Black,
        "#e69f00",
        "#56b4e9",
    ];

    private static readonly double[][] Patterns =
    [
        [],
        [4, 2],
        [5, 1.5, 1, 1.5],
        [1, 1.5],
        [8, 2],
    ];

    private static readonly Complex[][] Markers =
    [
        Polygon(16, 2.1, 0),
        Polygon(4, 2.7, 45),
        Polygon(3, 2.9, -90),
        Polygon(4, 2.7, 0),
        Polygon(3, 2.9, 90),
        [.. Polygon(10, 3.2, -90).Select((corner, i) => i % 2 == 0 ? corner : 0.48 * corner)],
        Polygon(3, 2.9, 180),
        Polygon(3, 2.9, 0),
    ];

    public static Pen Number(int i) =>
        new(Colours[i % Colours.Length], Patterns[i % Patterns.Length], Markers[i % Markers.Length]);

    public static Complex[] Polygon(int corners, double radius, double startDeg) =>
        [
            .. Enumerable
                .Range(0, corners)
                .Select(i =>
                    Complex.FromPolarCoordinates(radius, double.DegreesToRadians(startDeg + 360.0 * i / corners))
                ),
        ];

    public static Shape Circle(Complex centre, double radius, string colour) =>
        new([.. Polygon(radius > 10 ? 180 : 24, radius, 0).Select(point => centre + point)])
        {
            Stroke = colour,
            Closed = true,
        };

    public static Shape Rule(Complex from, Complex to) => new([from, to]) { Stroke = Black };

    public static Shape Dotted(Complex from, Complex to) => new([from, to]) { Stroke = Grey, Dashes = [1, 1.5] };

    public static Shape Shaded(Box box) => new(box.Corners) { Fill = Shade };

    public Shape Line(IEnumerable<Complex> points) =>
        new([.. points])
        {
            Stroke = Colour,
            Thickness = 0.8,
            Dashes = Dashes,
        };

    /// <summary>Without dashes, which noise would break up.</summary>
    public Shape Trace(IEnumerable<Complex> points) => new([.. points]) { Stroke = Colour, Thickness = 0.6 };

    public Shape Marker(Complex at, bool open = false) =>
        new([.. Outline.Select(corner => at + corner)])
        {
            Fill = open ? White : Colour,
            Stroke = open ? Colour : White,
            Thickness = open ? 0.7 : 0.3,
        };

    public IEnumerable<Shape> ErrorBar(Complex low, Complex high) =>
        new[] { Rule(low, high), Rule(low - 2.6, low + 2.6), Rule(high - 2.6, high + 2.6) }.Select(part =>
            part with
            {
                Stroke = Colour,
            }
        );
}
