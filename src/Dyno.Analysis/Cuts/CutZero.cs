using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>A step that the zero makes under a cut.</summary>
internal readonly record struct StepInCut(ZeroStep Kind, double TimeS, ForceVector SizeN);

/// <summary>What the zero of one cut rests on.</summary>
/// <param name="Before">The idle level that was measured before it, if any.</param>
/// <param name="After">The same after it.</param>
/// <param name="Held">A level carried over from further away, if any.</param>
/// <param name="Steps">The steps between the two.</param>
internal sealed record CutZero(ZeroPoint? Before, ZeroPoint? After, ZeroPoint? Held, IReadOnlyList<StepInCut> Steps)
{
    /// <summary>Null when the cut is not zeroed.</summary>
    public ZeroPoint? Nearest => Before ?? After ?? Held;

    private string Subject { get; init; } = "The zero";

    private string Quantity { get; init; } = "force";

    private string Unit { get; init; } = "N";

    public static CutZero Of(ZeroCurve curve, SampleRange cut, double middleS)
    {
        var (levels, steps) = Sorted(curve, cut);
        var before = levels.FindLast(point => point.TimeS <= middleS);
        var after = levels.Find(point => point.TimeS > middleS);
        return new CutZero(
            before is { Held: false } ? before : null,
            after is { Held: false } ? after : null,
            before is { Held: true } ? before : after,
            steps
        );
    }

    public static bool StepsWithin(ZeroCurve curve, SampleRange cut) => Sorted(curve, cut).Steps.Count > 0;

    /// <summary>The zero of one component, for where the others are in another unit.</summary>
    public CutZero Alone(int component, string quantity, string unit)
    {
        ZeroPoint? Of(ZeroPoint? point) =>
            point is null ? null : point with { LevelN = [point.LevelN[component]], U95N = [point.U95N[component]] };
        var steps = Steps.Select(step => step with { SizeN = new(step.SizeN[component], 0, 0) });
        return new CutZero(Of(Before), Of(After), Of(Held), [.. steps.Where(step => step.SizeN.X != 0)])
        {
            Subject = $"The zero of the {quantity}",
            Quantity = quantity,
            Unit = unit,
        };
    }

    /// <summary>Error vectors of the zero at a time, as <see cref="MeanUncertainty.Errors"/> gives them.</summary>
    public IEnumerable<ForceVector> Errors(double timeS)
    {
        if (Before is null || After is null)
            return Nearest is null ? [] : ErrorsOf(Nearest, 1);
        var share = (timeS - Before.TimeS) / (After.TimeS - Before.TimeS);
        return ErrorsOf(Before, 1 - share).Concat(ErrorsOf(After, share));
    }

    public IEnumerable<(string Flag, string? Note)> Flags(double resultantN)
    {
        if (Nearest is null)
        {
            yield return (
                CutFlag.NotZeroed,
                "There is no idle stretch, so the forces are not zeroed and include any offset of the amplifier."
            );
            yield break;
        }

        yield return (CutFlag.ZeroReset, Reset());
        yield return (
            CutFlag.NoIdleBefore,
            Before is null ? $"There is no idle stretch before the cut. {OneSided()}" : null
        );
        yield return (
            CutFlag.NoIdleAfter,
            After is null ? $"There is no idle stretch after the cut. {OneSided()}" : null
        );
        yield return (CutFlag.LargeDrift, Drift(resultantN));
    }

    /// <summary>Tells the idle levels from the pairs of points that make a step under the cut.</summary>
    private static (List<ZeroPoint> Levels, List<StepInCut> Steps) Sorted(ZeroCurve curve, SampleRange cut)
    {
        var levels = new List<ZeroPoint>();
        var steps = new List<StepInCut>();
        ZeroPoint? last = null;
        for (
            var point = curve.Around(double.MinValue).After;
            point is not null;
            point = curve.Around(point.TimeS).After
        )
        {
            if (point.Step is { } kind && last is not null && point.Sample > cut.First && point.Sample <= cut.End)
            {
                steps.Add(new StepInCut(kind, point.TimeS, point.Level - last.Level));
                if (levels.Count > 0 && ReferenceEquals(levels[^1], last))
                    levels.RemoveAt(levels.Count - 1);
            }
            else
            {
                levels.Add(point);
            }

            last = point;
        }

        return (levels, steps);
    }

    private static IEnumerable<ForceVector> ErrorsOf(ZeroPoint point, double weight) =>
        point.U95N.Select((width, force) => ForceVector.Along(force, width * weight));

    private string OneSided()
    {
        var source =
            Before is not null ? "the idle level before it"
            : After is not null ? "the idle level after it"
            : "carried over from further away";
        return $"The zero is {source}, and drift is not corrected.";
    }

    private string? Reset()
    {
        var resets = Steps.Where(step => step.Kind == ZeroStep.Reset).ToList();
        if (resets is not [var first, ..])
            return null;
        return Invariant($"{Subject} is uncertain: the reading jumped by {first.SizeN.Length:G4} {Unit} at ")
            + Invariant($"{first.TimeS:0.00} s, as when an amplifier is reset under load. The jump was removed.");
    }

    private string? Drift(double resultantN)
    {
        if (Before is null || After is null)
            return null;
        var stepped = Steps
            .Where(step => step.TimeS > Before.TimeS && step.TimeS <= After.TimeS)
            .Aggregate(default(ForceVector), (sum, step) => sum + step.SizeN);
        var driftN = (After.Level - Before.Level - stepped).Length;
        var noiseN = ForceVector.Of(Before.U95N).Length + ForceVector.Of(After.U95N).Length;
        if (driftN - noiseN <= 0.05 * resultantN)
            return null;
        return Invariant($"{Subject} moved by {driftN:G3} {Unit} across the cut, ")
            + Invariant($"{driftN / resultantN * 100:0} % of the {Quantity}. ")
            + "A straight line corrects it, which is right only if it moved evenly.";
    }
}
