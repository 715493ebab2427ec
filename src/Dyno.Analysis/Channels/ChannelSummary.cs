namespace Dyno.Analysis.Channels;

/// <summary>
/// One channel over a cut's steady window, with the unit and sign that the source gives it. The numbers are null when
/// it has no value there.
/// </summary>
/// <param name="Name">Unique among the channels of a cut.</param>
/// <param name="Unit">Null when the source names none.</param>
internal sealed record ChannelSummary(string Name, string? Unit)
{
    public double? Mean { get; init; }

    /// <summary>The half-width of the mean's 95 % interval.</summary>
    public double? U95 { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The standard deviation of the samples.</summary>
    public double? Deviation { get; init; }

    /// <summary>What was subtracted in the middle of the window. Null when the channel is not zeroed.</summary>
    public double? Zero { get; init; }

    /// <summary>How many wild samples were left out.</summary>
    public int Spikes { get; init; }

    /// <summary>The statistics by their JSON keys.</summary>
    public static IReadOnlyList<(string Key, Func<ChannelSummary, double?> Get)> Statistics { get; } =
    [
        ("mean", channel => channel.Mean),
        ("u95", channel => channel.U95),
        ("min", channel => channel.Min),
        ("max", channel => channel.Max),
        ("deviation", channel => channel.Deviation),
    ];

    /// <summary>
    /// The name of an exported column or InfluxDB field. Its prefix keeps a user's name from standing for a result.
    /// </summary>
    public static string Column(string name, string key) => $"channel_{name}_{key}";
}
