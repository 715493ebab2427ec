using System.Numerics;
using System.Text;
using Dyno.Application.Figures.Drawing;

namespace Dyno.Application.Figures.Layout;

/// <summary>
/// Lays a figure out from top to bottom. Legends and notes get rows of their own, so they never cover data or each
/// other, and the page grows to hold them.
/// </summary>
internal sealed class Sheet(double widthMm)
{
    public const double TextSize = 8;
    public const double NoteSize = 7;
    public const double Margin = 1.5;

    /// <summary>From baseline to baseline, in units of the text's size.</summary>
    public const double Leading = 1.3;

    private const double KeyGap = 9;

    private readonly List<Rune> missing = [];

    public double WidthMm => widthMm;

    public double Width => widthMm * Scene.PointsPerMm;

    /// <summary>Where the next part begins.</summary>
    public double Bottom { get; set; } = Margin;

    public List<Shape> Shapes { get; } = [];

    public List<Writing> Texts { get; } = [];

    /// <summary>The characters of users' text that the font does not have.</summary>
    public IReadOnlyList<Rune> Missing => [.. missing.Distinct()];

    public void Note(Label note) => Bottom = Paragraph(note, NoteSize, Margin, Bottom);

    /// <summary>Entries that fit in one row share it. Others stand in as many columns as fit.</summary>
    public void Legend(IReadOnlyList<Key> keys)
    {
        if (keys.Count == 0)
            return;
        static double Indent(Key key) => key.Sample is null ? 0 : 2 * key.HalfWidth + 3;
        var widths = keys.Select(key => Indent(key) + key.Label.Width(TextSize) + KeyGap).ToList();
        var room = Width - 2 * Margin + KeyGap;
        var oneRow = widths.Sum() <= room;
        var columns = oneRow ? keys.Count : Math.Max(1, (int)(room / widths.Max()));
        foreach (var row in keys.Index().Chunk(columns))
        {
            var top = Bottom;
            var left = Margin + Math.Max(0, room - (oneRow ? widths.Sum() : columns * widths.Max())) / 2;
            foreach (var (i, key) in row)
            {
                Shapes.AddRange(key.Sample?.Invoke(new(left + key.HalfWidth, top + 0.6 * TextSize)) ?? []);
                Bottom = Math.Max(Bottom, Paragraph(key.Label, TextSize, left + Indent(key), top));
                left += oneRow ? widths[i] : widths.Max();
            }

            Bottom += 1;
        }
    }

    public Scene Finish(string title, string caption) =>
        new(widthMm, Bottom + Margin, Shapes, Texts) { Title = title, Caption = caption };

    /// <summary>Returns its lower edge.</summary>
    private double Paragraph(Label label, double size, double left, double top)
    {
        missing.AddRange(label.Missing);
        foreach (var line in label.Wrap(size, Width - Margin - left + 0.01))
        {
            Texts.Add(new(line, new Complex(left, top + Writing.Ascent * size), size));
            top += Leading * size;
        }

        return top;
    }
}
