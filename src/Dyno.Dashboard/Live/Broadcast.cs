using System.Collections.Immutable;
using System.Diagnostics;
using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Threading.Channels;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Signals;
using Dyno.Storage;

namespace Dyno.Dashboard.Live;

/// <summary>
/// Sends the live events to every client, as soon as there are any. Without a client it only keeps the plot's history
/// and the alarms.
/// </summary>
internal sealed class Broadcast : IDisposable
{
    public const int MostClients = 32;

    /// <summary>Half a bucket: no live bucket waits for this, and a fast replay does not flood the clients.</summary>
    private static readonly TimeSpan LeastAfterPlot = TimeSpan.FromSeconds(PlotHistory.BucketS / 2);

    private readonly LiveRig live;

    private readonly Store store;
    private readonly PlotHistory history = new();
    private readonly RecentAlarms recent = new();
    private readonly IObservable<RaisedAlarm> alarms;
    private readonly CompositeDisposable subscriptions;
    private readonly Channel<bool> due = Channel.CreateBounded<bool>(1);
    private readonly Lock gate = new();

    private ImmutableList<LiveClient> clients = [];
    private bool sending;

    public Broadcast(LiveRig live, Store store)
    {
        var raised = live.Feed.Alarms.Select(recent.Add).Publish();
        this.live = live;
        this.store = store;
        alarms = raised;
        subscriptions =
        [
            live.Feed.Results.Subscribe(Plot),
            live.Feed.Sources.Subscribe(_ => history.Clear()),
            raised.Connect(),
        ];
    }

    /// <summary>Null when there are too many already.</summary>
    public LiveClient? Join()
    {
        lock (gate)
        {
            if (clients.Count == MostClients)
                return null;
            clients = clients.Add(new LiveClient(Leave));
            if (!sending)
                _ = Task.Run(SendAsync);
            sending = true;
            Wake();

            return clients[^1];
        }
    }

    public void Dispose() => subscriptions.Dispose();

    private void Plot(ResultBlock block)
    {
        history.Add(block);
        if (history.HasNews)
            Wake();
    }

    /// <summary>Asks for a frame, unless one is asked for already. It never waits.</summary>
    private void Wake() => due.Writer.TryWrite(true);

    private void Leave(LiveClient client)
    {
        lock (gate)
            clients = clients.Remove(client);
    }

    private ImmutableList<LiveClient> Audience()
    {
        lock (gate)
        {
            sending = !clients.IsEmpty;
            return clients;
        }
    }

    private async Task SendAsync()
    {
        using var events = new LiveEvents(live, store, history, alarms, recent, Wake);
        var lastPlot = 0L;
        for (var warned = false; Audience() is { IsEmpty: false } audience; )
        {
            if (history.HasNews)
                lastPlot = Stopwatch.GetTimestamp();

            try
            {
                var (news, everything) = events.Next();
                audience.ForEach(client => client.Offer(news, everything));
            }
            catch (Exception failure)
            {
                // Nobody awaits this loop, so a failure would otherwise freeze every page without a word.
                if (!warned)
                    live.Feed.Warn($"The live view skipped a frame: {failure.Message} Recording continues.");
                warned = true;
            }

            await due.Reader.WaitToReadAsync();
            if (LeastAfterPlot - Stopwatch.GetElapsedTime(lastPlot) is { Ticks: > 0 } early)
                await Task.Delay(early);
            due.Reader.TryRead(out _);
        }
    }
}
