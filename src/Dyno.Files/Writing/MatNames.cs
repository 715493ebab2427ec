using System.Text.RegularExpressions;

namespace Dyno.Files.Writing;

/// <summary>Turns keys into distinct names of MATLAB variables.</summary>
internal static partial class MatNames
{
    public const int MaxLength = 63;

    /// <summary>The keywords of MATLAB, those that Octave adds, and the names of Dyno's own structs.</summary>
    private static readonly string[] Reserved =
    [
        .. (
            "break case catch classdef continue else elseif end for function global if otherwise parfor persistent "
            + "return spmd switch try while do until endif endfor endwhile endswitch endfunction unwind_protect"
        ).Split(' '),
        MatLayout.Units,
        MatLayout.OriginalNames,
    ];

    /// <summary>A key that is a valid name keeps it, even if an earlier key would be renamed to the same.</summary>
    public static string[] Of(IReadOnlyList<string> keys)
    {
        var taken = Reserved.ToHashSet();
        var kept = keys.Select(key => Valid().IsMatch(key) && taken.Add(key) ? key : null).ToList();
        return [.. kept.Select((name, i) => name ?? Free(Stem(keys[i]), taken))];
    }

    private static string Stem(string key)
    {
        var plain = Foreign().Replace(key, "_").Trim('_');
        return plain is [var first, ..] && char.IsAsciiLetter(first) ? plain : "x" + plain;
    }

    private static string Free(string stem, HashSet<string> taken)
    {
        for (var number = 1; ; number++)
        {
            var suffix = number == 1 ? "" : Invariant($"_{number}");
            var name = stem[..Math.Min(stem.Length, MaxLength - suffix.Length)] + suffix;
            if (taken.Add(name))
                return name;
        }
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_]{0,62}\z")]
    private static partial Regex Valid();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Foreign();
}
