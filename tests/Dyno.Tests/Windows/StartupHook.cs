// The runtime looks for this name, outside any namespace, in the file that DOTNET_STARTUP_HOOKS names.
#pragma warning disable CA1050, IDE0130, IDE0161

/// <summary>Throws on a thread of the program under test, once the file that CRASH_WHEN names exists.</summary>
internal static class StartupHook
{
    public static void Initialize() => new Thread(Crash) { IsBackground = true }.Start();

    private static void Crash()
    {
        while (!File.Exists(Environment.GetEnvironmentVariable("CRASH_WHEN")))
        {
            Thread.Sleep(50);
        }

        throw new InvalidOperationException("A fault that nobody catches.");
    }
}
