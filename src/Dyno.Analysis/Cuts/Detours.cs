using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Cuts;

/// <summary>Finds where a level force leaves its level for a while and comes back, as over a cross hole.</summary>
internal static class Detours
{
    /// <summary>The longest part that holds no detour. Null when there is none, or no part is worth having.</summary>
    /// <param name="force">The smoothed force, without entry and exit.</param>
    /// <param name="shortest">The least length of a detour.</param>
    public static (int First, int End)? LongestPartWithout(double[] force, int shortest)
    {
        var level = force.Median();
        var off = Array.ConvertAll(force, value => Math.Abs(value - level));
        var near = Math.Max(3 * off.Median(), 0.005 * level);
        var far = Math.Max(3 * near, Steadiness.MostChange * level);
        var parts = new List<(int First, int End)>();
        var first = 0;
        for (var from = 0; from < off.Length; from++)
        {
            var to = Array.FindIndex(off, from, value => value <= near);
            if (to < 0)
                break;
            if (from > 0 && off[from..to].Count(value => value > far) >= shortest)
            {
                parts.Add((first, from));
                first = to;
            }

            from = to;
        }

        parts.Add((first, off.Length));
        var longest = parts.MaxBy(part => part.End - part.First);
        return parts.Count > 1 && longest.End - longest.First >= off.Length / 4 ? longest : null;
    }
}
