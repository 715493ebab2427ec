using Dyno.Files.Units;

namespace Dyno.Application.Reports.Parts;

internal static class Tables
{
    private const int MostRowsKeptTogether = 40;

    /// <summary>A heading that starts with &gt; makes a column of numbers. A cell is text or markup.</summary>
    public static Html Grid(IReadOnlyList<string> headings, IEnumerable<IEnumerable<object?>> rows)
    {
        string Kind(int column) => headings[column].StartsWith('>') ? "number" : "text";
        var head = headings.Select((heading, i) => Html.Of($"""<th class="{Kind(i)}">{heading.TrimStart('>')}</th>"""));
        var body = rows.Select(row => row.Select((cell, i) => Html.Of($"""<td class="{Kind(i)}">{cell}</td>""")))
            .Select(cells => Html.Of($"<tr>{cells}</tr>\n"))
            .ToList();
        var kind = body.Count > MostRowsKeptTogether ? "grid long" : "grid";
        return Html.Of($"""<table class="{kind}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>""");
    }

    /// <summary>Labels and values. One without a value is left out.</summary>
    public static Html Facts(IEnumerable<(string Label, string? Value)> facts)
    {
        var rows = facts
            .Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => Html.Of($"""<tr><th scope="row">{fact.Label}</th><td>{fact.Value}</td></tr>"""));
        return Html.Of($"""<table class="facts">{rows}</table>""");
    }

    /// <summary>The few numbers that a reader looks for first, in large type.</summary>
    public static Html KeyFigures(IEnumerable<(string Label, string Value, string Remark)> figures)
    {
        var tiles = figures.Select(figure =>
            Html.Of($"<div><small>{figure.Label}</small><b>{figure.Value}</b><small>{figure.Remark}</small></div>")
        );
        return Html.Of($"""<div class="figures">{tiles}</div>""");
    }

    /// <summary>
    /// A value and its 95 % half-width in this unit, rounded alike. The half-width is empty when there is none.
    /// </summary>
    public static (string Value, string HalfWidth) Interval(this DisplayUnit unit, double? value, double? halfWidth) =>
        (value, halfWidth) is ({ } known, { } width)
            ? DisplayUnits.Rounded(unit.Convert(known), unit.Convert(width))
            : (unit.Number(value, 4), "");
}
