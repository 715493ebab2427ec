using System.Text.Json;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Cli.Settings;
using Dyno.Files.Units;
using Spectre.Console;

namespace Dyno.Cli.Output;

/// <summary>A command's output: results on standard output, and all else on standard error.</summary>
internal sealed class Printer(Surroundings surroundings, bool wantsJson, UnitSystem units)
{
    /// <summary>A pipe has no width, and a row must stay one line there.</summary>
    private const int PipeWidth = 100_000;

    private static readonly JsonSerializerOptions JsonOptions = CreateJsonOptions();

    public bool WantsJson => wantsJson;

    public UnitSystem Units => units;

    public bool IsTerminal => surroundings.OutputIsTerminal;

    /// <summary>What has been printed, and the console or pipe has not yet taken.</summary>
    public int WaitingBytes => surroundings.Queue?.WaitingBytes ?? 0;

    /// <summary>Standard output for Spectre, such as for a live display.</summary>
    public IAnsiConsole Console => field ??= ConsoleOver(surroundings.Output, IsTerminal);

    /// <summary>
    /// Shows control characters in users' text as spaces, so that they cannot steer the terminal or break a row.
    /// </summary>
    public static string Visible(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public DisplayUnit Unit(Dimension dimension) => dimension.In(units);

    /// <summary>The document with <c>--json</c>, else whatever <paramref name="forPeople"/> prints.</summary>
    public void Result<T>(T document, Action forPeople)
    {
        if (wantsJson)
            Json(document);
        else
            forPeople();
    }

    /// <summary>
    /// The serialiser takes a tenth of a second to learn a large type, which it can do while the work is under way.
    /// </summary>
    public void Expect<T>()
    {
        if (wantsJson)
            Task.Run(() => JsonOptions.GetTypeInfo(typeof(T)));
    }

    public void Json<T>(T document) => surroundings.Output.WriteLine(JsonSerializer.Serialize(document, JsonOptions));

    /// <summary>A line for people. It moves to standard error when standard output is kept for JSON.</summary>
    public void Line(string text = "") =>
        (wantsJson ? surroundings.Error : surroundings.Output).WriteLine(Visible(text));

    public void Note(string text) => surroundings.Error.WriteLine(Visible(text));

    public void Warn(string text) => Note("warning: " + text);

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            Warn(warning);
    }

    /// <summary>Cells are plain text. A heading that starts with <c>&gt;</c> aligns its column to the right.</summary>
    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string?>> rows)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var heading in headings)
        {
            var column = new TableColumn(
                new Text(Visible(heading.TrimStart('>')), new Style(decoration: Decoration.Bold))
            ).PadRight(2);
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned().NoWrap() : column);
        }

        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(Visible(cell ?? ""))));
        if (IsTerminal)
        {
            Console.Write(table);
            return;
        }

        using var text = new StringWriter();
        ConsoleOver(text, terminal: false).Write(table);
        foreach (var line in text.ToString().TrimEnd().Split('\n'))
            Line(line.TrimEnd());
    }

    /// <summary>A percentage on standard error while long work lasts, if that is a terminal.</summary>
    public ProgressLine Progress(string label) =>
        new(surroundings.ErrorIsTerminal ? surroundings.Error : null, Visible(label));

    private static JsonSerializerOptions CreateJsonOptions()
    {
        var options = new JsonSerializerOptions(DynoJson.Options) { WriteIndented = true, NewLine = "\n" };
        options.Converters.Add(new FiniteNumbers());
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }

    private static IAnsiConsole ConsoleOver(TextWriter writer, bool terminal)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = terminal ? AnsiSupport.Detect : AnsiSupport.No,
                ColorSystem = terminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = terminal ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!terminal)
            console.Profile.Width = PipeWidth;
        return console;
    }

    /// <summary>JSON has no NaN or infinity; an unknown value is null.</summary>
    private sealed class FiniteNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value + 0.0);
            else
                writer.WriteNullValue();
        }
    }
}
