using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Matlab;

/// <summary>Variables of one length, which together make a recording or a table.</summary>
internal sealed record MatGroup(string Name, long Length, IReadOnlyList<MatVariable> Members)
{
    public MatNumbers? Matrix => Members.OfType<MatNumbers>().FirstOrDefault(numbers => numbers.IsMatrix);

    public long Width => Members.Sum(WidthOf);

    public long WidthOf(MatVariable member) => member is MatNumbers numbers ? numbers.Count / Length : 1;
}

/// <summary>Decides which of a file's variables are read, and tells of those that are not.</summary>
internal sealed record MatChoice(MatGroup Group, SheetChoice Sheet, IReadOnlyList<Problem> Warnings)
{
    private const int MostListed = 8;

    /// <summary>A second matrix or struct may be the one that is meant, unless it is this much smaller.</summary>
    private const int ClearLead = 10;

    /// <summary>
    /// A table has columns of text too, may have one row, and runs down its matrix. A recording runs along the longer
    /// side.
    /// </summary>
    public static MatChoice Of(MatContents contents, bool isTable)
    {
        var input = contents.Input;
        var unread = contents.Variables.OfType<MatUnread>().ToList();
        var candidates = contents.Variables.Where(variable => !MatNotes.Describes(variable)).ToList();
        var groups = Groups(candidates, isTable, shortest: 2);
        if (groups.Count == 0 && isTable)
            groups = Groups(candidates, isTable, shortest: 1);
        if (groups.Count == 0)
            throw NothingToRead(input, unread);

        var sheet = SheetChoice.Of(input, "variable", [.. groups.Select(each => (each.Name, Weight(each)))]);
        var chosen = groups[sheet.Index];
        if (input.Options.Sheet is null)
            RequireNoRival(input, chosen, groups);
        if (!isTable && chosen.Matrix is { } square && square.Rows == square.Columns)
        {
            throw input.Error(
                "ambiguous-variables",
                $"{Cell.Shorten(square.Path)} has as many rows as columns, so its channels may run either way. Save "
                    + $"each channel as a vector."
            );
        }

        List<Problem> warnings = [];
        var others = groups.SelectMany(each => each.Members).Except(chosen.Members).ToList();
        if (others.Count > 0 && input.Options.Sheet is null)
        {
            warnings.Add(
                new Problem(
                    "other-variables",
                    $"Read {Listing(chosen.Members.Select(Sized))}. Left out, as they do not fit these: "
                        + $"{Listing(others.Select(Sized))}. {HowToChoose(groups)}"
                )
            );
        }
        warnings.AddRange(unread.Take(MostListed).Select(each => new Problem("unread-variable", Why(each))));
        return new MatChoice(chosen, sheet, warnings);
    }

    private static List<MatGroup> Groups(List<MatVariable> variables, bool isTable, int shortest)
    {
        var vectors = variables
            .OfType<MatNumbers>()
            .Where(each => !each.IsMatrix)
            .Select(each => each.Count)
            .ToHashSet();
        long LengthOf(MatVariable variable) =>
            variable switch
            {
                MatNumbers { IsMatrix: false } vector => vector.Count,
                MatNumbers matrix when !isTable => Math.Max(matrix.Rows, matrix.Columns),
                MatNumbers matrix when matrix.Columns > matrix.Rows && vectors.Contains(matrix.Columns) =>
                    matrix.Columns,
                MatNumbers matrix => matrix.Rows,
                MatText text when isTable => text.Values.Length,
                _ => 0,
            };
        return
        [
            .. variables
                .GroupBy(LengthOf)
                .Where(same => same.Key >= shortest && same.Any(each => each is MatNumbers))
                .SelectMany(same => ByStruct([.. same]).SelectMany(members => ByMatrix(members, same.Key))),
        ];
    }

    /// <summary>
    /// Structs with the same fields, such as run1 and run2, are rivals, unless each holds just one channel.
    /// </summary>
    private static List<List<MatVariable>> ByStruct(List<MatVariable> same)
    {
        var structs = same.Where(each => each.Parent != "").GroupBy(each => each.Parent).ToList();
        if (same.DistinctBy(each => each.Name).Count() == same.Count || structs.TrueForAll(each => each.Count() == 1))
            return [same];
        var loose = same.Where(each => each.Parent == "").ToList();
        return structs.ConvertAll(fields =>
            fields.Concat(loose.ExceptBy(fields.Select(f => f.Name), f => f.Name)).ToList()
        );
    }

    /// <summary>Each matrix is read with the vectors of its length, such as its time, but not with another.</summary>
    private static List<MatGroup> ByMatrix(List<MatVariable> members, long length)
    {
        static bool IsMatrix(MatVariable variable) => variable is MatNumbers { IsMatrix: true };
        var matrices = members.FindAll(IsMatrix);
        if (matrices.Count == 0)
            return [new MatGroup(members[0].Parent is "" ? members[0].Path : members[0].Parent, length, members)];
        return matrices.ConvertAll(matrix => new MatGroup(
            matrix.Path,
            length,
            members.FindAll(each => ReferenceEquals(each, matrix) || !IsMatrix(each))
        ));
    }

    private static void RequireNoRival(InputFile input, MatGroup chosen, List<MatGroup> groups)
    {
        static bool IsWhole(MatGroup each) =>
            each.Matrix is not null || each.Members.Any(member => member.Parent != "");
        var rivals = groups.FindAll(other =>
            other.Length == chosen.Length
            || Weight(other) == Weight(chosen)
            || (IsWhole(other) && IsWhole(chosen) && other.Width > 1 && Weight(other) * ClearLead > Weight(chosen))
        );
        if (rivals.Count > 1)
        {
            throw input.Error(
                "ambiguous-variables",
                $"it has several sets of data, and Dyno cannot tell which one you mean. {HowToChoose(rivals)}"
            );
        }
    }

    private static InputException NothingToRead(InputFile input, List<MatUnread> unread) =>
        unread.Count > 0
            ? input.Error("unread-variable", Say.Join(" ", unread.Take(MostListed).Select(Why)))
            : input.Error("no-samples", $"this MAT file has no vector or matrix of numbers. Save each channel as one.");

    private static long Weight(MatGroup each) => each.Length * each.Width;

    private static Wording Why(MatUnread unread) =>
        $"The variable {Cell.Shorten(unread.Path)} is {unread.What}, which Dyno does not read. {unread.Remedy}";

    private static Wording HowToChoose(List<MatGroup> groups)
    {
        var names = Listing(
            groups.Select(each => Invariant($"{Cell.Shorten(each.Name)} ({each.Length}×{each.Width})"))
        );
        return $"Choose by name with {Say.Setting("sheet")}: {names}.";
    }

    private static string Sized(MatVariable variable) =>
        Cell.Shorten(variable.Path) + (variable is MatNumbers n ? Invariant($" ({n.Rows}×{n.Columns})") : "");

    private static string Listing(IEnumerable<string> items)
    {
        var all = items.ToList();
        var more = all.Count > MostListed ? Invariant($" and {all.Count - MostListed} more") : "";
        return string.Join(", ", all.Take(MostListed)) + more;
    }
}
