namespace Dyno.Cli.Help;

internal static class Guides
{
    /// <summary>A command that has no guide gets an empty one, so its options are still listed by purpose.</summary>
    /// <param name="path">Such as <c>cuts edit</c>. Empty for the root.</param>
    public static Guide Of(string path) =>
        RecordingGuides.Of(path)
        ?? CutsGuides.Of(path)
        ?? SeriesGuides.Of(path)
        ?? PublishingGuides.Of(path)
        ?? FigureGuides.Of(path)
        ?? CalculationGuides.Of(path)
        ?? new("");
}
