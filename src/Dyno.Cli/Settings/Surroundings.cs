using System.Collections;
using System.CommandLine;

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

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>True when started on a desktop with no arguments, as by a double click.</summary>
    public bool OpensBrowser { get; set; }

    /// <summary>Takes the error that ends the command, where nobody reads standard error.</summary>
    public Action<string>? Failed { get; set; }

    public static Surroundings OfThisProcess()
    {
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new()
        {
            Variables = Environment
                .GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .ToDictionary(entry => (string)entry.Key, entry => entry.Value as string ?? ""),
            Input = new StreamReader(Console.OpenStandardInput()),
            OutputIsTerminal = capable && !Console.IsOutputRedirected,
            ErrorIsTerminal = capable && !Console.IsErrorRedirected,
        };
    }
}
