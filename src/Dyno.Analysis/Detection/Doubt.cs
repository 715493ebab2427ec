using System.Diagnostics;

namespace Dyno.Analysis.Detection;

/// <summary>Why a load is not counted as a cut. The names are stored.</summary>
internal enum DoubtCode
{
    Short,
    Weak,
    OtherDirection,
    Vibration,
    NoReturn,
    Jump,
    NoEdge,
    BesideCut,
}

/// <summary>A load that may be a cut. It is stored, printed and served as JSON under these names.</summary>
/// <param name="StartS">Its start, on the recording's time axis.</param>
/// <param name="EndS">Its end.</param>
/// <param name="PeakN">Its largest resultant, as a mean over 20 ms.</param>
/// <param name="Code">Why it is in doubt.</param>
internal sealed record Doubt(double StartS, double EndS, double PeakN, DoubtCode Code)
{
    public string Reason =>
        Code switch
        {
            DoubtCode.Short => "It is very short: a quick stroke, or a knock.",
            DoubtCode.Weak => "It is light and has no clear level: a light cut, or something touched the rig.",
            DoubtCode.OtherDirection => "Its direction differs from that of the cuts near it.",
            DoubtCode.Vibration => "It has vibration but almost no mean force: a cut, or a running machine.",
            DoubtCode.NoReturn => "The force moves to another level and stays there: a cut, or a new zero.",
            DoubtCode.Jump => "The force jumps within one sample and stays there: an amplifier's reset, or a cut.",
            DoubtCode.NoEdge =>
                "The force has one level throughout: a cut with no idle time, or an amplifier's offset.",
            DoubtCode.BesideCut => "A light load joins a cut: a lighter part of it, or the tool rubs.",
            _ => throw new UnreachableException(),
        };

    public long FirstSample { get; init; }

    public long EndSample { get; init; }
}
