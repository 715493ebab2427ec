using System.ComponentModel;
using System.Text.Json.Serialization;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Application.Calibrations;

[Description("Known loads in N, and each channel's mean reading under them.")]
internal sealed record TakenPoint(
    IReadOnlyDictionary<string, double> LoadN,
    IReadOnlyList<double> Readings,
    bool Steady
);

[Description("A calibration of the running rig. It has forces as soon as its points give a fit.")]
internal sealed record CalibrationState(
    bool Active,
    IReadOnlyList<string> Channels,
    IReadOnlyList<TakenPoint> Points,
    CalibrationKind Fit,
    IReadOnlyList<FittedForce> Forces,
    bool Saved,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems
)
{
    public IReadOnlyList<string> Warnings => Problems.Messages();

    /// <summary>Why the points give no fit.</summary>
    public string? Problem => Cause?.Message;

    [JsonIgnore]
    public Problem? Cause { get; init; }

    public static CalibrationState Of(LoadPoints points, CalibrationKind kind, bool active, bool saved)
    {
        var (fitted, cause) = points.TryFit(kind);
        var unsteady = Enumerable.Range(1, points.Count).Select(number => points.Unsteady(number, fitted)).ToList();
        var taken = points.Table.Points.Select(
            (point, i) =>
                new TakenPoint(
                    point.LoadN.ToDictionary(load => load.Key.Name(), load => load.Value),
                    point.Readings,
                    Steady: unsteady[i] is null
                )
        );
        return new(
            active,
            [.. points.Channels.Select(channel => channel.Name)],
            [.. taken],
            kind,
            fitted,
            saved,
            [.. points.Faults, .. unsteady.OfType<Problem>(), .. fitted.SelectMany(RigCalibration.Doubts)]
        )
        {
            Cause = cause,
        };
    }
}
