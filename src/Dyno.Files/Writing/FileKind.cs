using Dyno.Analysis;

namespace Dyno.Files.Writing;

/// <summary>What a command writes, and the extensions that tell the truth about it.</summary>
/// <param name="Content">A sentence without its full stop, such as "A report is HTML".</param>
/// <param name="Extensions">In lower case, with the dot. A refusal lists them.</param>
internal sealed record FileKind(string Content, params string[] Extensions)
{
    /// <summary>These promise no format.</summary>
    private static readonly string[] Neutral = [".bak", ".backup", ".old", ".orig", ".new", ".tmp", ".temp", ".out"];

    /// <summary>Any other word after a dot may be part of a folder's name, as in <c>dyno.monday</c>.</summary>
    private static readonly string[] NeverFolders = (
        ".zip .7z .rar .tar .gz .tgz .bz2 .xz .zst .sql .csv .tsv .txt .json .jsonc .xml .xls .xlsx .parquet .mat "
        + ".h5 .tdms .tex .html .htm .pdf .doc .docx .svg .png .jpg"
    ).Split(' ');

    public static FileKind Report { get; } =
        new("A report is HTML", ".html", ".htm") { Advice = " A browser prints it to PDF." };

    public static FileKind Rig { get; } =
        new("A rig file is JSON with comments", ".jsonc", ".json")
        {
            AlsoAccepted = [".json5", ".conf", ".config", ".cfg", ".rig", ".settings"],
        };

    public string Advice { get; init; } = "";

    /// <summary>True names that are too rare to list.</summary>
    public string[] AlsoAccepted { get; init; } = [];

    /// <summary>The extension selects the format, so one that promises none is refused too.</summary>
    public bool ChosenByExtension { get; init; }

    /// <summary>The kind of an existing file of text, for a copy of it.</summary>
    public static FileKind Like(string name) =>
        ExtensionOf(name) switch
        {
            ".jsonc" => Rig,
            ".ino" => new($"{name} is an Arduino sketch", ".ino") { AlsoAccepted = [".pde", ".cpp"] },
            ".csv" => new($"{name} is CSV", ".csv") { AlsoAccepted = [".dat", ".log", ".asc"] },
            var extension => new($"{name} is text", extension),
        };

    /// <exception cref="InputException">The name of a new folder promises a file.</exception>
    public static string RequireFolder(string path, string content) =>
        ExtensionOf(path) is var extension && NeverFolders.Contains(extension) && !Directory.Exists(path)
            ? throw new InputException(
                "unknown-format",
                $"{content} is a folder, not a {extension} file. Give a name with no extension, or end it in .bak."
            )
            : path;

    /// <summary>Returns the path. Null, for standard output, and a name without an extension always pass.</summary>
    /// <exception cref="InputException">The extension promises something else.</exception>
    public string? Require(string? path)
    {
        var extension = ExtensionOf(OutputFile.NotOfStore(path ?? ""));
        var plain = !ChosenByExtension && (extension == ".txt" || Neutral.Contains(extension) || IsNumber(extension));
        if (extension == "" || plain || Extensions.Contains(extension) || AlsoAccepted.Contains(extension))
            return path;
        var listing = Extensions is [var only] ? only : $"{string.Join(", ", Extensions[..^1])} or {Extensions[^1]}";
        throw new InputException(
            "unknown-format",
            $"{Content}, and cannot be written as {extension}. End the name in {listing}.{Advice}"
        );
    }

    /// <summary>The dot that hides a file starts no extension.</summary>
    private static string ExtensionOf(string path) =>
        Path.GetExtension(Path.GetFileName(path).TrimStart('.')).ToLowerInvariant();

    /// <summary>As in <c>feed-0.25mm</c> or <c>report.2025-06-17</c>.</summary>
    private static bool IsNumber(string extension) =>
        extension is [_, >= '0' and <= '9', ..] && !NeverFolders.Contains(extension);
}
