using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Application.Cuts;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;

namespace Dyno.Dashboard.Live;

/// <summary>Makes each frame's server-sent events, once for all clients. It exists only while there is one.</summary>
internal sealed class LiveEvents : IDisposable
{
    private const int SpectrumEveryTicks = 2;
    private const int MostWaiting = 256;

    /// <summary>The status and the readout are sent once in this time.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    private readonly LiveRig live;
    private readonly Store store;
    private readonly PlotHistory history;
    private readonly RecentAlarms recent;
    private readonly Gauges gauges = new();
    private readonly CompositeDisposable subscriptions;
    private readonly Channel<Event> waiting = Channel.CreateBounded<Event>(
        new BoundedChannelOptions(MostWaiting) { FullMode = BoundedChannelFullMode.DropOldest }
    );

    private volatile bool hasTicked = true;
    private long ticks;
    private long cutChanges;

    public LiveEvents(
        LiveRig live,
        Store store,
        PlotHistory history,
        IObservable<RaisedAlarm> alarms,
        RecentAlarms recent,
        Action wake
    )
    {
        this.live = live;
        this.store = store;
        this.history = history;
        this.recent = recent;
        IDisposable Pass<T>(string name, IObservable<T> source) =>
            source.Subscribe(data =>
            {
                waiting.Writer.TryWrite(new(name, data));
                wake();
            });
        void OnTick(object? state)
        {
            hasTicked = true;
            wake();
        }

        subscriptions =
        [
            live.Feed.Results.Subscribe(gauges.Add),
            Pass("cut", live.Feed.Cuts),
            Pass(
                "cut-withdrawn",
                live.Feed.Revisions.Where(change => change.New is null)
                    .Select(change => new CutWithdrawn(change.Old!.Id))
            ),
            Pass("alarm", alarms),
            Pass("notice", live.Feed.Notices),
            new Timer(OnTick, null, Tick, Tick),
        ];
    }

    /// <summary>The frame for the clients that have had the one before, and the frame for the others.</summary>
    public (byte[] News, Lazy<byte[]> Everything) Next()
    {
        var plot = history.Look();
        var events = new List<Event>();
        while (waiting.Reader.TryRead(out var told))
            events.Add(told);
        if (hasTicked)
        {
            hasTicked = false;

            events.AddRange(
                new("status", live.Monitor.Status),
                new("readout", gauges.TakeReadout()),
                new("cuts-changed", ChangedCuts())
            );
            if (ticks++ % SpectrumEveryTicks == 0)
                events.Add(new("spectrum", gauges.TakeSpectrum()));
        }

        return (
            Encode([new("plot", plot.News()), .. events]),
            new(() =>
                Encode([
                    new("status", live.Monitor.Status),
                    new("plot", plot.All()),
                    new("cuts-changed", new CutsChanged(cutChanges)),
                    new("cut", LastCut()),
                    .. recent.All().Select(alarm => new Event("alarm", alarm)),
                    .. events.Where(told => told.Name is "notice"),
                ])
            )
        );
    }

    public void Dispose() => subscriptions.Dispose();

    /// <summary>
    /// The JSON has no line breaks, so users' text cannot end an event. One without data is left out.
    /// </summary>
    private static byte[] Encode(IEnumerable<Event> events) =>
        Encoding.UTF8.GetBytes(
            string.Concat(
                events
                    .Where(told => told.Data is not null)
                    .Select(told =>
                        $"event: {told.Name}\ndata: {JsonSerializer.Serialize(told.Data, ProblemJson.Options)}\n\n"
                    )
            )
        );

    /// <summary>The live view must go on while the store is in trouble, which the status reports.</summary>
    private static T IfReadable<T>(Func<T> read, T otherwise)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is StoreException or InputException)
        {
            return otherwise;
        }
    }

    private CutsChanged? ChangedCuts()
    {
        var before = cutChanges;
        cutChanges = IfReadable(store.CutChanges, before);
        return cutChanges == before ? null : new(cutChanges);
    }

    /// <summary>As it is now: it may have been edited since it ended.</summary>
    private Cut? LastCut() =>
        live.Monitor.LastCut is { Recording: not null } cut
            ? IfReadable(() => store.GetCut(cut.Id), cut)
            : live.Monitor.LastCut;

    private sealed record Event(string Name, object? Data);

    private sealed record CutWithdrawn(long Id);

    private sealed record CutsChanged(long Changes);
}
