using System.Reactive.Linq;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Pipeline;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Files.Series;
using static Dyno.Tests.Verdicts.Judged;

namespace Dyno.Tests.Verdicts;

public sealed class LiveVerdictTests
{
    [Fact]
    public void A_cut_takes_one_row_of_the_plan_however_it_is_revised_withdrawn_or_found_again()
    {
        var verdicts = Labelled(
            Says(0, 0, Span(3, 6)),
            Says(0, 0, Span(2.5, 7)),
            Says(0, 0),
            Says(0, 8, Span(3, 7), Span(12, 15)),
            Says(8, 30, Span(12, 16), Span(22, 26))
        );

        Assert.Equal([1, 1, 1, 2, 2, 3], verdicts.SelectMany(verdict => verdict.Cuts).Select(Row));
        Assert.Equal([1, 2, 3], verdicts.ToObservable().NewCuts().ToEnumerable().Select(Row));
    }

    [Fact]
    public void The_first_part_of_a_split_cut_keeps_its_row_and_the_second_takes_the_next()
    {
        var verdicts = Labelled(Says(0, 0, Span(3, 16)), Says(0, 0, Span(3, 5), Span(5, 16)));

        Assert.Equal([1, 2], verdicts[^1].Cuts.Select(Row));
    }

    [Fact]
    public void A_cut_that_is_found_after_a_later_one_does_not_take_a_row_that_is_still_to_be_cut()
    {
        var verdicts = Labelled(Says(0, 0, Span(12, 16)), Says(0, 0, Span(3, 7), Span(12, 16), Span(22, 26)));

        Assert.Equal([1, 1, 2], verdicts[^1].Cuts.Select(Row));
    }

    [Fact]
    public void A_cut_that_only_brushes_a_known_one_is_not_taken_for_it()
    {
        SampleRange[] found = [new(50, 101), new(101, 200)];
        var known = Span(0.1, 0.2);

        var pairs = CutMatch.Pair(found, [known], cut => cut.Range);

        Assert.Null(pairs[0]);
        Assert.Same(known, pairs[1]);
    }

    [Fact]
    public void A_doubtful_load_is_told_once()
    {
        Verdict[] verdicts =
        [
            Says(0, 0, Load(3, 4)),
            Says(0, 0),
            Says(0, 8, Load(3, 5), Load(9, 10)),
            Says(8, 30, Load(9, 10)),
        ];

        Assert.Equal([Load(3, 4), Load(9, 10)], verdicts.Through(new NewDoubts()));
    }

    [Fact]
    public void The_last_cut_is_announced_once_and_follows_its_revision_and_withdrawal()
    {
        var live = new LiveRig(RigMode.Port, "", new RigSettings());
        var announced = new List<Cut>();
        var notices = new List<Notice>();
        live.Feed.Cuts.Subscribe(announced.Add);
        live.Feed.Notices.Subscribe(notices.Add);
        var first = new Cut { Id = 4 };
        var revised = first with { Revision = 2 };

        live.Feed.Show(new CutChange(null, first));
        live.Feed.Show(new CutChange(first, revised));
        Assert.Same(revised, live.Monitor.LastCut);
        live.Feed.Show(new CutChange(revised, null));

        Assert.Null(live.Monitor.LastCut);
        Assert.Equal([first], announced);
        Assert.StartsWith("Cut 4 is withdrawn", Assert.Single(notices).Message, StringComparison.Ordinal);
    }

    private static int? Row(CutSpan cut) => cut.Details.PlanRow;

    private static List<Verdict> Labelled(params Verdict[] verdicts)
    {
        var first = new NextCut(new CutDetails(), Plans.Combine([("feed", "0.1,0.2,0.3,0.4")], 1, null)).AtRow(1);
        return [.. verdicts.Select(verdict => new DetectorReport([verdict], [])).Through(new CutLabeller(first))];
    }
}
