using System.Text;

namespace Dyno.Tests.Cuts.Generated;

/// <summary>A cut that was put into a recording.</summary>
/// <param name="StartS">The first touch.</param>
/// <param name="EndS">The last touch.</param>
/// <param name="MeanN">The steady mean of Fc, with the sign of its column. Null when there is no steady part.</param>
internal sealed record TrueCut(double StartS, double EndS, double? MeanN)
{
    /// <summary>How far from the mean a careful person with cursors might land.</summary>
    public double ToleranceN { get; init; }

    /// <summary>The same for each edge.</summary>
    public double SlackS { get; init; }

    /// <summary>The flags without which a result misleads.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>True when the force wanders so much that it may fairly be called unsteady.</summary>
    public bool Wanders { get; init; }
}

/// <summary>A made-up recording with known truth. It shares nothing with the simulator or the detector.</summary>
/// <param name="RateHz">The rate. Samples may be missing.</param>
/// <param name="Time">The time of each sample, from 0.</param>
/// <param name="Forces">One to three columns in newtons, Fc first.</param>
/// <param name="Cuts">The truth.</param>
/// <param name="Description">The seed, the shape and the faults, in one line.</param>
internal sealed record GeneratedRecording(
    double RateHz,
    double[] Time,
    double[][] Forces,
    IReadOnlyList<TrueCut> Cuts,
    string Description
)
{
    public Shape Shape { get; init; }

    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The noise of the amplifier over the lightest cut's force.</summary>
    public double NoiseShare { get; init; }

    public string[] Names =>
        Forces.Length switch
        {
            1 => ["fc"],
            2 => ["fc", "ft"],
            _ => ["fc", "ff", "fp"],
        };

    public static GeneratedRecording Of(int seed)
    {
        var dice = new Dice(seed);
        var shape = dice.Chance(0.2) ? Shape.Plain : (Shape)dice.Whole((int)Shape.Plain, (int)Shape.AllCut);
        return Make(seed, shape, dice);
    }

    /// <summary>All that happens beside a lathe, but no cut.</summary>
    public static GeneratedRecording Idle(int seed) => Make(seed, Shape.Idle, new Dice(~(long)seed));

    public string Csv()
    {
        var text = new StringBuilder("time,").AppendJoin(',', Names).Append('\n');
        for (var i = 0; i < Time.Length; i++)
        {
            text.Append(FormattableString.Invariant($"{Time[i]:F6}"));
            foreach (var column in Forces)
                text.Append(FormattableString.Invariant($",{column[i]:G9}"));
            text.Append('\n');
        }

        return text.ToString();
    }

    private static GeneratedRecording Make(int seed, Shape shape, Dice dice)
    {
        var job = new Job(shape, dice);
        var take = new Take(job, dice);
        Disturbances.AddTo(take, dice);
        AmplifierFaults.AddTo(take, dice);
        var kept = Enumerable.Range(0, take.Count).Where(i => !take.Lost.Contains(i)).ToArray();
        var rig = FormattableString.Invariant(
            $"{job.ForceN:G3} N, {job.RateHz} Hz, {take.Columns.Length} columns, noise {take.NoiseN:G2} N"
        );
        return new GeneratedRecording(
            job.RateHz,
            [.. kept.Select(i => i / job.RateHz)],
            [.. take.Columns.Select(column => kept.Select(i => column[i]).ToArray())],
            take.Cuts,
            string.Join(", ", [$"seed {seed}: {shape}", rig, .. take.Faults])
        )
        {
            Shape = shape,
            Faults = take.Faults,
            NoiseShare = take.NoiseN / job.LightestN,
        };
    }
}
