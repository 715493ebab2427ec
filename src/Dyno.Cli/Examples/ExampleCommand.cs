using System.CommandLine;
using System.Reflection;
using Dyno.Analysis;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Writing;

namespace Dyno.Cli.Examples;

/// <summary>
/// <c>dyno example</c>: the files of config/ and samples/, which an installed command carries inside it.
/// </summary>
internal static class ExampleCommand
{
    private const string Prefix = "examples/";

    private static readonly Assembly Carrier = typeof(ExampleCommand).Assembly;

    private sealed record Example(string Name, string File, string About);

    public static Command Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "The example to write. Without a name, all are listed.",
        };
        return new Command("example", "List or write example rig files, an Arduino sketch and other samples.")
        {
            name,
        }.Does([.. Destination.Settings, Common.Json], settings =>
        {
            if (settings.Parsed.GetValue(name) is { } chosen)
                Write(settings, chosen);
            else
                List(settings);
        });
    }

    private static void List(CommandSettings settings)
    {
        if (settings.OutputPath() is not null)
        {
            throw new InputException(
                "missing-input",
                $"Name the example to write, such as: dyno example rig -o my-rig.jsonc"
            );
        }

        var all = All();
        settings.Out.Result(all, () =>
        {
            settings.Out.Table(
                ["Name", "File", "What it is"],
                all.Select(example => new[] { example.Name, example.File, example.About })
            );
            settings.Out.Line("Write one with: dyno example NAME -o FILE");
        });
    }

    private static void Write(CommandSettings settings, string name)
    {
        var all = All();
        var example = all.Find(known =>
            known.Name.Equals(Path.GetFileNameWithoutExtension(name), StringComparison.OrdinalIgnoreCase)
        )
            ?? throw new InputException(
                "unknown-example",
                $"There is no example '{name}'.{Nearest.CloseHint(name, all.Select(known => known.Name))} dyno "
                    + $"example lists them."
            );
        FileKind.Like(example.File).Require(settings.OutputPath());
        using var content = Open(example.File);
        if (settings.WriteOutput(content.CopyTo) is { } path)
            settings.Out.Result(new { File = path }, () => settings.Out.Line($"Wrote {path}."));
    }

    private static List<Example> All() =>
        [
            .. Carrier
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(name => name[Prefix.Length..])
                .Order(StringComparer.Ordinal)
                .Select(file => new Example(Path.GetFileNameWithoutExtension(file), file, FirstSentence(file))),
        ];

    private static Stream Open(string file) => Carrier.GetManifestResourceStream(Prefix + file)!;

    /// <summary>Each example begins with a comment that says what it is.</summary>
    private static string FirstSentence(string file)
    {
        using var reader = new StreamReader(Open(file));
        return reader.ReadLine()!.TrimStart('/', '#', ' ').Split(". ")[0].TrimEnd('.');
    }
}
