using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Text;

/// <summary>The separator and the shape of delimited text, found from its first lines.</summary>
internal sealed partial record DelimitedHead(char Separator, TableShape Shape, Problem? Warning = null)
{
    /// <summary>Semicolons come from decimal-comma PCs, where 1.234 may be a thousand and more.</summary>
    public char? LikelyMark => Separator == ';' ? null : '.';

    /// <summary>Null when no row holds a number.</summary>
    public static DelimitedHead? Find(InputFile input)
    {
        var separator = Text.Separator.Find(input.Head);
        if (ShapeWith(input, separator) is not { } shape)
            return null;
        if (separator == ',' && OneColumnWithCommas(input, shape) is { } single)
            return single;
        if (separator == ' ' && shape.Names is { } words && words.Width != shape.Data.Max(row => row.Width))
            return new DelimitedHead(separator, shape).WithSpacedNames(input);
        RefuseExtraCells(input, shape, separator);
        return new DelimitedHead(separator, shape);
    }

    public static TableRow RowOf(TextLine line, char separator)
    {
        var comment = Cell.IsComment(line.Text);
        var text = comment ? line.Text.TrimStart(' ', '#') : line.Text;
        // A unit in brackets belongs to the name before it.
        var cells = Text.Separator.Split(separator == ' ' ? SpaceBeforeUnit().Replace(text, "") : text, separator);
        return new TableRow(line.Number, cells, comment);
    }

    private static TableShape? ShapeWith(InputFile input, char separator) =>
        TableShape.Find(
            input,
            [
                .. input
                    .Head.Where(line => Text.Separator.Declared(line.Text) is null)
                    .Where(line => !line.Text.Contains(TextRecording.SimulatorMark))
                    .Select(line => RowOf(line, separator)),
            ]
        );

    /// <summary>"12,5" is one number or two. The header, a leading zero or the user decides.</summary>
    private static DelimitedHead? OneColumnWithCommas(InputFile input, TableShape shape)
    {
        if (
            shape.Names?.Width > 1
            || input.Options.DecimalMark == '.'
            || Text.Separator.Declared(input.Head[0].Text) is not null
            || !shape.Data.All(row =>
                row.Cells.Length <= 2 && !double.IsNaN(Cell.Number(string.Join(',', row.Cells), ','))
            )
            || input.Head.Any(line => line.Number >= shape.FirstLine && line.Text.Contains(", "))
            || ShapeWith(input, Text.Separator.None) is not { } single
        )
        {
            return null;
        }
        if (input.Options.DecimalMark == ',' || shape.Data.Any(row => HasLeadingZero(row[1])))
            return new DelimitedHead(Text.Separator.None, single);
        var example = $"\"{string.Join(',', shape.Data.MaxBy(row => row.Width)!.Cells)}\"";
        return single.Names is null
            ? new DelimitedHead(
                ',',
                shape,
                new Problem(
                    "unclear-decimal-mark",
                    $"{example} was read as two columns. If it is one number, give {Say.Setting("decimal")} comma."
                )
            )
            : new DelimitedHead(
                Text.Separator.None,
                single,
                new Problem(
                    "unclear-decimal-mark",
                    $"{example} was read as one number. If it is two, give {Say.Setting("decimal")} point."
                )
            );
    }

    private static bool HasLeadingZero(string cell) => cell is ['0', _, ..] && cell.All(char.IsAsciiDigit);

    private static void RefuseExtraCells(InputFile input, TableShape shape, char separator)
    {
        var wholeNumbers =
            separator == ',' && !shape.Data.Any(row => row.Cells.Any(cell => cell.AsSpan().ContainsAny('.', ',')));
        var named = shape.Names?.Cells.Length;
        var suspects = shape
            .Data.Where(row =>
                named is { } count
                    ? row.Width > count && (wholeNumbers || row.Cells.Skip(count).Any(Cell.IsNumber))
                    : wholeNumbers && input.Options.DecimalMark != '.' && row.Cells.Skip(1).Any(HasLeadingZero)
            )
            .ToList();
        if (suspects.Count <= shape.Data.Count / 10)
            return;
        var text = Cell.Shorten(string.Join(separator, suspects[0].Cells));
        const string Commas =
            "If there are also commas inside its numbers, save it with semicolons or tabs between the columns.";
        if (named is null)
        {
            throw input.Error(
                "unclear-decimal-mark",
                suspects[0].Line,
                $"\"{text}\" seems to have decimal commas. {Say.Text(Commas)} If these are whole numbers, give "
                    + $"{Say.Setting("decimal")} point."
            );
        }

        throw input.Error(
            "extra-cells",
            suspects[0].Line,
            $"\"{text}\" has {suspects[0].Width} cells, but line {shape.Names!.Line} names {named} columns. Name "
                + $"every column, or put # before a title. {Say.Text(separator == ',' ? Commas : "")}"
        );
    }

    /// <summary>Names with spaces in them can be told apart only where wider gaps stand between them.</summary>
    private DelimitedHead WithSpacedNames(InputFile input)
    {
        var line = input.Head.First(line => line.Number == Shape.Names!.Line);
        var names = WideGap().Split(line.Text.Trim().TrimStart('#', ' '));
        var width = Shape.Data.CountBy(row => row.Width).MaxBy(count => count.Value).Key;
        if (Shape.Names!.Width == width)
            return this;
        var shape = Shape with { Kinds = [.. Shape.Kinds.Take(width)] };
        return names.Length == width
            ? this with
            {
                Shape = shape with { Names = new TableRow(line.Number, names) },
            }
            : new DelimitedHead(
                ' ',
                shape with
                {
                    Names = null,
                },
                new Problem(
                    "unnamed-columns",
                    $"Line {line.Number} does not have one word for each of the {width} columns, so they are "
                        + $"known by number only."
                )
            );
    }

    [GeneratedRegex(@"(?<=[^\s\])]) (?=[\[(])")]
    private static partial Regex SpaceBeforeUnit();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();
}
