using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

/// <summary>The trimmed cells of a line of text or a row of a sheet, with its number from 1.</summary>
internal sealed record TableRow(long Line, string[] Cells, bool IsComment = false)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>For a row of a sheet: the cells that hold a number and not its text, with NaN for the others.</summary>
    public double[] Numbers { get; init; } = [];

    /// <summary>For the first rows of a sheet: the numbers whose format shows a thousands mark.</summary>
    public bool[] Grouped { get; init; } = [];

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public double? Typed(int column) =>
        column < Numbers.Length && !double.IsNaN(Numbers[column]) ? Numbers[column] : null;
}

/// <summary>What a cell of each row holds, and the column that it goes to: -1 for none. Text is read as NaN.</summary>
internal readonly record struct Field(CellKind Kind, int Column)
{
    /// <summary>Subtracted from a whole number that is too long for a double.</summary>
    public long Origin { get; init; }
}

/// <summary>Turns rows of cells into numbers, and counts what it could not read.</summary>
internal sealed class RowReader
{
    private readonly StampClock clock;
    private readonly HashSet<string> missingWords;
    private readonly bool labelsAreData;
    private readonly Tally unreadable = new(),
        incomplete = new();
    private readonly int? fixedDecimals;
    private readonly bool alwaysFull,
        usuallyDecimals,
        alwaysExponent;
    private readonly int fewestDigits;

    /// <param name="input">The file, for its options and its name.</param>
    /// <param name="fields">One for each cell of a row.</param>
    /// <param name="sample">The first rows of data.</param>
    /// <param name="likelyMark">The decimal mark to take where no cell shows it, if the format favours one.</param>
    public RowReader(InputFile input, Field[] fields, IReadOnlyList<TableRow> sample, char? likelyMark)
    {
        if (fields.Length > SourceLayout.MaxColumns)
            throw TableShape.TooWide(input, fields.Length);
        Fields = fields;
        missingWords = new(input.Options.MissingWords(), StringComparer.OrdinalIgnoreCase);
        labelsAreData =
            fields[0].Kind == CellKind.Text && sample.Take(sample.Count / 2).Any(row => SummaryRows.IsLabel(row[0]));
        var stamps = Array.FindIndex(fields, field => field.Kind == CellKind.Clock);
        clock = new StampClock(stamps < 0 ? [] : sample.Select(row => Stamp.Parse(row[stamps])).OfType<Stamp>());
        Marks = new DecimalMarks(input, sample, fields.Length, likelyMark);

        // The sample's own last row may be the one that is cut. A final zero shows that the writer pads to a fixed
        // length.
        var whole = sample.SkipLast(1).ToList();
        var last = whole.Select(row => row[fields.Length - 1]).Where(Cell.IsNumber).ToList();
        var padded = last.Exists(cell => cell.EndsWith('0')) || last.Count >= 50;
        fixedDecimals = padded && last.Select(Decimals).Distinct().ToList() is [var decimals] ? decimals : null;
        if (last.Count >= 20)
        {
            usuallyDecimals = last.Count(cell => Decimals(cell) > 0) >= 0.8 * last.Count;
            alwaysExponent = last.TrueForAll(HasExponent);
            fewestDigits = last.Min(cell => cell.Count(char.IsAsciiDigit));
        }
        alwaysFull = whole.Count(row => row.Cells.Length < fields.Length) <= whole.Count / 10;
    }

    public Field[] Fields { get; }

    public DecimalMarks Marks { get; }

    /// <summary>Whether a column is of times that need more than parsing.</summary>
    public bool HasClock => Dates is not null || Array.Exists(Fields, cell => cell.Kind == CellKind.Clock);

    public SerialDates? Dates { get; init; }

    /// <summary>The columns, where cells may carry a unit.</summary>
    public IReadOnlyList<Channel>? Columns { get; init; }

    /// <summary>Whether comments may follow the fields.</summary>
    public bool EndsInText { get; init; }

    /// <summary>What was assumed about the columns.</summary>
    public List<Problem> Notices { get; } = [];

    public IEnumerable<Problem> Warnings
    {
        get
        {
            foreach (var notice in Notices.Append(Dates?.Warning).Append(clock.Warning).OfType<Problem>())
                yield return notice;
            if (unreadable.Count > 0)
            {
                yield return new Problem(
                    "unreadable-cells",
                    $"No number could be read in {unreadable.Describe("cell")}. Such values are left missing."
                );
            }

            if (incomplete.Count > 0 && alwaysFull)
            {
                yield return new Problem(
                    "missing-cells",
                    $"Cells are missing in {incomplete.Describe("row")}. Their values are left missing."
                );
            }
        }
    }

    /// <summary>Fields for cells that are all numbers, each in its own column.</summary>
    public static Field[] Numbers(int count) =>
        [.. Enumerable.Range(0, count).Select(column => new Field(CellKind.Number, column))];

    /// <summary>False for a row without a number, with a label such as "Mean", or with too many cells.</summary>
    public bool TryRead(long line, string[] cells, Span<double> row, ReadOnlySpan<double> typed = default)
    {
        if (!EndsInText && typed.IsEmpty && cells.Skip(Fields.Length).Any(Cell.IsNumber))
            return false;
        if (Fields[0].Kind == CellKind.Text ? IsSummaryLabel(cells[0]) : IsLabel(cells[0]))
            return false;
        if (cells[0].Length == 0 && Array.Exists(cells, cell => cell is [> '9', ..] && IsSummaryLabel(cell)))
            return false;

        row.Fill(double.NaN);
        var count = Math.Min(cells.Length, Fields.Length);
        for (var f = 0; f < count; f++)
        {
            if (Fields[f].Kind == CellKind.Number)
            {
                row[Fields[f].Column] =
                    f < typed.Length && !double.IsNaN(typed[f])
                        ? typed[f] - Fields[f].Origin
                        : Number(line, f, cells[f]);
            }
            else if (Fields[f].Kind == CellKind.Clock && Stamp.Parse(cells[f]) is { } time)
            {
                row[Fields[f].Column] = clock.SecondsAt(time);
            }
        }
        if (!row.ContainsAnyExcept(double.NaN))
            return false;
        if (Dates is not null)
            row[Dates.Column] = Dates.SecondsAt(row[Dates.Column]);

        for (var f = 0; f < count; f++)
        {
            if (
                Fields[f].Kind is CellKind.Number or CellKind.Clock
                && cells[f].Length > 0
                && !missingWords.Contains(cells[f])
                && double.IsNaN(row[Fields[f].Column])
            )
            {
                unreadable.Add(line, cells[f]);
            }
        }
        if (count < Fields.Length)
            incomplete.Add(line, string.Join(' ', cells));
        return true;
    }

    public bool IsSummaryLabel(string cell) => !labelsAreData && SummaryRows.IsLabel(cell);

    /// <summary>Whether a last row without a line end lacks cells, or digits of its last cell.</summary>
    public bool IsCutShort(string[] cells) =>
        cells.Length < Fields.Length
        || (
            cells.Length == Fields.Length
            && Fields[^1].Kind == CellKind.Number
            && cells[^1] is [.., var end] cell
            && (end is '.' or ',' || (Cell.IsNumber(cell) && HasFewerDigits(cell)))
        );

    private bool HasFewerDigits(string cell) =>
        Decimals(cell) < fixedDecimals
        || (alwaysExponent && !HasExponent(cell))
        || (Decimals(cell) == 0 && cell != "0" && (usuallyDecimals || cell.Count(char.IsAsciiDigit) < fewestDigits));

    private double Number(long line, int field, string cell)
    {
        if (missingWords.Count > 0 && missingWords.Contains(cell))
            return double.NaN;
        if (Fields[field].Origin is not 0 and var origin)
            return long.TryParse(cell, CultureInfo.InvariantCulture, out var whole) ? whole - origin : double.NaN;
        return Columns is not null && NumberUnits.Split(cell) is var (number, unit)
            ? Marks.Read(line, field, number) * NumberUnits.Factor(unit, Columns[field])
            : Marks.Read(line, field, cell);
    }

    private static bool HasExponent(string cell) => cell.AsSpan().ContainsAny('e', 'E');

    private bool IsLabel(string cell) =>
        cell is [var first, ..]
        && char.IsLetter(first)
        && !cell.Any(char.IsDigit)
        && !Cell.IsMissing(cell)
        && !missingWords.Contains(cell);

    private static int Decimals(string cell) =>
        cell.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? cell.Length - mark : 0;
}
