namespace Dyno.Application.Reports.Parts;

/// <summary>Two axes and what is drawn between them, as SVG. Marks take values in the axes' units.</summary>
internal sealed record Chart(Axis X, Axis Y)
{
    private const int Left = 62;
    private const int Top = 24;

    public int Width { get; init; } = 720;

    public int Height { get; init; } = 260;

    private int Right => Width - 14;

    private int Bottom => Height - 36;

    /// <param name="description">For readers who cannot see it.</param>
    /// <param name="legend">Names and their colours.</param>
    /// <param name="marks">Later ones lie on top.</param>
    /// <param name="moreLegend">A second line of it.</param>
    public Html Draw(
        string description,
        IEnumerable<(string Name, string Colour)> legend,
        IEnumerable<Html> marks,
        IEnumerable<(string Name, string Colour)>? moreLegend = null
    )
    {
        var across = X.Ticks()
            .Select(tick =>
                Html.Of(
                    $"""
                    <path d="M{XOf(tick.Value)} {Top}V{Bottom}" stroke="#e4e8ec"/>
                    <text class="faint" x="{XOf(tick.Value)}" y="{Bottom + 14}" text-anchor="middle">{tick.Label}</text>
                    """
                )
            );
        var up = Y.Ticks()
            .Select(tick =>
                Html.Of(
                    $"""
                    <path d="M{Left} {YOf(tick.Value)}H{Right}" stroke="{(tick.Value == 0 ? "#9aa4ae" : "#e4e8ec")}"/>
                    <text class="faint" x="{Left - 6}" y="{YOf(tick.Value) + 4}" text-anchor="end">{tick.Label}</text>
                    """
                )
            );
        static IEnumerable<Html> Keys(IEnumerable<(string Name, string Colour)> keys) =>
            keys.Select(key => Html.Of($"""<tspan dx="14" style="fill:{key.Colour}">■</tspan> {key.Name}"""));
        var more = Keys(moreLegend ?? []).ToList();
        return Html.Of(
            $"""
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{description}">
            {across}{up}{marks}
            <path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="#59636e"/>
            <text x="{(Left + Right) / 2}" y="{Height - 5}" text-anchor="middle">{X.Title}</text>
            <text transform="translate(11 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{Y.Title}</text>
            <text x="{Left - 14}" y="{(more.Count > 0 ? 9 : 14)}">{Keys(legend)}</text><text x="{Left
                - 14}" y="21">{more}</text>
            </svg>
            """
        );
    }

    public Html Line(
        IEnumerable<(double X, double Y)> points,
        string colour,
        double width = 1.2,
        bool dashed = false
    ) =>
        Html.Of(
            $"""
            <polyline points="{Points(
                points
            )}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round"
             stroke-dasharray="{(dashed ? "4 3" : "none")}"/>
            """
        );

    /// <summary>A point, named on hover. A ring singles it out, in black and white too.</summary>
    public Html Dot(double x, double y, string colour, string name, bool ringed = false)
    {
        var centre = Html.Of($"cx=\"{XOf(x)}\" cy=\"{YOf(y)}\"");
        var ring = Html.Of($"""<circle {centre} r="6" fill="none" stroke="#c22a2a" stroke-width="1.2"/>""");
        return Html.Of(
            $"""
            <circle {centre} r="2.8" fill="{colour}" stroke="#fff" stroke-width=".6"><title>{name}</title></circle>
            {(ringed ? ring : default)}
            """
        );
    }

    /// <summary>The outline keeps a band of one point visible.</summary>
    public Html Band(IReadOnlyList<(double X, double Low, double High)> points, string colour)
    {
        var outline = points
            .Select(point => (point.X, point.High))
            .Concat(points.Reverse().Select(point => (point.X, point.Low)));
        return Html.Of(
            $"""
            <polygon points="{Points(
                outline
            )}" fill="{colour}" stroke="{colour}" stroke-linejoin="round" opacity=".28"/>
            """
        );
    }

    /// <summary>Shades a stretch of the x axis.</summary>
    public Html Shade(double from, double to, string colour) =>
        Html.Of(
            $"""
            <rect x="{XOf(from)}" y="{Top}" width="{Math.Max(1, XOf(to) - XOf(from))}" height="{Bottom
                - Top}" fill="{colour}"
             opacity=".12"/>
            """
        );

    /// <summary>A dashed upright line, with a label at its top.</summary>
    public Html Rule(double x, string label = "") =>
        Html.Of(
            $"""
            <path d="M{XOf(x)} {Top}V{Bottom}" stroke="#59636e" stroke-width=".7" stroke-dasharray="3 3"/>
            <text class="faint halo" x="{XOf(x)}" y="{Top + 10}" text-anchor="middle">{label}</text>
            """
        );

    public double XOf(double value) => Left + X.Share(value) * (Right - Left);

    public double YOf(double value) => Bottom - Y.Share(value) * (Bottom - Top);

    private IEnumerable<Html> Points(IEnumerable<(double X, double Y)> points) =>
        points.Select(point => Html.Of($"{XOf(point.X)},{YOf(point.Y)} "));
}
