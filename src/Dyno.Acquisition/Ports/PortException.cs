using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

/// <summary>The port is there, and cannot be opened.</summary>
internal sealed class PortException(Problem problem, Exception? inner)
    : IOException(problem.Message, inner),
        IProblemException
{
    public Problem Problem => problem;
}

internal sealed class MissingPortException(Problem problem) : FileNotFoundException(problem.Message), IProblemException
{
    public Problem Problem => problem;
}
