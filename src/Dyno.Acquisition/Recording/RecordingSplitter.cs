using System.Reactive.Linq;
using System.Reactive.Subjects;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Recording;

/// <summary>The events of one recording, beginning with its columns.</summary>
internal sealed record RecordingEvents(RigSettings Settings, IObservable<SourceEvent> Events)
{
    /// <summary>True when it began because the device's columns changed.</summary>
    public bool HasOtherColumns { get; init; }
}

internal static class RecordingSplitter
{
    /// <summary>A recording ends, and the next begins, when the columns or the settings change.</summary>
    /// <param name="events">All that a port gives.</param>
    /// <param name="first">The first recording's settings.</param>
    /// <param name="takeChange">Asked before each event for new settings; null where there are none.</param>
    public static IObservable<RecordingEvents> SplitIntoRecordings(
        this IObservable<SourceEvent> events,
        RigSettings first,
        Func<RigSettings?> takeChange
    ) =>
        Observable.Create<RecordingEvents>(recordings =>
        {
            var settings = first;
            var current = new Subject<SourceEvent>();
            SourceLayout? layout = null;

            void Begin(bool hasOtherColumns)
            {
                current.OnCompleted();
                current = new Subject<SourceEvent>();
                recordings.OnNext(new RecordingEvents(settings, current) { HasOtherColumns = hasOtherColumns });
            }

            void Pass(SourceEvent item)
            {
                if (takeChange() is { } changed)
                {
                    settings = changed;
                    Begin(hasOtherColumns: false);
                    if (layout is not null)
                        current.OnNext(layout);
                }

                if (item is SourceLayout && layout is not null)
                    Begin(hasOtherColumns: true);
                layout = item as SourceLayout ?? layout;
                current.OnNext(item);
            }

            void End()
            {
                current.OnCompleted();
                recordings.OnCompleted();
            }

            Begin(hasOtherColumns: false);
            return events.Subscribe(Pass, recordings.OnError, End);
        });
}
