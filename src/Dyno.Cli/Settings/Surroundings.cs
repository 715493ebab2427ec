using System.Collections;
using System.CommandLine;
using System.Text;
using Dyno.Cli.Output;

namespace Dyno.Cli.Settings;

/// <summary>The streams and variables that a command sees, so that a test can run one in its own process.</summary>
internal sealed class Surroundings : InvocationConfiguration
{
    public Surroundings()
    {
        EnableDefaultExceptionHandler = false;
        ProcessTerminationTimeout = null;
    }

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    public TextReader Input { get; init; } = TextReader.Null;

    /// <summary>Standard output, for a file that is written there.</summary>
    public Stream OutputBytes { get; init; } = Stream.Null;

    /// <summary>Null where nothing can hold up the output.</summary>
    public OutputQueue? Queue { get; init; }

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>True when the command has done its work even if nobody reads what it prints.</summary>
    public bool OutputIsCommentary { get; set; }

    /// <summary>True when started on a desktop with no arguments, as by a double click.</summary>
    public bool OpensBrowser { get; set; }

    /// <summary>The rig file that a start with no arguments takes before the saved one.</summary>
    public string? RigBesideProgram { get; set; }

    /// <summary>Takes the error that ends the command, where nobody reads standard error.</summary>
    public Action<string>? Failed { get; set; }

    public static Surroundings OfThisProcess(CancellationToken stop)
    {
        var queue = new OutputQueue(stop);
        var output = queue.To(Console.OpenStandardOutput());
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new()
        {
            Variables = VariablesOfThisProcess(),
            Input = new TypedLines(Console.OpenStandardInput()),
            Queue = queue,
            OutputBytes = output,
            Output = TextOver(output),
            Error = TextOver(queue.To(Console.OpenStandardError())),
            OutputIsTerminal = capable && !Console.IsOutputRedirected,
            ErrorIsTerminal = capable && !Console.IsErrorRedirected,
        };
    }

    public static Dictionary<string, string> VariablesOfThisProcess() =>
        Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => entry.Value as string ?? "");

    private static TextWriter TextOver(Stream stream)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return TextWriter.Synchronized(new StreamWriter(stream, encoding) { AutoFlush = true });
    }
}
