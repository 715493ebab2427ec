using System.Buffers.Binary;
using System.IO.Hashing;
using SkiaSharp;

namespace Dyno.Application.Figures.Drawing;

/// <summary>PDF and PNG. Only this class uses Skia, so nothing else loads its native library.</summary>
internal static class SkiaWriter
{
    public const int Dpi = 600;

    public static byte[] Pdf(Scene scene)
    {
        // Skia rounds the page's size to whole dots. Without a date, the same figure gives the same bytes.
        var about = new SKDocumentPdfMetadata(rasterDpi: 7200)
        {
            Title = scene.Title,
            Subject = scene.Caption,
            Creator = "Dyno",
        };
        using var file = new MemoryStream();
        using (var document = SKDocument.CreatePdf(file, about))
        {
            Paint(document.BeginPage((float)scene.Width, (float)scene.Height), scene);
            document.EndPage();
            document.Close();
        }

        return file.ToArray();
    }

    public static byte[] Png(Scene scene)
    {
        const float Scale = Dpi / 72f;
        var width = (int)Math.Round(scene.Width * Scale);
        var height = (int)Math.Round(scene.Height * Scale);
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Scale);
        Paint(canvas, scene);
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return WithResolution(png.ToArray());
    }

    /// <summary>Adds the pHYs chunk, without which a word processor would not know the size.</summary>
    private static byte[] WithResolution(byte[] png)
    {
        const int HeaderEnd = 33;
        const byte Metres = 1;
        byte[] chunk = [0, 0, 0, 9, .. "pHYs"u8, .. new byte[8], Metres, .. new byte[4]];
        var dotsPerMetre = (int)Math.Round(Dpi / 0.0254);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(8), dotsPerMetre);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(12), dotsPerMetre);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(17), Crc32.HashToUInt32(chunk.AsSpan(4..17)));
        return [.. png.AsSpan(..HeaderEnd), .. chunk, .. png.AsSpan(HeaderEnd..)];
    }

    private static void Paint(SKCanvas canvas, Scene scene)
    {
        foreach (var shape in scene.Shapes)
            Paint(canvas, shape);
        using var upright = Load(scene.Font(italic: false));
        using var italic = Load(scene.Font(italic: true));
        using var ink = new SKPaint { IsAntialias = true };
        foreach (var text in scene.Texts)
        {
            canvas.Save();
            canvas.Translate((float)text.At.Real, (float)text.At.Imaginary);
            canvas.RotateDegrees(text.Upwards ? -90 : 0);
            var x = -text.Anchor * text.Label.Width(text.Size);
            foreach (var run in text.Label.Runs)
            {
                using var font = new SKFont(run.Italic ? italic : upright, (float)run.Size(text.Size))
                {
                    Hinting = SKFontHinting.None,
                    LinearMetrics = true,
                    Subpixel = true,
                };
                canvas.DrawText(run.Text, (float)x, (float)run.Drop(text.Size), SKTextAlign.Left, font, ink);
                x += run.Width(text.Size);
            }

            canvas.Restore();
        }
    }

    private static SKTypeface? Load(byte[]? font)
    {
        if (font is null)
            return null;
        using var data = SKData.CreateCopy(font);
        return SKTypeface.FromData(data)
            ?? throw new IOException("The system could not load the figure's font. An SVG figure does not need that.");
    }

    private static void Paint(SKCanvas canvas, Shape shape)
    {
        using var path = SKPath.ParseSvgPathData(shape.PathData);
        using var dashes =
            shape.Dashes.Count == 0 ? null : SKPathEffect.CreateDash([.. shape.Dashes.Select(dash => (float)dash)], 0);
        using var paint = new SKPaint
        {
            IsAntialias = true,
            StrokeWidth = (float)shape.Thickness,
            StrokeJoin = SKStrokeJoin.Round,
            PathEffect = dashes,
        };
        void Draw(string? colour, SKPaintStyle style)
        {
            if (colour is null)
                return;
            paint.Color = SKColor.Parse(colour).WithAlpha((byte)Math.Round(255 * shape.Opacity));
            paint.Style = style;
            canvas.DrawPath(path, paint);
        }

        // Apart, a translucent fill and its outline would be darker where they overlap.
        if (shape.Fill == shape.Stroke)
        {
            Draw(shape.Fill, SKPaintStyle.StrokeAndFill);
            return;
        }

        Draw(shape.Fill, SKPaintStyle.Fill);
        Draw(shape.Stroke, SKPaintStyle.Stroke);
    }
}
