using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Simulator.Amplifiers;

internal sealed record AmplifierOptions
{
    public Dialect Dialect { get; init; } = TextEncoder.Dialect;

    /// <summary>The protocol's own options.</summary>
    public DeviceOptions Device { get; init; } = new();

    /// <summary>For each fault, the seconds of signal from one to the next.</summary>
    public IReadOnlyDictionary<Fault, double> Faults { get; init; } = new Dictionary<Fault, double>();

    /// <summary>The force at which a device that has an overload flag raises it.</summary>
    public double? ClipN { get; init; }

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
            ValueRange.Positive.Require(Pace, Say.Setting("pace"));
        if (DurationS is { } duration)
            ValueRange.Positive.Require(duration, Say.Setting("duration"));
        if (RateHz is { } rate)
            ValueRange.Positive.Require(rate, Say.Setting("rate"));
        if (Faults.ContainsKey(Fault.Wrap) && !Dialect.CarriesNames)
        {
            throw new InputException(
                "nothing-to-wrap",
                $"{Say.Setting("faults")} has wrap, but the protocol {Dialect.Name} has no clock or counter that "
                    + $"could roll over."
            );
        }
    }
}
