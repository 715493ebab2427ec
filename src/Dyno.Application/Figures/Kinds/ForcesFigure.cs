using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Recordings;
using Dyno.Application.Reports;
using Dyno.Files.Units;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Figures.Kinds;

/// <summary>The measured forces over a cut, a recording, or a stretch of either.</summary>
internal static class ForcesFigure
{
    private sealed record Drawn(Role Role, CuttingProcess Process, Trace Trace);

    /// <summary>Returns the title. Without a cut, it draws the request's recording.</summary>
    public static string Draw(Draft draft, ReportedCut? report)
    {
        var info = report?.Info ?? draft.Store.GetRecording(draft.Request.Recording!.Value);
        var recording = report?.Recording ?? new AnalysedRecording(draft.Store, info.Id);
        var map = recording.Raw.Setup.RequireForces();
        var window = Window(draft.Request, info, report?.Cut);
        var envelope = ForceTraces.Of(recording, window, draft.Points, draft.Stop);
        Trace TraceOf(Role role, int i) =>
            Trace.Of(
                envelope,
                i,
                draft.Unit(role.Measures()),
                Quantity.PenOf(role, besideFt: map.IndexOf(Role.Ft) is not null)
            );
        var forces = map
            .Components.Select((force, i) => new Drawn(force.Role, map.Process, TraceOf(force.Role, i)))
            .Where(force => force.Trace.Pieces.Count > 0)
            .ToList();
        if (forces.Count == 0)
        {
            throw new InputException(
                "no-samples",
                $"Recording {info.Id} has no samples from {window.FromS:0.######} to {window.ToS:0.######} s."
            );
        }

        var cuts = draft
            .Store.CutsInTimeOrder(info.Id)
            .Where(cut => cut.StartS < window.ToS && cut.EndS > window.FromS)
            .ToList();
        var steady = cuts.FindAll(cut => cut.SteadyStartS < window.ToS && cut.SteadyEndS > window.FromS);

        // A shade over the whole plot would tell nothing.
        var inside = steady.RemoveAll(cut => cut.SteadyStartS <= window.FromS && cut.SteadyEndS >= window.ToS) > 0;
        List<Drawn[]> groups = BelongApart(forces)
            ? [.. forces.Chunk(1)]
            :
            [
                [.. forces],
            ];
        var keys = groups.Where(group => group.Length > 1).SelectMany(group => group).Select(KeyOf).ToList();
        if (steady.Count > 0)
            keys.Add(Key.OfShade(steady.Count == 1 ? "Steady window" : "Steady windows"));
        draft.Sheet.Legend(keys);
        draft.Sheet.Plot(
            new("Time [t] (s)", window.FromS, window.ToS),
            groups.ConvertAll(group => PanelOf(draft, group, steady))
        );

        if (info.Simulated)
            draft.MarkSimulated();
        draft.MarkDoubts(cuts);
        if (envelope.Gap.Contains(true))
            draft.Note("Samples are missing where the lines break.");
        var title = report is null
            ? Invariant($"Forces in recording {info.Id}")
            : Invariant($"Forces in cut {report.Cut.Id}");
        draft.Caption.Add($"{title}, sampled at {DisplayUnits.Number(info.RateHz, 4)} Hz.");
        draft.Caption.Add(Trace.Explanation(envelope, (window.ToS - window.FromS) / draft.Points));
        if (inside)
            draft.Caption.Add("All of it lies in the steady window.");
        if (recording.Raw.Setup.LowpassHz is { } lowpass)
            draft.Note($"Low-pass filtered at {DisplayUnits.Number(lowpass, 4)}~Hz.");
        return title;
    }

    private static TimeWindow Window(FigureRequest request, RecordingInfo info, Cut? cut)
    {
        var whole = RecordingPlot.WindowOf(info, null, null);
        var asked = request.Within(cut is null ? whole : ForceTraces.Around(cut, info));
        if (!(asked.FromS < asked.ToS))
        {
            throw new InputException(
                "bad-plot-span",
                $"The span must end after it starts, but is {asked.FromS:0.######} to {asked.ToS:0.######} s."
            );
        }

        var own = cut is null ? whole : new(cut.StartS, cut.EndS);
        if (asked.ToS <= own.FromS || asked.FromS >= own.ToS)
        {
            throw new InputException(
                "bad-plot-span",
                $"The span of {asked.FromS:0.######} to {asked.ToS:0.######} s is outside the "
                    + $"{(cut is null ? "recording" : "cut")}, which lasts from {own.FromS:0.###} to {own.ToS:0.###} s."
            );
        }

        return new(Math.Max(asked.FromS, whole.FromS), Math.Min(asked.ToS, whole.ToS));
    }

    /// <summary>
    /// A torque has another unit, and forces that swing through each other, as in milling, hide each other.
    /// </summary>
    private static bool BelongApart(List<Drawn> forces)
    {
        if (forces.Exists(force => force.Role.Measures() != Dimension.Force))
            return true;
        const int Stretches = 24;
        var all = forces.SelectMany(force => force.Trace.Extremes).Append(0).ToList();
        var ranges = forces.ConvertAll(force =>
            force
                .Trace.Points.Chunk(1 + force.Trace.Points.Count() / Stretches)
                .Select(some => (Min: some.Min(point => point.Min), Max: some.Max(point => point.Max)))
                .ToList()
        );
        var overlaps = ranges.SelectMany(
            (_, i) => ranges.Skip(i + 1),
            (one, other) =>
                one.Zip(other, (a, b) => Math.Max(0, Math.Min(a.Max, b.Max) - Math.Max(a.Min, b.Min))).Average()
        );
        return overlaps.Any(overlap => overlap > 0.12 * (all.Max() - all.Min()));
    }

    private static Key KeyOf(Drawn force) =>
        Key.OfTrace(Label.Of(Quantity.Name(force.Role, force.Process)), force.Trace.Pen);

    private static Panel PanelOf(Draft draft, Drawn[] group, List<Cut> steady)
    {
        var traces = group.Select(force => force.Trace).ToList();
        var title = group is [var only]
            ? Quantity.Title(only.Role, only.Process, draft)
            : Scale.Title("Force", draft.Unit(Dimension.Force).Name);
        return new(Scale.Around(title, traces.SelectMany(trace => trace.Extremes).Append(0)), frame =>
            [
                .. steady.Select(cut => frame.Shade(cut.SteadyStartS, cut.SteadyEndS)),
                .. Trace.Draw(frame, traces),
                .. traces.Count > 1 ? Trace.Markers(frame, traces) : [],
            ]
        );
    }
}
