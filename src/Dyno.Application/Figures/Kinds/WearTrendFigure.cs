using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Application.Cuts;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Series;

namespace Dyno.Application.Figures.Kinds;

/// <summary>
/// How the forces of each edge rose with its cutting time, and its flank wear where that was measured.
/// </summary>
internal static class WearTrendFigure
{
    /// <summary>An edge's cuts at like conditions.</summary>
    private sealed record Course(string? Tool, WearTrend Trend, Pen Pen, List<Cut> Cuts);

    private sealed record Reading(double Minutes, double Value, double Error, bool Flagged);

    public static string Draw(Draft draft)
    {
        var limitMm = draft.Request.WearLimitMm ?? ToolWear.UsualLimitMm;
        var courses = Courses(draft, limitMm);
        var cuts = courses.SelectMany(course => course.Cuts).ToList();
        string[] names = cuts[0].Process switch
        {
            CuttingProcess.Milling => ["[Ftan]", "[Ft]"],
            CuttingProcess.Drilling => ["[M]", "[Ff]"],
            _ => ["[Fc]", "[Ft]"],
        };
        var length = draft.Unit(Dimension.Length);
        var cutting = courses.ConvertAll(course => Rises(course, point => point.CuttingRise, CuttingShare));
        var thrust = courses.ConvertAll(course => Rises(course, point => point.ThrustRise, ThrustShare));
        var wear = courses.ConvertAll(course => Wear(course, length.Size));
        Panel?[] panels =
        [
            PanelOf($"Rise of {names[0]} (%)", courses, cutting, null),
            PanelOf($"Rise of {names[1]} (%)", courses, thrust, null),
            PanelOf(Scale.Title("Flank wear VB", length.Name), courses, wear, length.Convert(limitMm)),
        ];

        var keys = courses
            .Where(course => courses.Count > 1 || course.Tool is not null)
            .Select(course => Key.OfLine(Name(draft, course, courses), course.Pen))
            .ToList();
        if (panels[^1] is not null)
            keys.Add(Key.OfDots($"Wear limit, {length.Format(limitMm, 3).Replace(' ', '~')}"));
        if (cuts.Exists(cut => cut.Flags.Count > 0))
            keys.Add(Key.OfFlagged);
        var minutes = cutting.Concat(wear).SelectMany(readings => readings, (_, reading) => reading.Minutes);
        draft.Sheet.Legend(keys);
        draft.Sheet.Plot(Scale.Around("Cutting time (min)", minutes.Append(0)), [.. panels.OfType<Panel>()]);

        draft.MarkDoubts(cuts);
        if (courses.Count > Pen.Distinct)
            draft.Warnings.Add(new("too-many-lines", $"Some of the {courses.Count} lines look the same in grey."));
        draft.Caption.Add("Tool wear. A line joins the cuts of one edge at the same conditions.");
        draft.Caption.Add("A rise is relative to the first of them, and is not a measure of flank wear.");
        draft.Caption.Add("Error bars give 95 % intervals. A bar may be smaller than its marker.");
        return "Tool wear";
    }

    private static List<Course> Courses(Draft draft, double limitMm)
    {
        var store = draft.Store;
        var courses = store
            .Wear(store.SeriesCuts(draft.Request.Series!), limitMm)
            .SelectMany(edge => edge.Trends, (edge, trend) => (edge.Tool, Trend: trend))
            .Where(each => each.Trend.Points is not [{ FlankWearMm: null }])
            .Select(
                (each, i) =>
                    new Course(
                        each.Tool,
                        each.Trend,
                        Pen.Number(i),
                        [.. each.Trend.Points.Select(point => store.GetCut(point.Cut))]
                    )
            )
            .ToList();
        if (courses.Count > 0)
            return courses;
        throw new InputException(
            "no-wear",
            $"This series shows no wear, because no edge repeated a cut and no flank wear was measured. "
                + $"Repeat a cut at the same conditions, or give {Say.Setting("flank-wear")} for a cut."
        );
    }

    private static double? CuttingShare(Cut cut) =>
        MeanError.Share(cut, cut.Process == CuttingProcess.Turning ? "cutting_force_n" : "torque_n_m");

    private static double? ThrustShare(Cut cut) => MeanError.Share(cut, "thrust_force_n");

    /// <summary>
    /// The relative errors of a cut and of the first one add in quadrature. A single cut has no rise.
    /// </summary>
    private static List<Reading> Rises(Course course, Func<WearPoint, double?> rise, Func<Cut, double?> share)
    {
        double Error(Cut cut) => cut == course.Cuts[0] ? 0 : double.Hypot(share(cut) ?? 0, share(course.Cuts[0]) ?? 0);
        return
        [
            .. course
                .Trend.Points.Zip(course.Cuts, (point, cut) => (point, cut, Rise: rise(point)))
                .Where(each => each.Rise is not null && course.Cuts.Count > 1)
                .Select(each => new Reading(
                    each.point.CuttingTimeS / 60,
                    100 * each.Rise!.Value,
                    100 * Math.Abs(1 + each.Rise.Value) * Error(each.cut),
                    each.cut.Flags.Count > 0
                )),
        ];
    }

    /// <summary>Wear is measured after a cut, while its forces belong to its middle.</summary>
    private static List<Reading> Wear(Course course, double unitMm) =>
        [
            .. course
                .Trend.Points.Zip(course.Cuts, (point, cut) =>
                    (point.FlankWearMm, EndS: point.CuttingTimeS + (cut.EndS - cut.StartS) / 2)
                )
                .Where(each => each.FlankWearMm is not null)
                .Select(each => new Reading(each.EndS / 60, each.FlankWearMm!.Value / unitMm, 0, Flagged: false)),
        ];

    private static Panel? PanelOf(string title, List<Course> courses, List<List<Reading>> lines, double? limit)
    {
        var all = lines.SelectMany(line => line).ToList();
        if (all.Count == 0)
            return null;
        var heights = all.SelectMany(at => new[] { at.Value - at.Error, at.Value + at.Error });

        // An axis of at least 5 % keeps mere scatter from looking like a trend.
        var y = Scale.Around(title, [.. heights, .. limit is { } known ? [0, known] : new[] { -0.1, 5 }]);
        return new(y, frame =>
            [
                .. limit is { } at
                    ? [Pen.Dotted(frame.At(frame.X.From, at), frame.At(frame.X.To, at))]
                    : Array.Empty<Shape>(),
                .. courses.Zip(lines).SelectMany(pair => Line(frame, pair.First.Pen, pair.Second)),
            ]
        );
    }

    private static IEnumerable<Shape> Line(Frame frame, Pen pen, List<Reading> readings)
    {
        if (readings.Count > 1)
            yield return pen.Line(readings.Select(at => frame.At(at.Minutes, at.Value)));
        foreach (var at in readings)
        {
            var bar = pen.ErrorBar(
                frame.At(at.Minutes, at.Value - at.Error),
                frame.At(at.Minutes, at.Value + at.Error)
            );
            foreach (var part in at.Error > 0 ? bar : [])
                yield return part;
            yield return pen.Marker(frame.At(at.Minutes, at.Value), at.Flagged);
        }
    }

    private static Label Name(Draft draft, Course course, List<Course> all)
    {
        var name = course.Tool is { } tool ? Label.Typed(tool) : Label.Of("Unnamed tool");
        var conditions = all.ConvertAll(other => other.Trend.Conditions.WithoutChip());
        var parts = CompareFigure.Differences(draft, course.Trend.Conditions.WithoutChip(), conditions).Prepend(name);
        var material = course.Cuts[0].Material;
        var differs = material is not null && all.Exists(other => other.Cuts[0].Material != material);
        return Label.Join(", ", differs ? parts.Append(Label.Typed(material!)) : parts);
    }

    /// <summary>A chip is a result of one cut, and does not describe a line.</summary>
    private static Conditions WithoutChip(this Conditions conditions) =>
        conditions with
        {
            ChipMm = null,
            ChipRatio = null,
            ChipLengthMm = null,
            ShearAngleDeg = null,
        };
}
