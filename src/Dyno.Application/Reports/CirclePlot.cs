using System.Numerics;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Reports.Parts;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Application.Reports;

/// <summary>
/// Merchant's circle to scale: the forces of the tool on the work, with the tool on the right and cutting leftwards.
/// Points are complex numbers in pixels, with y downwards.
/// </summary>
internal static class CirclePlot
{
    private const double Diameter = 230;
    private const double ToolSize = 70;
    private const double DrawnClearanceDeg = 8;
    private const string Ink = "#1c2329";
    private static readonly Complex Centre = new(160, 160);

    public static Html Of(ReportedCut report)
    {
        var results = report.Cut.Results;
        var cut = report.Geometry;
        if (Resultant(report) is not { } resultantN)
            return ReportPage.Note("The circle needs both a cutting and a thrust force.");
        var pixelsPerN = Diameter / resultantN.Magnitude;
        var resultant = resultantN * pixelsPerN;
        var edge = Centre - resultant / 2;

        Html Pair(Complex direction, string along, string normal, string colour)
        {
            var corner = edge + PartAlong(resultant, direction);
            return Html.Of($"{Arrow(edge, corner, along, colour)}{Arrow(corner, edge + resultant, normal, colour)}");
        }

        var colours = ReportStyle.Colours;
        var top = Math.Min(20, edge.Imaginary - 1.2 * ToolSize);
        var plot = Html.Of(
            $"""
            <svg viewBox="0 {top} 360 {320 - top}" role="img" aria-label="Merchant's circle" style="font-size:13px">
            {(cut.Rake is { } face ? Tool(edge, face) : default)}
            <circle cx="{Centre.Real}" cy="{Centre.Imaginary}" r="{Diameter / 2}" fill="none" stroke="#9aa4ae"/>
            {(results.ShearAngleDeg is { } phi ? Pair(new(Cos(phi), Sin(phi)), "Fs", "Fn", colours[2]) : default)}
            {(cut.Rake is { } rake ? Pair(new(Sin(rake), -Cos(rake)), "F", "N", colours[1]) : default)}
            {Pair(1, "Fc", "Ft", colours[0])}{Arrow(edge, edge + resultant, "R", Ink)}{ScaleBar(report, pixelsPerN)}
            </svg>
            """
        );
        return ReportPage.Figure(
            plot,
            "The mean forces of the tool on the work, to scale: Fc and Ft along and across the cut"
                + (cut.Rake is null ? "" : ", F and N on the rake face")
                + (results.ShearAngleDeg is null ? "." : ", Fs and Fn on the shear plane.")
                + (cut.Rake is null ? " The rake angle was not given." : "")
                + (
                    cut.Inclination == 0
                        ? ""
                        : " The edge is inclined, so these are their parts in the plane normal to it."
                )
        );
    }

    /// <summary>In N, in the plane normal to the edge. Null without both forces.</summary>
    public static Complex? Resultant(ReportedCut report)
    {
        var results = report.Cut.Results;
        var cut = report.Geometry;
        if ((results.CuttingForceN, results.ThrustForceN) is not ({ } fc, { } ft) || (fc, ft) == (0, 0))
            return null;
        var across = cut.Rake is { } rake ? ForceCircle.Of(fc, ft, null, rake, cut.Inclination).Across : fc;
        return new Complex(-across, ft);
    }

    /// <summary>By Thales, it ends on the circle, and the rest of the force is square to it.</summary>
    public static Complex PartAlong(Complex force, Complex direction) =>
        direction * (force * Complex.Conjugate(direction)).Real;

    private static Html Tool(Complex edge, double rake)
    {
        var face = edge + new Complex(Sin(rake), -Cos(rake)) * ToolSize;
        var flank = edge + new Complex(Cos(DrawnClearanceDeg), -Sin(DrawnClearanceDeg)) * ToolSize;
        var middle = (face + flank) / 2;
        return Html.Of(
            $"""
            <polygon points="{At(edge)} {At(face)} {At(face + flank - edge)} {At(flank)}" fill="#e4e8ec"/>
            <text class="faint" x="{middle.Real}" y="{middle.Imaginary + 4}" text-anchor="middle">Tool</text>
            """
        );
    }

    private static Html Arrow(Complex from, Complex to, string name, string colour)
    {
        var length = (to - from).Magnitude;
        if (length < 1)
            return default;
        var along = (to - from) / length;
        var head = Math.Min(10, length);
        var side = along * Complex.ImaginaryOne;
        var neck = to - along * head;
        var middle = (from + to) / 2;
        var outwards = ((middle - Centre) * Complex.Conjugate(side)).Real < -1e-6 ? -side : side;
        var label = middle + outwards * 11;
        return Html.Of(
            $"""
            <g data-force="{name}"><path d="M{At(from)} {At(neck)}" stroke="{colour}" stroke-width="1.8"/>
            <polygon points="{At(to)} {At(neck + side * head / 3)} {At(neck - side * head / 3)}" fill="{colour}"/>
            <text class="halo" x="{label.Real}" y="{label.Imaginary + 4}" text-anchor="middle"
             style="fill:{colour};font-weight:600">{name}</text></g>
            """
        );
    }

    private static Html ScaleBar(ReportedCut report, double pixelsPerN)
    {
        var unit = report.Unit(Dimension.Force);
        var forceN = Axis.Round(unit.Convert(Diameter / 6 / pixelsPerN)) * unit.Size;
        return Html.Of(
            $"""
            <path d="M45 300v5h{forceN * pixelsPerN}v-5" fill="none" stroke="{Ink}"/>
            <text x="{52 + forceN * pixelsPerN}" y="307" style="font-size:11px">{unit.Format(forceN)}</text>
            """
        );
    }

    private static Html At(Complex point) => Html.Of($"{point.Real},{point.Imaginary}");
}
