using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reactive.Disposables;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Verdicts;
using Dyno.Cli.Cuts;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Output;

namespace Dyno.Cli.Acquire;

/// <summary>
/// Follows a rig from a thread of its own. A terminal gets a panel below its messages; anything else gets plain lines.
/// While nobody reads them, the messages go to the log alone.
/// </summary>
internal sealed class LiveTerminal : IDisposable
{
    private const int MostWaiting = 1000;
    private const int MostUnreadBytes = 256 << 10;
    private const double NotableRevision = 0.01;
    private const double IdleLineS = 10;
    private const double MaintenanceLineS = 30;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly Printer printer;
    private readonly LiveRig live;
    private readonly LogFile log;
    private readonly LivePanel? panel;
    private readonly LiveReadout readout = new();
    private readonly ConcurrentQueue<(DateTime At, Notice Notice)> waiting = new();
    private readonly ManualResetEventSlim ending = new();
    private readonly CompositeDisposable subscriptions;
    private readonly Stopwatch sinceMaintenance = Stopwatch.StartNew();
    private readonly Thread thread;
    private long? lastLine;
    private int notShown;

    public LiveTerminal(Printer printer, LiveRig live, LogFile log)
    {
        this.printer = printer;
        this.live = live;
        this.log = log;
        panel =
            printer.IsTerminal
            && !printer.WantsJson
            && live.Monitor.Mode != RigMode.None
            && printer.Console.Profile.Capabilities.Ansi
                ? new(printer)
                : null;
        subscriptions =
        [
            live.Feed.Results.Subscribe(readout.Add),
            live.Feed.Notices.Subscribe(Post),
            live.Feed.Alarms.Subscribe(alarm => Post(new($"Alarm: {alarm.Message}", Warning: true))),
            live.Feed.Cuts.Subscribe(cut =>
            {
                Post(new(CutLines.Summary(cut, printer), Warning: false));
                // Turning's warnings are about its conditions, and would come again with every cut.
                var doubts = cut.Process == CuttingProcess.Turning ? [] : CutLines.Doubts([cut]);
                foreach (var flag in CutLines.Flags(cut).Concat(doubts))
                    Post(new(flag, Warning: true));
            }),
            live.Feed.Revisions.Subscribe(TellIfItMatters),
        ];
        thread = new Thread(Run) { Name = "Terminal", IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        subscriptions.Dispose();
        ending.Set();
        if (thread.Join(TimeSpan.FromSeconds(5)))
            ending.Dispose();
    }

    private void Post(Notice notice)
    {
        if (waiting.Count < MostWaiting)
            waiting.Enqueue((DateTime.Now, notice));
    }

    /// <summary>Most revisions only refine the zero, and a line for each would bury the cuts.</summary>
    private void TellIfItMatters(CutChange change)
    {
        if (change is not { Old.Results.CuttingForceN: { } before, New: { Results.CuttingForceN: { } now } cut })
            return;
        if (Math.Abs(now - before) > NotableRevision * Math.Abs(before))
            Post(new($"Revised: {CutLines.Summary(cut, printer)}", Warning: false));
    }

    private void Run()
    {
        for (var last = false; !last; )
        {
            last = ending.Wait(Tick);
            var status = live.Monitor.Status;
            var values = readout.Take();
            var caughtUp = printer.WaitingBytes == 0;
            if (caughtUp)
                panel?.Measure();
            if (!waiting.IsEmpty || last)
                panel?.Wipe();
            while (waiting.TryDequeue(out var entry))
            {
                log.Write(entry.At, entry.Notice);
                Print(entry.At, entry.Notice);
            }

            if (last)
                return;
            if (!caughtUp)
                continue;
            if (panel is not null)
                panel.Draw(status, live.Monitor.Process, values);
            else if (LineIsDue(status) && (values is not null || IsUnmapped(status)))
                PrintValues(status, values ?? []);
        }
    }

    private bool IsUnmapped(RigStatus status) =>
        status.State == PortState.Streaming && live.Monitor.Setup is { Forces: null };

    private bool LineIsDue(RigStatus status) =>
        lastLine is not { } then || Stopwatch.GetElapsedTime(then).TotalSeconds >= (status.Cutting ? 0.9 : IdleLineS);

    private void Print(DateTime at, Notice notice)
    {
        if (printer.WaitingBytes > MostUnreadBytes)
        {
            notShown++;
            return;
        }

        if (notShown > 0)
        {
            printer.Warn($"The output was blocked, so only the log has {Plural.Of(notShown, "message")}.");
            notShown = 0;
        }

        if (notice.Warning)
            printer.Note(Invariant($"{at:HH:mm:ss} warning: {notice.Message}"));
        else
            printer.Line(Invariant($"{at:HH:mm:ss} {notice.Message}"));
    }

    private void PrintValues(RigStatus status, double?[] values)
    {
        var known = live
            .Monitor.Process.PerSample()
            .Select(each => (First: each.Field, Second: values.ElementAtOrDefault(each.Column)))
            .Where(pair => pair.Second is not null)
            .Select(pair =>
                $"{pair.First.Symbol} {LivePanel.Number(printer, pair.First, pair.Second)} "
                + printer.Unit(pair.First.Dimension).Name
            )
            .Select(text => text.TrimEnd());
        var state =
            status.Cutting ? "cutting"
            : status.State == PortState.Streaming ? "idle"
            : status.State.Spelling();
        Print(
            DateTime.Now,
            new(
                $"{state}: {string.Join(", ", known.DefaultIfEmpty("no forces"))}; {LivePanel.Counters(status)}",
                Warning: false
            )
        );
        lastLine = Stopwatch.GetTimestamp();
        if (sinceMaintenance.Elapsed.TotalSeconds < MaintenanceLineS)
            return;
        sinceMaintenance.Restart();
        foreach (var line in MaintenanceLines.Of(status))
            Print(DateTime.Now, line);
    }
}
