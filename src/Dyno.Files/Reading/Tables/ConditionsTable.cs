using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Files.Grammar;
using Dyno.Files.Series;
using Dyno.Files.Units;

namespace Dyno.Files.Reading.Tables;

/// <summary>The conditions of a batch of files, from a table with a row for each.</summary>
/// <param name="ByFile">For each file that has a row, by the path that it was given as.</param>
/// <param name="Warnings">What in the table or the batch found no match.</param>
internal sealed record ConditionsTable(IReadOnlyDictionary<string, CutDetails> ByFile, IReadOnlyList<string> Warnings)
{
    private const string Varied = "\\\u00a0ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝ",
        Unvaried = "/ AAAAAACEEEEIIIINOOOOOUUUUY";
    private const int MostListed = 10;

    /// <summary>Lays each file's row over the details that hold for all.</summary>
    /// <exception cref="InputException">A row is impossible, or it is unclear which file it means.</exception>
    public static ConditionsTable Read(string path, IReadOnlyList<string> files, CutDetails common, ReadOptions options)
    {
        var table = new LabelledTable(path, options);
        table.RefuseUnknownUnits();
        var names = table
            .Columns.Select((_, c) => table.NameOf(c))
            .Select(name => name is null or Headings.File ? name : DetailsEdit.NameOf(name))
            .ToList();
        var key = names.IndexOf(Headings.File);
        if (key < 0 || names.OfType<string>().Count() < 2)
        {
            throw new InputException(
                "no-file-column",
                $"{path} needs a column named file, and one for each condition, such as feed or depth_mm. Its "
                    + $"headings are {Listing(table.Columns.Select(column => $"\"{column.Name}\""))}."
            );
        }
        if (names.OfType<string>().CountBy(name => name).FirstOrDefault(same => same.Value > 1).Key is { } twice)
            throw new InputException("column-twice", $"{path} has two columns for {twice}. Leave one out.");
        if (
            table.Rows is [var first, ..]
            && first[key] == ""
            && Heading.IsUnitsRow(first.Cells)
            && first.Cells.FirstOrDefault(cell => !Cell.IsMissing(cell) && !Heading.IsUnitsRow([cell])) is { } unit
        )
        {
            throw new InputException(
                "unknown-unit",
                $"{path}, line {first.Line}: '{Cell.Shorten(unit)}' is not a unit that Dyno knows. Use another."
            );
        }

        var byKey = files
            .SelectMany(file => KeysOf(file).Select(name => (name, file)))
            .ToLookup(pair => pair.name, pair => pair.file);
        var byFile = new Dictionary<string, CutDetails>();
        var unmatched = new List<string>();
        foreach (var row in table.Rows.Where(row => row[key] != table.Columns[key].Name))
        {
            InputException Refusal(string code, Wording problem) => new(code, $"{path}, line {row.Line}: {problem}");
            var matches = byKey[Plain(row[key])].ToList();
            if (matches.Count == 0)
            {
                unmatched.Add(Invariant($"line {row.Line} \"{row[key]}\""));
            }
            else if (matches.Count > 1)
            {
                throw Refusal(
                    "ambiguous-row",
                    $"it fits both {matches[0]} and {matches[1]}. Add the extension or the folder."
                );
            }
            else if (!byFile.TryAdd(matches[0], Applied(common, Changes(table, row, names), Refusal)))
            {
                throw Refusal("row-twice", $"{Path.GetFileName(matches[0])} has an earlier row too. Leave one out.");
            }
        }
        if (byFile.Count == 0)
        {
            throw new InputException(
                "no-rows",
                $"No row of {path} names one of the files, such as {Path.GetFileName(files[0])}. Check its file "
                    + $"column."
            );
        }

        (string What, IEnumerable<string> Which)[] misses =
        [
            (
                $"These columns of {path} are not conditions, and were not used",
                table.Columns.Where((column, c) => names[c] is null && column.Name != "").Select(column => column.Name)
            ),
            ($"These rows of {path} name none of the files", unmatched),
            ($"These files have no row in {path}, and get only the options' conditions", files.Except(byFile.Keys)),
        ];
        return new(
            byFile,
            [
                .. table.Warnings,
                .. misses.Where(miss => miss.Which.Any()).Select(miss => $"{miss.What}: {Listing(miss.Which)}."),
            ]
        );
    }

    private static CutDetails Applied(
        CutDetails common,
        Dictionary<string, string?> changes,
        Func<string, Wording, InputException> refusal
    )
    {
        try
        {
            return DetailsEdit.Apply(common, changes);
        }
        catch (InputException problem)
        {
            throw refusal(problem.Problem.Code, problem.Problem.Wording.WithBareSettings());
        }
    }

    private static Dictionary<string, string?> Changes(LabelledTable table, TableRow row, List<string?> names)
    {
        var changes = new Dictionary<string, string?>();
        foreach (var (c, name) in names.Index())
        {
            // A spreadsheet's error is no reason to fall back on the option.
            if (name is null or Headings.File || (Cell.IsMissing(row[c]) && !row[c].StartsWith('#')))
                continue;
            var isNumber = DetailsEdit.DimensionOf(name) is not null && Cell.IsNumber(row[c]);
            changes[name] = isNumber ? WithUnit(table.Plain(row, c), row[c], table.UnitOf(c)) : row[c];
        }
        return changes;
    }

    /// <summary>A number with the other decimal mark than its column's is left to the rules for options.</summary>
    private static string WithUnit(double number, string cell, string? unit) =>
        $"{(double.IsNaN(number) ? cell : number.ToString(CultureInfo.InvariantCulture))} {unit}".TrimEnd();

    /// <summary>
    /// A row may name a file with or without its extension and its folders, and a split export without _hdr.
    /// </summary>
    private static IEnumerable<string> KeysOf(string file)
    {
        var parts = Plain(Path.GetFullPath(file)).Split('/');
        return parts
            .Select((_, from) => string.Join('/', parts[from..]))
            .SelectMany(path => new[] { path, path.Replace("_HDR.", ".", StringComparison.Ordinal) })
            .SelectMany(path => new[] { path, Path.ChangeExtension(path, null) })
            .Distinct();
    }

    /// <summary>Accents are dropped, since macOS writes them apart from their letters, and Windows does not.</summary>
    private static string Plain(string name) =>
        string.Concat(
            (name is ['.', '/' or '\\', ..] ? name[2..] : name)
                .ToUpperInvariant()
                .Where(letter => letter is < '\u0300' or > '\u036f')
                .Select(letter => Varied.IndexOf(letter) is >= 0 and var at ? Unvaried[at] : letter)
        );

    private static string Listing(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostListed).Select(Cell.Shorten))
        + (items.Count() - MostListed is > 0 and var more ? Invariant($" and {more} more") : "");
}
