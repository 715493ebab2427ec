using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Formats;
using Dyno.Files.Writing;

namespace Dyno.Files.Reading;

/// <summary>
/// The recordings that names, folders and wildcards stand for. The shells of Windows expand no wildcard.
/// </summary>
/// <param name="Files">In the order named; within a folder, cut2 comes before cut10.</param>
/// <param name="PassedOver">Files of a folder that are not named like a recording.</param>
internal sealed partial record FileBatch(IReadOnlyList<string> Files, IReadOnlyList<string> PassedOver)
{
    private static readonly string[] Extensions =
    [
        ".csv",
        ".tsv",
        ".txt",
        ".dat",
        ".asc",
        ".prn",
        ".log",
        ".lvm",
        ".tdms",
        ".xlsx",
        ".xlsm",
        ".xls",
        ".parquet",
        ".mat",
    ];

    private static readonly EnumerationOptions AnyCase = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        IgnoreInaccessible = false,
    };

    /// <param name="names">As typed.</param>
    /// <param name="table">The table of conditions, which often lies among the recordings.</param>
    /// <exception cref="InputException">A folder or a wildcard has no recording.</exception>
    public static FileBatch Of(IEnumerable<string> names, string? table = null)
    {
        List<string> files = [],
            passedOver = [];
        foreach (var name in names)
        {
            var isFolder = Directory.Exists(name);
            var found =
                isFolder ? Entries(name, "*")
                : File.Exists(name) ? [name]
                : Expand(name);
            var kinds = found
                .Where(path => !Directory.Exists(path))
                .ToLookup(path => !isFolder || Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()));
            if (!kinds[true].Any())
            {
                Wording noneInFolder =
                    $"The folder {name} contains no file ending in {string.Join(", ", Extensions)}. Name its "
                    + $"subfolder, or a wildcard.";
                Wording noMatch = $"No file matches {name}. Check the name and the folder.";
                throw new InputException("no-file", isFolder ? noneInFolder : noMatch);
            }
            files.AddRange(kinds[true]);
            passedOver.AddRange(kinds[false].Where(path => !IsCompanion(path)));
        }

        // A split DynoWare export is read through its header, with all its cycles.
        var named = files.Select(FullName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var recordings = files
            .DistinctBy(FullName)
            .Where(path =>
                !IsCompanion(path)
                && FullName(path) != FullName(table ?? "")
                && !(DynoWareFile.HeaderOf(FullName(path)) is { } header && named.Contains(header))
            )
            .ToList();
        return new FileBatch(recordings.Count > 0 ? recordings : files, passedOver);
    }

    private static string FullName(string path) => string.IsNullOrWhiteSpace(path) ? path : Path.GetFullPath(path);

    /// <summary>Dyno's notes, LabVIEW's index, and the file with which Excel marks an open workbook.</summary>
    private static bool IsCompanion(string path) =>
        path.EndsWith(ExportNotes.Suffix, StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".tdms_index", StringComparison.OrdinalIgnoreCase)
        || Path.GetFileName(path) is ['~', '$', ..];

    private static List<string> Expand(string pattern)
    {
        // The \\?\ of a long Windows path is no wildcard.
        if (!pattern.AsSpan(Path.GetPathRoot(pattern.AsSpan()).Length).ContainsAny('*', '?'))
            return [pattern];
        var folders = Path.GetDirectoryName(pattern) is { Length: > 0 } parent ? Expand(parent) : ["."];
        return [.. folders.Where(Directory.Exists).SelectMany(folder => Entries(folder, Path.GetFileName(pattern)))];
    }

    private static List<string> Entries(string folder, string pattern)
    {
        try
        {
            return
            [
                .. Directory
                    .EnumerateFileSystemEntries(folder, pattern, AnyCase)
                    .OrderBy(WithPaddedNumbers, StringComparer.OrdinalIgnoreCase),
            ];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                "cannot-read",
                $"Cannot list {folder}: {failure.Message} Check its permissions.",
                failure
            );
        }
    }

    private static string WithPaddedNumbers(string path) =>
        Digits().Replace(path, number => number.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
