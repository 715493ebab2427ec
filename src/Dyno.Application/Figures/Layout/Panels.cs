using System.Numerics;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Reports.Parts;
using static Dyno.Application.Figures.Layout.Sheet;

namespace Dyno.Application.Figures.Layout;

/// <summary>The place of one plot on the page.</summary>
internal sealed record Frame(Box Box, Axis X, Axis Y)
{
    public Complex At(double x, double y) =>
        new(Box.Left + X.Share(x) * Box.Width, Box.Bottom - Y.Share(y) * Box.Height);

    public Shape Shade(double fromX, double toX) =>
        Pen.Shaded(Box with { Left = At(fromX, Y.From).Real, Right = At(toX, Y.From).Real });
}

/// <summary>One plot: its vertical axis, and its data once its place is known.</summary>
internal sealed record Panel(Axis Y, Func<Frame, IEnumerable<Shape>> Draw);

/// <summary>Plots above each other that share their horizontal axis.</summary>
internal static class Panels
{
    private const double TickLength = 2.5;
    private const double Gap = 2.5;
    private const double RightMargin = 9.5;
    private const double LineHeight = Leading * TextSize;

    public static void Plot(this Sheet sheet, Axis x, IReadOnlyList<Panel> panels)
    {
        var height =
            panels.Count == 1 ? Math.Clamp(0.56 * sheet.Width, 85, 210) : Math.Clamp(0.3 * sheet.Width, 66, 115);
        var titles = panels.Select(panel => Label.Of(panel.Y.Title).Wrap(TextSize, height + 6)).ToList();
        var ticks = panels.Select(panel => Scale.Ticks(panel.Y, height, _ => LineHeight + 1.5)).ToList();
        var titlesEnd = Margin + titles.Max(lines => lines.Count) * LineHeight;
        var widest = ticks.SelectMany(each => each).Select(tick => tick.Label.Width(TextSize)).DefaultIfEmpty().Max();
        var left = titlesEnd + Gap + widest + Gap + TickLength;
        var right = sheet.Width - RightMargin;
        var xTicks = Scale.Ticks(x, right - left, label => label.Width(TextSize) + 7);

        // A number at the very end of an axis reaches half a line beyond it.
        var box = new Box(left, 0, right, sheet.Bottom - LineHeight / 2 + 1);
        foreach (var (i, panel) in panels.Index())
        {
            box = box with { Top = box.Bottom + LineHeight, Bottom = box.Bottom + LineHeight + height };
            if (panel.Y is { Logarithmic: false, From: < 0, To: > 0 })
                sheet.Shapes.Add(ZeroLine(new(box, x, panel.Y)));
            var data = panel.Draw(new(box, x, panel.Y)).ToList();
            sheet.Shapes.InsertRange(0, data.Where(IsBackground));
            sheet.Shapes.AddRange(data.Where(shape => !IsBackground(shape)));
            sheet.Shapes.Add(new(box.Corners) { Stroke = Pen.Black, Closed = true });
            Vertical(sheet, box, panel.Y, ticks[i]);
            Marks(sheet, x, xTicks, new(box.Left, box.Bottom), box.Width, Complex.ImaginaryOne);
            var baseline = titlesEnd - titles[i].Count * LineHeight + Writing.Ascent * TextSize;
            foreach (var (row, line) in titles[i].Index())
                sheet.Texts.Add(new(line, new(baseline + row * LineHeight, box.Top + height / 2), TextSize, 0.5, true));
        }

        Horizontal(sheet, box, x, xTicks);
    }

    private static bool IsBackground(Shape shape) => shape.Fill == Pen.Shade;

    private static Shape ZeroLine(Frame frame) =>
        new([frame.At(frame.X.From, 0), frame.At(frame.X.To, 0)]) { Stroke = "#b0b0b0", Thickness = 0.35 };

    private static void Vertical(Sheet sheet, Box box, Axis y, List<Tick> ticks)
    {
        Marks(sheet, y, ticks, new(box.Left, box.Bottom), new(0, -box.Height), -1);
        foreach (var tick in ticks)
        {
            var baseline = box.Bottom - tick.Share * box.Height + 0.34 * TextSize;
            sheet.Texts.Add(new(tick.Label, new(box.Left - TickLength - Gap, baseline), TextSize, Anchor: 1));
        }
    }

    private static void Horizontal(Sheet sheet, Box box, Axis x, List<Tick> ticks)
    {
        var baseline = box.Bottom + TickLength + 3 + Writing.Ascent * TextSize;
        foreach (var tick in ticks)
        {
            var number = new Writing(tick.Label, new(box.Left + tick.Share * box.Width, baseline), TextSize, 0.5);
            var inside = number with { At = number.At - Math.Max(0, number.Box.Right - sheet.Width + 0.5) };

            // A long number that was moved in from the page's edge may meet its neighbour.
            if (inside.Box.Left >= 0 && !sheet.Texts.Exists(other => other.Box.Overlaps(inside.Box)))
                sheet.Texts.Add(inside);
        }

        foreach (var line in Label.Of(x.Title).Wrap(TextSize, sheet.Width - 2 * Margin))
        {
            baseline += LineHeight + 0.5;
            var middle = Math.Min(box.Left + box.Width / 2, sheet.Width - Margin - line.Width(TextSize) / 2);
            sheet.Texts.Add(new(line, new(middle, baseline), TextSize, 0.5));
        }

        sheet.Bottom = baseline + Writing.Descent * TextSize + 2;
    }

    private static void Marks(Sheet sheet, Axis axis, List<Tick> ticks, Complex start, Complex along, Complex outwards)
    {
        Shape Mark(double share, double length) =>
            Pen.Rule(start + share * along, start + share * along + length * outwards);
        sheet.Shapes.AddRange(ticks.Select(tick => Mark(tick.Share, TickLength)));
        sheet.Shapes.AddRange(Scale.MinorTicks(axis, along.Magnitude).Select(share => Mark(share, TickLength / 2)));
    }
}
