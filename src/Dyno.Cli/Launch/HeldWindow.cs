namespace Dyno.Cli.Launch;

/// <summary>Windows closes the window of a double-clicked program as it ends, with the error unread.</summary>
internal static class HeldWindow
{
    private static readonly CancellationTokenSource Crash = new();
    private static bool holds;

    public static void Prepare(string[] args)
    {
        holds =
            args.Length == 0
            && OperatingSystem.IsWindows()
            && Environment.UserInteractive
            && !Console.IsInputRedirected;
        if (holds)
            AppDomain.CurrentDomain.UnhandledException += OnCrash;
    }

    /// <summary>Set by an unhandled exception, to let the port and the store go while the window waits.</summary>
    public static CancellationToken Crashed => Crash.Token;

    public static void End(int status)
    {
        // The crashed thread holds the window, and ends the process.
        if (Crash.IsCancellationRequested)
            Thread.Sleep(Timeout.Infinite);
        if (holds && status != 0)
            AwaitEnter();
    }

    private static void AwaitEnter()
    {
        Console.Error.WriteLine("Press Enter to close.");
        Console.ReadLine();
    }

    private static void OnCrash(object sender, UnhandledExceptionEventArgs happened)
    {
        _ = Crash.CancelAsync();
        Console.Error.WriteLine($"error: Dyno has failed and stops recording. {happened.ExceptionObject}");
        AwaitEnter();
        Environment.Exit(1);
    }
}
