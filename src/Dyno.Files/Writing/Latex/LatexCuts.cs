using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Units;
using Dyno.Files.Writing.Summary;

namespace Dyno.Files.Writing.Latex;

/// <summary>The cuts of one process in LaTeX. What all of them share stands once, above the table.</summary>
internal sealed class LatexCuts
{
    /// <summary>Two tables of this many rows fit on a page.</summary>
    private const int RowsPerTable = 20;

    /// <summary>A longer label goes under the table, where it can wrap.</summary>
    private const int LongestLabel = 20;

    private readonly LatexFile file;
    private readonly List<Cut> cuts;
    private readonly CutRemarks remarks;
    private readonly List<KeyColumn> quantities;
    private readonly bool allSimulated;
    private readonly List<string> marks;
    private readonly List<string> shared = [];
    private readonly List<LatexColumn> columns = [];
    private readonly List<(string Label, Func<Cut, string?> Text)> longLabels = [];

    private LatexCuts(LatexFile file, List<Cut> cuts, UnitSystem units)
    {
        this.file = file;
        this.cuts = cuts;
        remarks = new CutRemarks(cuts);
        quantities = KeyColumns.Of(cuts, units);
        allSimulated = cuts.TrueForAll(cut => cut.Simulated);
        marks = [.. cuts.SelectMany(RemarksOn).Distinct()];
    }

    public static void Write(LatexFile file, IReadOnlyList<Cut> cuts, UnitSystem units)
    {
        foreach (var same in KeyColumns.ByProcess(cuts))
            new LatexCuts(file, same, units).Write();
    }

    private void Write()
    {
        foreach (var label in KeyColumns.Labels)
            Place(label.Label, label.Text);
        foreach (var quantity in quantities)
            Place(quantity);

        var numbers = new LatexColumn("Cut", "", [.. cuts.Select(Marked)], cuts.Max(MarkedPt), 'l');
        var panels = LatexColumn.Panels(numbers, columns);
        foreach (var rows in Enumerable.Range(0, cuts.Count).Chunk(RowsPerTable))
        {
            file.Heading(Heading(continued: rows[0] > 0));
            foreach (var panel in panels)
            {
                if (panel != panels[0])
                    file.Break();
                WriteTable(panel, rows);
            }
            WriteMarks([.. rows.Select(row => cuts[row])]);
        }
        WriteKey();
        foreach (var cut in cuts)
            WriteNotes(cut);
    }

    private void Place(string label, Func<Cut, string?> get)
    {
        var texts = cuts.Select(cut => get(cut) ?? "").Distinct().ToList();
        var longest = texts.Max(LatexText.Length);
        if (longest == 0)
            return;
        if (texts is [var only])
        {
            shared.Add($"{label}: {file.Text.Escape(only)}");
        }
        else if (longest > LongestLabel)
        {
            longLabels.Add((label, get));
        }
        else
        {
            var cells = cuts.Select(cut =>
                get(cut) is { Length: > 0 } text ? file.Text.Escape(text) : LatexNumber.Absent
            );
            columns.Add(new(label, "", [.. cells], Math.Max(longest, label.Length) * LatexColumn.DigitPt, 'l'));
        }
    }

    private void Place(KeyColumn quantity)
    {
        var symbol = LatexMath.Symbol(quantity.Symbol);
        var unit = file.Text.Escape(quantity.Unit.Name);
        int? decimals = quantity.IsCondition || quantity.Symbol == "VB" ? quantity.DecimalsFor(cuts) : null;
        var cells = cuts.Select(cut => file.Number.Of(quantity.Value(cut), quantity.U95(cut), decimals)).ToArray();
        if (quantity.IsCondition && cuts.Count > 1 && cells.Distinct().Count() == 1)
        {
            shared.Add($"{symbol}~=~{cells[0]}{(quantity.Unit.Name is "" or "°" ? "" : "~")}{unit}");
            return;
        }

        var headPt = Math.Max(3, quantity.Unit.Name.Length + 2) * LatexColumn.DigitPt;
        var widthPt = Math.Max(headPt, cells.Max(LatexColumn.NumberPt));
        columns.Add(new(symbol, unit == "" ? "" : $"({unit})", cells, widthPt, 'r'));
    }

    private string Heading(bool continued)
    {
        var title = CutRemarks.Capitalised(cuts[0].Process.Spelling()) + (continued ? ", continued" : "");
        var simulated = allSimulated ? " Simulated data, not measured." : "";
        var facts = continued || shared.Count == 0 ? "" : $"\n{string.Join(";\n", shared)}.";
        return $@"\textbf{{{title}.{simulated}}}{facts}";
    }

    private void WriteTable(List<LatexColumn> panel, int[] rows)
    {
        string Centred(LatexColumn column, string text) =>
            column.Alignment == 'l' || text == "" ? text : $@"\multicolumn{{1}}{{c}}{{{text}}}";
        file.Table(
            string.Concat(panel.Select(column => column.Alignment)),
            [
                panel.Select(column => Centred(column, column.Head)),
                panel.Select(column => Centred(column, column.Unit)),
            ],
            rows.Select(row => panel.Select(column => column.Cells[row]))
        );
    }

    private IEnumerable<string> RemarksOn(Cut cut) =>
        remarks.Of(cut).Where(remark => !allSimulated || remark != CutRemarks.Simulated);

    /// <summary>a to z, then aa and so on.</summary>
    private string Letter(string remark)
    {
        var index = marks.IndexOf(remark);
        return new string((char)('a' + index % 26), 1 + index / 26);
    }

    private string Marked(Cut cut)
    {
        var letters = string.Join(',', RemarksOn(cut).OrderBy(marks.IndexOf).Select(Letter));
        return Invariant($"{cut.Id}") + (letters == "" ? "" : $@"\textsuperscript{{{letters}}}");
    }

    private double MarkedPt(Cut cut) =>
        (Math.Max(3, Invariant($"{cut.Id}").Length) + 1.3 * RemarksOn(cut).Count()) * LatexColumn.DigitPt;

    private void WriteMarks(List<Cut> shown)
    {
        var used = marks.Intersect(shown.SelectMany(RemarksOn)).ToList();
        string Explained(string remark) => $@"\textsuperscript{{{Letter(remark)}}}\,{file.Text.Escape(remark)}";
        if (used.Count > 0)
            file.Paragraph(string.Join(";\n", used.Select(Explained)));
    }

    private void WriteKey()
    {
        string Explained(KeyColumn quantity)
        {
            var modelled = quantity.Symbol == KeyColumns.ShearAngle && remarks.SharedModel is not null;
            var source = modelled ? $" from the {remarks.SharedModel}, not measured" : "";
            return $"{LatexMath.Symbol(quantity.Symbol)}~{quantity.Label.ToLowerInvariant()}{source}";
        }

        var cells = columns.Where(column => column.Alignment == 'r').SelectMany(column => column.Cells).ToList();
        List<string> sentences = [];
        if (quantities.Count > 0)
            sentences.Add(string.Join(";\n", quantities.Select(Explained)) + ".");
        sentences.Add("Forces are means over the steady part of a cut.");
        if (cells.Concat(shared).Any(cell => cell.Contains(@" \pm ", StringComparison.Ordinal)))
            sentences.Add(@"$\pm$~gives the half-width of the 95\,\% interval.");
        if (cells.Contains(LatexNumber.Absent))
            sentences.Add("A dash means that the value is not known.");
        file.Paragraph(string.Join('\n', sentences));
    }

    private void WriteNotes(Cut cut)
    {
        var parts = longLabels
            .Where(label => !string.IsNullOrWhiteSpace(label.Text(cut)))
            .Select(label => $"{label.Label}: {label.Text(cut)}")
            .Append(cut.Notes ?? "")
            .Select(file.Text.Escape)
            .Where(part => part != "")
            .ToList();
        if (parts.Count > 0)
            file.Paragraph(Invariant($@"\textit{{Cut {cut.Id}:}} {string.Join(";\n", parts)}"));
    }
}
