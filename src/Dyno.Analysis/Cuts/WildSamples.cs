using Dyno.Analysis.Detection;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>A bad conversion in one force.</summary>
/// <param name="Sample">Its number.</param>
/// <param name="TimeS">Its time.</param>
/// <param name="Force">The index of the force.</param>
/// <param name="ExcessN">How far it lies above the mean of its neighbours.</param>
internal readonly record struct WildSample(long Sample, double TimeS, int Force, double ExcessN);

/// <summary>Finds the single wild samples of a cut, in flat memory and whatever the sizes of the blocks.</summary>
internal sealed class WildSamples
{
    /// <summary>At either end of a stretch, a steep edge cannot be told from a spike.</summary>
    private const int Unjudged = 3;

    private readonly List<WildSample> found = [];
    private ForceBlock? held;
    private long next;

    /// <summary>In the order of their samples.</summary>
    public static List<WildSample> In(IEnumerable<ForceBlock> blocks)
    {
        var search = new WildSamples();
        foreach (var block in blocks)
            search.Add(block);
        return search.End();
    }

    /// <summary>Puts the mean of its neighbours in the place of each, in the block's own arrays.</summary>
    public static void RemoveFrom(ForceBlock block, IReadOnlyList<WildSample> wilds)
    {
        foreach (var wild in wilds)
        {
            if (wild.Sample >= block.First && wild.Sample < block.End)
                block.Forces[wild.Force][wild.Sample - block.First] -= wild.ExcessN;
        }
    }

    /// <summary>All that were found, once the last block has been added.</summary>
    public List<WildSample> End()
    {
        Finish();
        return [.. found.OrderBy(wild => wild.Sample)];
    }

    /// <summary>It may change the block's arrays.</summary>
    public void Add(ForceBlock block)
    {
        if (block.AfterGap)
            Finish();
        if (held is null)
        {
            held = block;
            next = block.First + Unjudged;
        }
        else
        {
            var tail = held.Slice((int)Math.Max(0, next - SuddenSteps.Behind - held.First), held.Count);
            held = tail with
            {
                Time = [.. tail.Time, .. block.Time],
                Forces = [.. tail.Forces.Zip(block.Forces, double[] (early, late) => [.. early, .. late])],
            };
        }

        Search(held, held.End - SuddenSteps.Ahead);
    }

    private void Finish()
    {
        if (held is not null)
            Search(held, held.End - Unjudged);
        held = null;
    }

    private void Search(ForceBlock block, long endSample)
    {
        if (endSample <= next)
            return;
        var end = (int)(endSample - block.First);
        for (var force = 0; force < block.Forces.Length; force++)
        {
            var at = SuddenSteps.Next(block.Forces[force], (int)(next - block.First), end);
            for (; at < end; at = SuddenSteps.Next(block.Forces[force], at + 1, end))
                Examine(block, force, at);
        }

        next = endSample;
    }

    private void Examine(ForceBlock block, int force, int at)
    {
        var values = block.Forces[force];
        var width = SuddenSteps.SpikeWidth(values, at, SuddenSteps.UsualStep(values, at), block.Setup.RateHz);
        var goodN = (values[at - 1] + values[at + width]) / 2;
        for (var i = at; i < at + width; i++)
        {
            found.Add(new WildSample(block.First + i, block.Time[i], force, values[i] - goodN));
            values[i] = goodN;
        }
    }
}
