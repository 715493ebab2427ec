using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Output;
using Dyno.Files.Units;
using Spectre.Console;

namespace Dyno.Cli.Acquire;

/// <summary>The live values and counters, drawn again in place below the messages that scroll above them.</summary>
internal sealed class LivePanel(Printer printer)
{
    private const int CellWidth = 10;

    private int[] drawnLengths = [];

    public static string Counters(RigStatus status) =>
        Invariant($"{status.Samples} samples, {status.RejectedFrames} rejected, {status.LostSamples} lost, ")
        + Plural.Of(status.Gaps, "gap");

    /// <summary>A fixed number of decimals keeps a changing value still.</summary>
    public static string Number(Printer printer, ResultField field, double? value)
    {
        var unit = printer.Unit(field.Dimension);
        var decimals =
            field.Dimension is Dimension.Ratio or Dimension.Torque ? 3
            : unit.Size > 100 ? 2
            : field.Dimension == Dimension.Power ? 0
            : 1;
        return value is { } known
            ? (Math.Round(unit.Convert(known), decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture)
            : DisplayUnits.Absent;
    }

    /// <summary>Asking a paused console for its width would wait, so the width is kept between these calls.</summary>
    public void Measure() => printer.Console.Profile.Width = Math.Max(1, printer.Console.Profile.Out.Width);

    public void Draw(RigStatus status, CuttingProcess process, double?[]? values)
    {
        var console = printer.Console;
        var width = Math.Max(1, console.Profile.Width - 1);
        var fields = process.PerSample();
        var cellWidth = Math.Clamp(width / fields.Count, CellWidth - 2, CellWidth);

        // A narrow terminal leaves out the less important results.
        var fitting = fields.OrderBy(each => !process.Headline().Contains(each.Field)).Take(width / cellWidth);
        var shown = fields.Intersect(fitting).ToList();
        string Row(Func<ResultField, int, string> cell) =>
            string.Concat(shown.Select(each => (" " + cell(each.Field, each.Column)).PadLeft(cellWidth)));
        var (state, colour) =
            status.Cutting ? ("cutting", Color.Aqua)
            : status.State == PortState.Streaming ? ("streaming", Color.Green)
            : (status.State.Spelling(), Color.Yellow);
        var fullest = Math.Max(status.Queues.Port, Math.Max(status.Queues.Store, status.Queues.Analysis));
        var marks = (status.Simulated ? "  SIMULATED" : "") + (status.Mode == RigMode.Replay ? "  REPLAY" : "");
        (string Text, Style Style)[] lines =
        [
            ("", Style.Plain),
            (
                Invariant(
                    $"● {state}  {status.Source}{(status.RateHz is { } hz ? Invariant($"  {hz:G7} Hz") : "")}{marks}"
                ),
                new Style(colour)
            ),
            (
                Row((field, _) => $"{field.Symbol} {printer.Unit(field.Dimension).Name}".TrimEnd()),
                new Style(decoration: Decoration.Dim)
            ),
            (Row((field, i) => Number(printer, field, values?[i])), new Style(decoration: Decoration.Bold)),
            (
                Invariant($"{Counters(status)}, queue {fullest * 100:0} %"),
                status.LostSamples > 0 ? new Style(Color.Yellow) : Style.Plain
            ),
            .. MaintenanceLines
                .Of(status)
                .Select(line => (line.Message, line.Warning ? new Style(Color.Yellow) : Style.Plain)),
            (
                status.Problem ?? "Ctrl+C stops, and loses nothing.",
                status.Problem is null ? new Style(decoration: Decoration.Dim) : new Style(Color.Red)
            ),
        ];
        MoveToTop();
        foreach (var (text, style) in lines)
        {
            console.Write(new Text(Printer.Visible(text[..Math.Min(text.Length, width)]), style));
            console.Profile.Out.Writer.Write("\e[K\n");
        }

        console.Profile.Out.Writer.Write("\e[J");
        drawnLengths = Array.ConvertAll(lines, line => Math.Min(line.Text.Length, width));
    }

    public void Wipe()
    {
        if (drawnLengths.Length == 0)
            return;
        MoveToTop();
        printer.Console.Profile.Out.Writer.Write("\r\e[J");
        drawnLengths = [];
    }

    /// <summary>A terminal that has been made narrower wraps the lines that were drawn before.</summary>
    private void MoveToTop() =>
        printer.Console.Cursor.MoveUp(
            drawnLengths.Sum(length => 1 + Math.Max(0, length - 1) / Math.Max(1, printer.Console.Profile.Width))
        );
}
