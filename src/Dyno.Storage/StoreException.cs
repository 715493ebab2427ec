using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage;

/// <summary>
/// The store could not be read or written. The message names the cause and the remedy, and is fit to show.
/// </summary>
internal sealed class StoreException(Problem problem, Exception? inner = null)
    : IOException(problem.Message, inner),
        IProblemException
{
    public StoreException(string message, Exception? inner = null)
        : this(new Problem("store-failed", Say.Text(message)), inner) { }

    public Problem Problem => problem;

    /// <summary>The samples of a damaged or missing chunk. Reading can go on after them.</summary>
    public SampleRange? Unreadable { get; init; }
}
