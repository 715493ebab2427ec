using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Recordings;
using Dyno.Application.Reports;
using Dyno.Files.Units;

namespace Dyno.Application.Figures.Kinds;

/// <summary>Cuts over each other from the moment the tool enters, with a plot for each force.</summary>
internal static class CompareFigure
{
    /// <summary>As many as there are markers.</summary>
    public const int MostCuts = 8;

    public static string Draw(Draft draft, IReadOnlyList<ReportedCut> reports)
    {
        var cuts = reports.Select(report => report.Cut).ToList();
        if (cuts.Find(cut => cut.Process != cuts[0].Process) is { } other)
        {
            throw new InputException(
                "mixed-processes",
                $"Cut {cuts[0].Id} is {cuts[0].Process.Spelling()} and cut {Say.Value("other", other.Id)} is "
                    + $"{Say.Value("other_process", other.Process.Spelling())}, so their forces mean different things. "
                    + $"Compare cuts of one process."
            );
        }

        var windows = reports.Select(report => ForceTraces.Around(report.Cut, report.Info)).ToList();
        var fromS = windows.Zip(cuts, (window, cut) => window.FromS - cut.StartS).Min();
        var toS = windows.Zip(cuts, (window, cut) => window.ToS - cut.StartS).Max();
        var pointS = (toS - fromS) / draft.Points;
        var envelopes = reports
            .Zip(windows, (report, window) =>
                ForceTraces.Of(
                    report.Recording,
                    window,
                    Math.Max(1, (int)Math.Round((window.ToS - window.FromS) / pointS)),
                    draft.Stop
                )
            )
            .ToList();
        Trace? TraceOf(Role role, int i) =>
            reports[i].Setup.RequireForces().IndexOf(role) is { } column
                ? Trace.Of(envelopes[i], column, draft.Unit(role.Measures()), Pen.Number(i), cuts[i].StartS)
                : null;
        Panel PanelOf(Role role)
        {
            var traces = cuts.Select((_, i) => TraceOf(role, i)).OfType<Trace>().ToList();
            return new(
                Scale.Around(
                    Quantity.Title(role, cuts[0].Process, draft),
                    traces.SelectMany(trace => trace.Extremes).Append(0)
                ),
                frame => [.. Trace.Draw(frame, traces), .. Trace.Markers(frame, traces)]
            );
        }

        var roles = reports
            .SelectMany(report => report.Setup.RequireForces().Components, (_, force) => force.Role)
            .Distinct();
        draft.Sheet.Legend([.. cuts.Select((cut, i) => Key.OfTrace(Name(draft, cut, cuts), Pen.Number(i)))]);
        draft.Sheet.Plot(new("Time from entry (s)", fromS, toS), [.. roles.Select(PanelOf)]);

        draft.MarkDoubts(cuts);
        if (envelopes.Exists(envelope => envelope.Gap.Contains(true)))
            draft.Note("Samples are missing where the lines break.");
        foreach (
            var filtered in reports
                .Where(report => report.Setup.LowpassHz is not null)
                .GroupBy(report => report.Setup.LowpassHz)
        )
        {
            var which =
                filtered.Count() == cuts.Count
                    ? ""
                    : $" (cut~{string.Join(", ", filtered.Select(report => report.Cut.Id))})";
            draft.Note($"Low-pass filtered at {DisplayUnits.Number(filtered.Key, 4)}~Hz{which}.");
        }

        var title = $"Forces in cuts {string.Join(", ", cuts.Select(cut => cut.Id))}";
        draft.Caption.Add($"{title}.");
        draft.Caption.Add(Trace.Explanation(envelopes.MinBy(envelope => envelope.SingleSamples)!, pointS));
        return title;
    }

    /// <summary>The conditions that are not the same in all, such as <c>f = 0.2 mm</c>.</summary>
    public static IEnumerable<Label> Differences(Draft draft, Conditions own, IReadOnlyList<Conditions> all)
    {
        foreach (var field in ConditionField.All.Where(field => field.Get(own) is not null))
        {
            if (all.All(other => field.Get(other) == field.Get(own)))
                continue;
            var marked = Quantity.Marked(field.Name == "depth" ? "ap" : field.Label);
            var name = marked.EndsWith(']') ? marked[marked.LastIndexOf('[')..] : field.Label.ToLowerInvariant();
            yield return Label.Of(
                $"{name}~=~{draft.Unit(field.Dimension).Format(field.Get(own), 4).Replace(' ', '~')}"
            );
        }

        if (own.Direction is { } direction && all.Any(other => other.Direction != direction))
            yield return Label.Of($"{direction.Spelling()} milling");
    }

    private static Label Name(Draft draft, Cut cut, List<Cut> cuts)
    {
        Func<Cut, string?>[] names = [each => each.Material, each => each.Tool];
        List<Label> parts =
        [
            .. Differences(draft, cut.Conditions, cuts.ConvertAll(each => each.Conditions)),
            .. names
                .Where(name => name(cut) is not null && cuts.Exists(other => name(other) != name(cut)))
                .Select(name => Label.Typed(name(cut)!)),
        ];
        var simulated = cut.Simulated && !cuts.TrueForAll(other => other.Simulated) ? " (simulated)" : "";
        return Label.Of(Invariant($"Cut~{cut.Id}{simulated}{(parts.Count > 0 ? ": " : "")}")) + Label.Join(", ", parts);
    }
}
