using System.Text;
using System.Xml.Linq;
using static Dyno.Application.Figures.Drawing.Scene;

namespace Dyno.Application.Figures.Drawing;

internal static class SvgWriter
{
    /// <summary>A program that ignores the embedded font takes the next one, and these have the same widths.</summary>
    private const string Families = "Arimo, Arial, 'Liberation Sans', Helvetica, sans-serif";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static byte[] Write(Scene scene)
    {
        XElement[] parts =
        [
            new(Svg + "title", scene.Title),
            new(Svg + "desc", scene.Caption),
            new(Svg + "style", FontFace(scene, italic: false) + FontFace(scene, italic: true)),
            new(Svg + "rect", Set("width", "100%"), Set("height", "100%"), Set("fill", "#ffffff")),
            .. scene.Shapes.Select(Path),
            .. scene.Texts.Select(Text),
        ];
        var root = new XElement(
            Svg + "svg",
            Set("width", Number(scene.WidthMm) + "mm"),
            Set("height", Number(scene.HeightMm) + "mm"),
            Set("viewBox", $"0 0 {Number(scene.Width)} {Number(scene.Height)}"),
            Set("font-family", Families),
            Set("stroke-linejoin", "round"),
            Set("text-rendering", "geometricPrecision"),
            parts.SelectMany(part => new object[] { "\n", part })
        );
        var text = root.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n");
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{text}\n");
    }

    private static string FontFace(Scene scene, bool italic) =>
        scene.Font(italic) is { } font
            ? $"@font-face{{font-family:Arimo;font-style:{(italic ? "italic" : "normal")};"
                + $"src:url(data:font/ttf;base64,{Convert.ToBase64String(font)})}}"
            : "";

    private static XElement Path(Shape shape) =>
        new(
            Svg + "path",
            Set("d", shape.PathData),
            Set("fill", shape.Fill ?? "none"),
            Set("stroke", shape.Stroke),
            Set("stroke-width", shape.Stroke is null ? null : Number(shape.Thickness)),
            Set("stroke-dasharray", shape.Dashes.Count == 0 ? null : string.Join(' ', shape.Dashes.Select(Number))),
            Set("opacity", shape.Opacity == 1 ? null : Number(shape.Opacity))
        );

    private static XElement Text(Writing text)
    {
        var x = Number(text.At.Real);
        var y = Number(text.At.Imaginary);
        var element = new XElement(
            Svg + "text",
            Set("x", x),
            Set("y", y),
            Set("font-size", Number(text.Size)),
            Set(
                "text-anchor",
                text.Anchor switch
                {
                    0 => null,
                    1 => "end",
                    _ => "middle",
                }
            ),
            Set("transform", text.Upwards ? $"rotate(-90 {x} {y})" : null),
            new XAttribute(XNamespace.Xml + "space", "preserve")
        );
        var drop = 0.0;
        foreach (var run in text.Label.Runs)
        {
            // More programs understand dy than baseline-shift.
            XAttribute?[] style =
            [
                Set("dy", run.Drop(text.Size) == drop ? null : Number(run.Drop(text.Size) - drop)),
                Set("font-size", run.Script == Script.Normal ? null : Number(run.Size(text.Size))),
                Set("font-style", run.Italic ? "italic" : null),
            ];
            element.Add(style.Any(each => each is not null) ? new XElement(Svg + "tspan", style, run.Text) : run.Text);
            drop = run.Drop(text.Size);
        }

        return element;
    }

    private static XAttribute? Set(string name, string? value) => value is null ? null : new(name, value);
}
