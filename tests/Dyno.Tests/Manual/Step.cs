namespace Dyno.Tests.Manual;

/// <summary>How one command of a page ended.</summary>
/// <param name="Line">The command.</param>
/// <param name="Outcome">Its status and output.</param>
/// <param name="OnlyParsed">Why it was not run, or null if it was.</param>
internal sealed record Step(ShellLine Line, Outcome Outcome, string? OnlyParsed = null)
{
    private static readonly string[] BadWarnings = ["has no effect", "No samples arrived"];

    public string Printed => Outcome.Error + Outcome.Output;

    public string? Fault =>
        Outcome.Status != 0 || BadWarnings.Any(words => Printed.Contains(words, StringComparison.Ordinal))
            ? Invariant($"`{Line.Text}` ended with {Outcome.Status}: {Printed}")
            : null;
}
