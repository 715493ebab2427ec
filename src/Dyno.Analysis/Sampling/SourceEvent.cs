using System.Text.Json.Serialization;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Sampling;

/// <summary>What a decoder or a file reader produces, before time is assigned.</summary>
internal abstract record SourceEvent;

/// <summary>A column of a source. The name is empty when the source gives none.</summary>
internal sealed record Channel(string Name, string? Unit = null)
{
    /// <summary>The amplifier's own overload flag: other than 0 in a sample that it says is clipped.</summary>
    public static Channel Saturated { get; } = new("saturated");

    [JsonIgnore]
    public bool IsSaturationFlag => Name == Saturated.Name;
}

/// <summary>The columns of the rows that follow, in the source's order, time and counter included.</summary>
internal sealed record SourceLayout(IReadOnlyList<Channel> Columns) : SourceEvent
{
    /// <summary>The most columns that a source may have.</summary>
    public const int MaxColumns = 256;

    /// <summary>The index of the time column, where the format itself defines one.</summary>
    public int? TimeColumn { get; init; }

    /// <summary>The sample rate, where the source states it.</summary>
    public double? RateHz { get; init; }

    /// <summary>
    /// The time of the first row on the source's own axis, where it states one and has no time column.
    /// </summary>
    public double FirstTimeS { get; init; }

    /// <summary>The date of the first row, where the source states it.</summary>
    public DateTimeOffset? Started { get; init; }
}

/// <summary>
/// Rows in columns of equal length, as sent. NaN is a value that was missing or unreadable; a row of nothing but NaN
/// is a damaged sample, which still takes its place in time. The receiver owns the arrays.
/// </summary>
internal sealed record Rows(double[][] Columns) : SourceEvent
{
    /// <summary>Keeps each column under the 85,000 bytes from which .NET allocates on the large object heap.</summary>
    public const int MaxCount = 8192;

    public int Count => Columns[0].Length;

    /// <summary>When the last row arrived, by a clock that is never set. Null for a file.</summary>
    public DateTimeOffset? Arrival { get; init; }

    /// <summary>The PC's date less <see cref="Arrival"/>.</summary>
    public TimeSpan ClockShift { get; init; }
}

/// <summary>Frames that held no sample, such as banners and noise, with the bytes of the last one.</summary>
internal sealed record Rejected(int Count, byte[] LastFrame) : SourceEvent;

/// <summary>The source stopped for an unknown number of samples.</summary>
internal sealed record Interrupted(GapCause Cause) : SourceEvent;

/// <summary>The source says that its values are not measured.</summary>
internal sealed record SimulatedSource : SourceEvent;

/// <summary>The simulator is about to cut at this feed, per tooth in milling, as an operator would type it.</summary>
internal sealed record FeedAnnounced(double FeedMm) : SourceEvent;

/// <summary>Something about a device that the operator must know, told once.</summary>
internal sealed record DeviceWarning(Problem Problem) : SourceEvent
{
    public DeviceWarning(string code, Wording wording)
        : this(new Problem(code, wording)) { }

    public string Message => Problem.Message;
}
