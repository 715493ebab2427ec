namespace Dyno.Benchmarks.Endurance;

/// <summary>The date as one process sees it through libfaketime. The system's own clock is never changed.</summary>
internal sealed class FakeClock
{
    private readonly string file;
    private int offsetS;

    public FakeClock(string folder)
    {
        file = Path.Combine(folder, "clock");
        Step(0);
    }

    /// <summary>Null if libfaketime is not installed.</summary>
    public static string? Library { get; } =
        Directory
            .EnumerateDirectories("/usr/lib")
            .Concat(["/usr/lib", "/usr/lib64", "/usr/local/lib"])
            .Select(folder => Path.Combine(folder, "faketime", "libfaketimeMT.so.1"))
            .FirstOrDefault(File.Exists);

    public Dictionary<string, string> Variables =>
        new()
        {
            ["LD_PRELOAD"] = Library!,
            ["FAKETIME_TIMESTAMP_FILE"] = file,
            ["FAKETIME_CACHE_DURATION"] = "1",
            ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
            ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
        };

    /// <summary>The process sees it within two seconds.</summary>
    public void Step(int seconds)
    {
        offsetS += seconds;
        File.WriteAllText(file + ".new", Invariant($"{offsetS:+0;-0}"));
        File.Move(file + ".new", file, overwrite: true);
    }
}
