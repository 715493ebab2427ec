using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>One revolution in equal steps of angle, each the mean over all revolutions of an excerpt.</summary>
internal sealed record AverageTurn(ForceVector[] Steps, int Teeth, ForceMap Map)
{
    private const int MostSteps = 360;
    private const int LeastSteps = 72;

    private int Pitch => Steps.Length / Teeth;

    /// <param name="excerpt">At least one revolution.</param>
    /// <param name="spindleHz">Its speed.</param>
    /// <param name="phase">The angle of its first sample, in radians.</param>
    /// <param name="teeth">Each gets the same number of steps.</param>
    /// <param name="map">Names the forces.</param>
    public static AverageTurn Of(Excerpt excerpt, double spindleHz, double phase, int teeth, ForceMap map)
    {
        var turn = excerpt.RateHz / spindleHz;
        var turns = excerpt.WholeTurns(spindleHz);
        var steps = new ForceVector[teeth * (int)Math.Ceiling(Math.Clamp(2 * turn, LeastSteps, MostSteps) / teeth)];
        var parts = (int)Math.Ceiling(turn / steps.Length);
        for (var step = 0; step < steps.Length; step++)
        {
            for (var part = 0; part < parts; part++)
            {
                var share = (step + (part + 0.5) / parts - 0.5) / steps.Length - phase / Math.Tau;
                for (var i = 0; i < turns; i++)
                    steps[step] += excerpt.At((i + share - Math.Floor(share)) * turn) / (turns * parts);
            }
        }

        return new AverageTurn(steps, teeth, map);
    }

    /// <summary>Turned so that the strongest tooth comes first. With an arc, only by whole teeth.</summary>
    public AverageTurn FromStrongestTooth(CuttingArc? arc)
    {
        var peak = Enumerable.Range(0, Steps.Length).MaxBy(SizeN);
        var shift = peak - Wrapped(peak - Quietest()) % Pitch;
        if (arc is not null)
        {
            var middle = (arc.Entry + arc.Exit) / 2 / Math.Tau * Steps.Length;
            shift = Pitch * (int)Math.Round((peak - middle) / Pitch);
        }

        return this with
        {
            Steps = [.. Steps.Select((_, step) => Steps[Wrapped(step + shift)])],
        };
    }

    public double[] ToothPeaksN()
    {
        var start = Quietest();
        double[] peaks =
        [
            .. Enumerable.Range(0, Teeth).Select(tooth => Enumerable.Range(start + tooth * Pitch, Pitch).Max(SizeN)),
        ];
        var strongest = Array.IndexOf(peaks, peaks.Max());
        return [.. peaks[strongest..], .. peaks[..strongest]];
    }

    public RevolutionProfile Profile() =>
        new(
            [.. Steps.Select((_, step) => Math.Round(360.0 * step / Steps.Length, 3))],
            Map.Components.Index()
                .ToDictionary(
                    force => force.Item.Role.Name(),
                    IReadOnlyList<double> (force) => [.. Steps.Select(step => Math.Round(step[force.Index], 3) + 0.0)]
                )
        );

    /// <summary>The step at which one tooth hands over to the next.</summary>
    private int Quietest() =>
        Enumerable.Range(0, Pitch).MinBy(step => Enumerable.Range(0, Teeth).Sum(tooth => SizeN(step + tooth * Pitch)));

    private int Wrapped(int step) => (step % Steps.Length + Steps.Length) % Steps.Length;

    /// <summary>The axial force counts only where it is the only one.</summary>
    private double SizeN(int step)
    {
        var force = Steps[Wrapped(step)];
        return Map.IndexOf(Role.Fp) is > 0 and var axial
            ? (force - ForceVector.Along(axial, force[axial])).Length
            : force.Length;
    }
}
