using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Writing.Summary;

/// <summary>A column for people: cells as in an <see cref="ExportTable"/>, and how Excel is to show them.</summary>
internal sealed record SummaryColumn(string Heading, Array Cells, double Width, string NumberFormat = "0");

/// <summary>The first sheet of a workbook of cuts. It is for reading; the other sheets hold everything.</summary>
internal sealed record SummarySheet(IReadOnlyList<Cut> Cuts, UnitSystem Units)
{
    public const string Name = "Summary";

    private const string First = "Cut";
    private const string Remarks = "Flags and remarks";
    private const int NumberWidth = 12;
    private const int WidestText = 48;

    public static bool IsOurs(TableRow? headings) => headings?.Cells is [First, ..] cells && cells.Contains(Remarks);

    public List<SummaryColumn> Columns()
    {
        var processes = KeyColumns.ByProcess(Cuts);
        var remarks = new CutRemarks(Cuts);
        List<SummaryColumn> columns = [new(First, Cuts.Select(cut => (double)cut.Id).ToArray(), Width: 7)];
        if (processes.Count > 1)
            columns.Add(Text("Process", cut => cut.Process.Spelling()));
        columns.AddRange(
            KeyColumns
                .Labels.Where(label => Cuts.Any(cut => !string.IsNullOrEmpty(label.Text(cut))))
                .Select(label => Text(label.Label, label.Text))
        );
        columns.AddRange(Quantities(processes, remarks.SharedModel));
        columns.Add(Text(Remarks, cut => string.Join("; ", remarks.Of(cut))));
        if (Cuts.Any(cut => !string.IsNullOrEmpty(cut.Notes)))
            columns.Add(Text("Notes", cut => cut.Notes));
        return columns;
    }

    /// <summary>Processes share a column where they have the same quantity.</summary>
    private IEnumerable<SummaryColumn> Quantities(List<List<Cut>> processes, string? model)
    {
        var chosen = processes.ToDictionary(same => same[0].Process, same => KeyColumns.Of(same, Units));
        var leading = chosen.Values.Select(own => own.Find(column => !column.IsCondition)).OfType<KeyColumn>().ToList();
        var all = chosen.Values.SelectMany(own => own).DistinctBy(Identity).OrderBy(column => !column.IsCondition);
        foreach (var column in all)
        {
            bool Same(KeyColumn other) => Identity(other) == Identity(column);
            bool Applies(Cut cut) => chosen[cut.Process].Exists(Same);
            double[] Cells(Func<Cut, double?> get) =>
                [.. Cuts.Select(cut => (Applies(cut) ? get(cut) : null) ?? double.NaN)];

            var values = Cells(column.Value);
            var decimals = column.IsCondition ? column.DecimalsFor(Cuts.Where(Applies)) : Decimals(values);
            var unit = column.Unit.Name == "" ? "" : $" ({column.Unit.Name})";
            var label = column.Symbol == KeyColumns.ShearAngle && model is not null ? $"{column.Label}, {model}" : null;
            var width = label is null ? NumberWidth : NumberWidth + 6;
            yield return new($"{label ?? column.Label}\n{column.Symbol}{unit}", values, width, Format(decimals));

            if (leading.Exists(Same) && Cells(column.U95) is var widths && widths.Any(double.IsFinite))
            {
                var format = Format(Math.Max(decimals, Decimals(widths, digits: 2)));
                yield return new($"{column.Label} ± 95 %\nU({column.Symbol}){unit}", widths, NumberWidth, format);
            }
        }
    }

    private static (string Symbol, string Label) Identity(KeyColumn column) => (column.Symbol, column.Label);

    /// <summary>Enough for the median size to show its significant digits.</summary>
    private static int Decimals(double[] values, int digits = KeyColumn.Digits)
    {
        var sizes = values.Select(Math.Abs).Where(size => size > 1e-9).Order().ToList();
        return sizes.Count == 0
            ? 0
            : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(sizes[sizes.Count / 2])), 0, 6);
    }

    private static string Format(int decimals) => decimals == 0 ? "0" : "0." + new string('0', decimals);

    private SummaryColumn Text(string heading, Func<Cut, string?> get)
    {
        var cells = Cuts.Select(get).ToArray();
        var longest = cells.Append(heading).Max(text => text?.Length ?? 0);
        return new(heading, cells, Math.Min(longest + 3, WidestText));
    }
}
