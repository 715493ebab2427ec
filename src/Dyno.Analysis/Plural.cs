namespace Dyno.Analysis;

internal static class Plural
{
    /// <summary>Such as "1 cut" and "2 cuts".</summary>
    public static string Of(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");
}
