namespace Dyno.Analysis.Cuts;

/// <summary>Who last shaped a cut. Detection moves or removes only its own. The names are stored.</summary>
internal enum CutOrigin
{
    Detected,
    Edited,
    Added,
}
