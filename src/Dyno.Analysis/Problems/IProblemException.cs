namespace Dyno.Analysis.Problems;

/// <summary>An exception whose message is that of a problem.</summary>
internal interface IProblemException
{
    Problem Problem { get; }
}
