using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading;

/// <summary>Which sheet of a workbook, or group of a TDMS file, is read.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Part">Its name, unless it is the one that is read without <c>--sheet</c>.</param>
/// <param name="Warning">Names the others, if Dyno had to choose.</param>
internal sealed record SheetChoice(int Index, string? Part, Problem? Warning)
{
    private const int MostListed = 20;

    private static Wording BySetting => Say.OnCommandLine($" with {Say.Setting("sheet")}", $" a sheet");

    /// <summary>
    /// The one that <c>--sheet</c> names or numbers, else the first of the greatest weight. Zero is for no data.
    /// </summary>
    public static SheetChoice Of(InputFile input, string noun, IReadOnlyList<(string Name, long Weight)> sheets)
    {
        var usual = sheets.Index().MaxBy(sheet => sheet.Item.Weight).Index;
        var listing =
            string.Join(
                ", ",
                sheets.Take(MostListed).Select((sheet, i) => Invariant($"{i + 1} \"{Cell.Shorten(sheet.Name)}\""))
            ) + (sheets.Count > MostListed ? Invariant($" and {sheets.Count - MostListed} more") : "");
        if (input.Options.Sheet?.Trim() is not { } wanted)
        {
            return new(
                usual,
                null,
                sheets.Count(sheet => sheet.Weight > 0) < 2
                    ? null
                    : new Problem(
                        "other-sheets",
                        $"Only the {noun} \"{Cell.Shorten(sheets[usual].Name)}\" was read. Choose{BySetting} from "
                            + $"{listing}."
                    )
            );
        }

        var index = sheets
            .ToList()
            .FindIndex(sheet => sheet.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (
            index < 0
            && int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number <= sheets.Count
        )
        {
            index = number - 1;
        }
        return index >= 0
            ? new(index, index == usual ? null : sheets[index].Name, null)
            : throw input.Error(
                "unknown-sheet",
                $"it has no {noun} \"{Cell.Shorten(wanted)}\". Choose{BySetting} from {listing}."
            );
    }
}
