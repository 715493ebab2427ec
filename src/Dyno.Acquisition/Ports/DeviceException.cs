using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

/// <summary>
/// The port works, and the device on it does not. The message is for the operator; the port is opened afresh.
/// </summary>
internal sealed class DeviceException(Problem problem) : IOException(problem.Message), IProblemException
{
    public DeviceException(string code, Wording wording)
        : this(new Problem(code, wording)) { }

    public Problem Problem => problem;
}
