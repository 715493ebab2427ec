using Dyno.Analysis.Alarms;

namespace Dyno.Dashboard.Live;

/// <summary>An alarm with the time of day, by which a client knows one that it is sent again.</summary>
internal sealed record RaisedAlarm(AlarmKind Kind, double TimeS, string Message, DateTimeOffset At);

/// <summary>The alarms of the last minute, for a page that is opened after them.</summary>
internal sealed class RecentAlarms
{
    private const int Most = 50;
    private static readonly TimeSpan Kept = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly Queue<RaisedAlarm> alarms = new();

    public RaisedAlarm Add(Alarm alarm)
    {
        var raised = new RaisedAlarm(alarm.Kind, alarm.TimeS, alarm.Message, DateTimeOffset.UtcNow);
        lock (gate)
        {
            alarms.Enqueue(raised);
            if (alarms.Count > Most)
                alarms.Dequeue();
        }

        return raised;
    }

    public IReadOnlyList<RaisedAlarm> All()
    {
        lock (gate)
            return [.. alarms.Where(alarm => DateTimeOffset.UtcNow - alarm.At < Kept)];
    }
}
