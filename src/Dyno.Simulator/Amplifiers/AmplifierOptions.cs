using Dyno.Analysis.Mechanics;

namespace Dyno.Simulator.Amplifiers;

internal sealed record AmplifierOptions
{
    /// <summary>Seconds of signal per second: 1 is real time, and positive infinity never waits.</summary>
    public double Pace { get; init; } = 1;

    /// <summary>Ends the stream after this much signal.</summary>
    public double? DurationS { get; init; }

    /// <summary>One header line and plain values, in place of a label on every value.</summary>
    public bool Bare { get; init; }

    /// <summary>The rate of a source that has neither a time column nor a rate of its own.</summary>
    public double? RateHz { get; init; }

    public void Check()
    {
        if (!double.IsPositiveInfinity(Pace))
            ValueRange.Positive.Require(Pace, "--pace");
        if (DurationS is { } duration)
            ValueRange.Positive.Require(duration, "--duration");
        if (RateHz is { } rate)
            ValueRange.Positive.Require(rate, "--rate");
    }
}
