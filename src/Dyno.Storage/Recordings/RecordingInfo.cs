using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

/// <summary>The names are stored.</summary>
internal enum SourceKind
{
    Port,
    Simulator,
    File,
}

/// <summary>The names are stored.</summary>
internal enum RecordingState
{
    Recording,
    Complete,
    Interrupted,
}

/// <summary>Where a recording comes from.</summary>
/// <param name="Source">The name of the port or file.</param>
/// <param name="Kind">What that name stands for.</param>
internal sealed record RecordingOrigin(string Source, SourceKind Kind)
{
    /// <summary>Of a file, in hexadecimal, so that it is known when it comes again.</summary>
    public string? Sha256 { get; init; }

    /// <summary>An import: it appears whole when finished, or not at all.</summary>
    public bool Hidden { get; init; }

    /// <summary>Only the writer reads a block once the next has come, so its columns can be filled again.</summary>
    public bool GivesUpBlocks { get; init; }
}

/// <summary>A recording as it is listed.</summary>
internal sealed record RecordingInfo
{
    public required long Id { get; init; }

    public required string Source { get; init; }

    /// <summary>The date of the first sample; where the source does not tell, the date when it was stored.</summary>
    public required DateTimeOffset Started { get; init; }

    public required double RateHz { get; init; }

    public required long Samples { get; init; }

    /// <summary>Of <see cref="Samples"/>, the idle ones that were removed since.</summary>
    public required long PrunedSamples { get; init; }

    public required long RejectedFrames { get; init; }

    public required long LostSamples { get; init; }

    public required long Gaps { get; init; }

    public required RateSource RateSource { get; init; }

    public required SourceKind Kind { get; init; }

    public required bool Simulated { get; init; }

    public required string Rig { get; init; }

    public required IReadOnlyList<Channel> Channels { get; init; }

    /// <summary>The first sample's time on the recording's axis.</summary>
    public required double StartS { get; init; }

    /// <summary>From the first sample to one period after the last, gaps included.</summary>
    public required double DurationS { get; init; }

    public required RecordingState State { get; init; }

    /// <summary>The name of the detector that found its cuts.</summary>
    public required string Detector { get; init; }

    /// <summary>The loads that may be cuts. Only <see cref="RecordingTable"/> reads them.</summary>
    public IReadOnlyList<Doubt> Doubtful { get; init; } = [];
}

/// <summary>A gap, with the number of the first sample after it.</summary>
internal sealed record StoredGap(long Sample, Gap Gap);

/// <summary>Settings that a recording had until the date <paramref name="Replaced"/>.</summary>
internal sealed record ReplacedSettings(DateTimeOffset Replaced, RigSettings Settings);
