using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using Dyno.Files.Writing.Summary;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Export;

/// <summary>Stored samples as tables, for the command and the page alike.</summary>
internal static class StoredExports
{
    /// <summary>One row for each cut. The units are for a workbook's summary; the table itself is metric.</summary>
    public static ExportTable ExportCuts(
        this Store store,
        IReadOnlyList<Cut> cuts,
        UnitSystem units = UnitSystem.Metric
    ) => Exports.Cuts(store.WithChannels(cuts)) with { Summary = new SummarySheet(cuts, units) };

    /// <summary>The results for each sample of a cut, or with <paramref name="raw"/> its channels as sent.</summary>
    public static ExportTable ExportCut(this Store store, Cut cut, bool raw) =>
        Samples(store, cut.Recording!.Value, cut, raw);

    /// <summary>As <see cref="ExportCut"/>, for a whole recording.</summary>
    public static ExportTable ExportRecording(this Store store, long id, bool raw) => Samples(store, id, null, raw);

    /// <summary>
    /// The same table, which can be stopped while it is written, and tells how many rows it has given.
    /// </summary>
    public static ExportTable Stoppable(this ExportTable table, Action<long>? rowsSoFar, CancellationToken stop)
    {
        IEnumerable<Array?[]> Blocks()
        {
            var rows = 0L;
            foreach (var block in table.Blocks)
            {
                stop.ThrowIfCancellationRequested();
                rows += block[0]!.Length;
                rowsSoFar?.Invoke(rows);
                yield return block;
            }
        }

        return table with
        {
            Blocks = Blocks(),
        };
    }

    private static ExportTable Samples(Store store, long recordingId, Cut? cut, bool raw)
    {
        var info = store.Recordings.Get(recordingId);
        var recording = new AnalysedRecording(store, recordingId);
        var setup = recording.Raw.Setup;
        var range = cut?.Span.Range ?? new SampleRange(0, info.Samples);
        if (!raw && setup.ForcesProblem is { } problem)
        {
            throw new InputException(
                problem.Code,
                $"{problem.Wording.WithoutFullStop()}."
                    + Say.OnCommandLine(
                        $" Give it to dyno recordings edit {info.Id}, or export with {Say.Setting("raw")}."
                    )
            );
        }

        var table = raw
            ? Exports.Raw(setup, recording.Raw.Read(range), range.Count)
            : Exports.Results(setup.Settings.Process, recording.Results(range), range.Count);
        (string, string)[] source =
        [
            ("recording", Invariant($"{info.Id}")),
            ("source", info.Source),
            ("rig", info.Rig),
            ("started", Invariant($"{info.Started:O}")),
            ("rate_hz", Invariant($"{info.RateHz}")),
            ("simulated", info.Simulated ? "true" : "false"),
        ];
        (string, string)[] which = cut is null ? [] : [("cut", Invariant($"{cut.Id}"))];
        return table with { About = [.. which, .. source, .. Exports.About(cut?.Details ?? setup.Settings.Details)] };
    }
}
