using System.Runtime.InteropServices;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.System32)]

namespace Dyno.Acquisition.Ports;

/// <summary>
/// While a port is read, asks Windows not to sleep and to time waits to 1 ms. Its default of 15.6 ms would cap Modbus
/// near 64 polls a second. Dispose of it on the thread that made it. It does nothing on other systems.
/// </summary>
internal sealed partial class Wakefulness : IDisposable
{
    private const uint Continuous = 0x8000_0000;
    private const uint SystemRequired = 1;
    private const uint TickMs = 1;
    private const int PowerThrottling = 4;
    private const uint SlowerAndCoarserWhenHidden = 1 | 4;

    public Wakefulness()
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        // A refusal leaves things as they were, and a sleep is then counted as a gap.
        _ = SetThreadExecutionState(Continuous | SystemRequired);
        _ = BeginTimerPeriod(TickMs);

        // Version, the rules that we decide, and which of them are on. Windows 11 slows a program with no window shown.
        ReadOnlySpan<uint> throttling = [1, SlowerAndCoarserWhenHidden, 0];
        _ = SetProcessInformation(-1, PowerThrottling, throttling, throttling.Length * sizeof(uint));
    }

    public void Dispose()
    {
        if (OperatingSystem.IsWindows())
        {
            _ = EndTimerPeriod(TickMs);
            _ = SetThreadExecutionState(Continuous);
        }
    }

    [LibraryImport("kernel32.dll")]
    private static partial uint SetThreadExecutionState(uint flags);

    [LibraryImport("kernel32.dll")]
    private static partial int SetProcessInformation(nint process, int kind, ReadOnlySpan<uint> value, int bytes);

    [LibraryImport("winmm.dll", EntryPoint = "timeBeginPeriod")]
    private static partial uint BeginTimerPeriod(uint milliseconds);

    [LibraryImport("winmm.dll", EntryPoint = "timeEndPeriod")]
    private static partial uint EndTimerPeriod(uint milliseconds);
}
