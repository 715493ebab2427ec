namespace Dyno.Analysis.Cuts;

/// <summary>Who made a cut what it is. No detection moves or removes one that a person made. The names are stored.</summary>
internal enum CutOrigin
{
    Detected,
    Edited,
    Added,
}
