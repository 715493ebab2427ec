using Dyno.Analysis.Problems;

namespace Dyno.Analysis;

/// <summary>Input that cannot be used. The message names the cause and the remedy, and is fit to show.</summary>
public sealed class InputException : Exception
{
    /// <summary>Input that cannot be used.</summary>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="inner">The failure that revealed it, if any.</param>
    public InputException(string message, Exception? inner = null)
        : this(new Problem(Problem.BadInput, Say.Text(message)), inner) { }

    internal InputException(string code, Wording wording, Exception? inner = null)
        : this(new Problem(code, wording), inner) { }

    internal InputException(Problem problem, Exception? inner = null)
        : base(problem.Message, inner) => Problem = problem;

    internal Problem Problem { get; }

    /// <summary>The same code with more words, such as <c>$"In {path}: {failure.Problem}"</c>.</summary>
    internal InputException Reworded(Wording wording) => new(Problem.Code, wording, this);
}
