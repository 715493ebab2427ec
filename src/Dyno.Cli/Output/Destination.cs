using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Cli.Settings;
using Dyno.Files.Writing;

namespace Dyno.Cli.Output;

/// <summary>Where a command writes its file.</summary>
internal static class Destination
{
    private static readonly Setting<string?> Output = Setting.Path(
        "output",
        "FILE",
        "The file to write. Default: standard output."
    ) with
    {
        Alias = "-o",
    };

    private static readonly Setting<bool> Force = Setting.Switch("force", "Replace the file if it exists.");

    public static IReadOnlyList<Setting> Settings { get; } = [Output, Force];

    /// <summary>Null for standard output.</summary>
    public static string? OutputPath(this CommandSettings settings) =>
        settings.Get(Output) is { } path and not ("-" or "/dev/stdout") ? path : null;

    /// <summary>Tells of a file that was written, to people or as JSON.</summary>
    public static void Wrote(this CommandSettings settings, string path, string message) =>
        settings.Out.Result(new { File = Path.GetFullPath(path) }, () => settings.Out.Line(message));

    public static bool MayReplace(this CommandSettings settings) => settings.Get(Force);

    /// <summary>Returns the file's name, or null for standard output.</summary>
    public static string? WriteOutput(this CommandSettings settings, Action<Stream> write)
    {
        if (settings.OutputPath() is { } path)
        {
            OutputFile.Write(path, settings.Get(Force), write);
            return path;
        }

        if (settings.IsOption(Common.Json))
        {
            throw new InputException(
                "missing-input",
                $"{Say.Setting("json")} names the file that was written, so it needs -o FILE."
            );
        }

        write(settings.Surroundings.OutputBytes);
        return null;
    }
}
