namespace Dyno.Analysis.Problems;

/// <summary>
/// An error, a warning or a hint as data: <c>new Problem("no-rate", $"Give {Say.Setting("rate")} for {path}.")</c>.
/// </summary>
/// <param name="Code">In kebab-case. Scripts test for it, so a released code never changes.</param>
/// <param name="Wording">The cause and the remedy.</param>
internal sealed record Problem(string Code, Wording Wording)
{
    /// <summary>The code of a problem that has no more exact one.</summary>
    public const string BadInput = "bad-input";

    /// <summary>The sentence for the command line, which names options.</summary>
    public string Message => Wording.ForCommandLine();

    /// <summary>The sentence for a page, which names fields, and no option or command.</summary>
    public string PageMessage => Wording.ForPage();

    /// <summary>The names of the settings concerned, in the order of the sentence.</summary>
    public IReadOnlyList<string> Settings => Wording.Settings();

    public IReadOnlyDictionary<string, object?> Values => Wording.Values();

    /// <summary>The problem that a failure carries, or else its message under <paramref name="code"/>.</summary>
    public static Problem Of(Exception failure, string code) =>
        failure switch
        {
            InputException input => input.Problem,
            IProblemException known => known.Problem,
            _ => new(code, Say.Text(failure.Message)),
        };

    public override string ToString() => Message;
}
