using System.CommandLine;
using System.Text;
using Dyno.Analysis;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Dashboard.Reports;

namespace Dyno.Cli.Reports;

/// <summary><c>dyno report</c>: one self-contained HTML file.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var chosen = new Option<string[]>(StoreAccess.Cut.Option)
        {
            HelpName = "ID,…",
            Description = "Stored cuts. Separate several with commas, or repeat the option.",
        };
        return new Command("report", "Write one HTML file on cuts, which opens offline and prints.") { chosen }.Does(
            [StoreAccess.Recording, .. Destination.Settings, Common.Units, .. Groups.Store],
            (settings, stop) => Report(settings, settings.Parsed.GetValue(chosen) ?? [], stop));
    }

    private static void Report(CommandSettings settings, string[] chosen, CancellationToken stop)
    {
        var ids = chosen.SelectMany(list => list.Split(',')).Select(StoreAccess.Cut.Parse).OfType<int>().Distinct().ToList();
        var recording = settings.Get(StoreAccess.Recording);
        if (ids.Count > 0 == recording is not null)
            throw new InputException("Say what to report on: either --cut ID or --recording ID.");
        using var store = settings.OpenStore();
        var cuts = recording is { } all ? store.Cuts.List(store.Recordings.Get(all).Id) : ids.ConvertAll(id => store.Cuts.Get(id));
        var path = settings.WriteOutput(
            output => output.Write(Encoding.UTF8.GetBytes(CutReport.Write(store, cuts, settings.Get(Common.Units), stop))));
        if (path is not null)
            settings.Out.Line($"Wrote {path}.");
    }
}
