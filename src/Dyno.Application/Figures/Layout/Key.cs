using System.Numerics;
using Dyno.Application.Figures.Drawing;

namespace Dyno.Application.Figures.Layout;

/// <summary>An entry of a legend: its words, and a sample that is drawn around a point.</summary>
internal sealed record Key(Label Label, Func<Complex, IEnumerable<Shape>>? Sample = null)
{
    private const double Reach = 8;

    /// <summary>How far the sample reaches to each side.</summary>
    public double HalfWidth { get; init; } = Reach;

    public static Key OfFlagged =>
        new(Label.Of("Open markers: flagged cuts"), at =>
            [(Pen.Number(0) with { Colour = Pen.Black }).Marker(at, open: true)]
        );

    public static Key OfTrace(Label label, Pen pen) =>
        new(label, at => [pen.Trace([at - Reach, at + Reach]), pen.Marker(at)]);

    public static Key OfLine(Label label, Pen pen) =>
        new(label, at => [pen.Line([at - Reach, at + Reach]), pen.Marker(at)]);

    public static Key OfDots(string words) => new(Label.Of(words), at => [Pen.Dotted(at - Reach, at + Reach)]);

    public static Key OfShade(string words) =>
        new(Label.Of(words), at =>
            [Pen.Shaded(new(at.Real - Reach, at.Imaginary - 3.5, at.Real + Reach, at.Imaginary + 3.5))]
        );
}
