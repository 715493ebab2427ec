namespace Dyno.Acquisition.Ports;

/// <summary>
/// The port works, and the device on it does not. The message is for the operator; the port is opened afresh.
/// </summary>
internal sealed class DeviceException(string message) : IOException(message);
