using Dyno.Analysis.Mechanics;

namespace Dyno.Cli.Help;

/// <summary>What a command's help shows first, and what it leaves out. Names are separated by spaces.</summary>
/// <param name="Usual">The options that most people need, in the order shown.</param>
/// <param name="Examples">Two for each command.</param>
internal sealed record Guide(string Usual, params Example[] Examples)
{
    /// <summary>Options that the command accepts, so that scripts keep working, but does not use.</summary>
    public string Unused { get; init; } = "";

    /// <summary>The processes whose conditions the command uses. Null for all.</summary>
    public CuttingProcess[]? Processes { get; init; }

    public bool Hides(string option) =>
        Unused.Split(' ').Contains(option)
        || (
            Processes is not null
            && ConditionField.All.Any(field => field.Name == option && !Processes.Any(field.AppliesTo))
        );
}

/// <param name="Purpose">What the example does.</param>
/// <param name="Line">The command line, without the leading <c>dyno</c>.</param>
internal sealed record Example(string Purpose, string Line);
