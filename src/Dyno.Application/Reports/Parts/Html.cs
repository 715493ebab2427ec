using System.Net;

namespace Dyno.Application.Reports.Parts;

/// <summary>
/// Markup, HTML or SVG. It can only be made from a template whose holes are escaped. The default is empty.
/// </summary>
internal readonly record struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    /// <summary>
    /// A hole may hold markup, or several pieces of it. All else is text; a bare double gets one decimal.
    /// </summary>
    public static Html Of(FormattableString template) => new(template.ToString(new Escaper()));

    public override string ToString() => markup ?? "";

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public object GetFormat(Type? formatType) => this;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) =>
            arg switch
            {
                Html piece => piece.ToString(),
                IEnumerable<Html> pieces => string.Concat(pieces),
                double number => number.ToString(format ?? "0.#", CultureInfo.InvariantCulture),
                IFormattable value => WebUtility.HtmlEncode(value.ToString(format, CultureInfo.InvariantCulture)),
                _ => WebUtility.HtmlEncode(arg?.ToString()) ?? "",
            };
    }
}
