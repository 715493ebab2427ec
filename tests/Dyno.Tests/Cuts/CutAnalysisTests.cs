using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Tests.Cuts.Generated;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

/// <summary>The window, the means and the flags of a cut whose span and zero are known.</summary>
public sealed class CutAnalysisTests
{
    private static readonly Signal Plain = new(9, t => 500 * Pass(t, 2, 7)) { Zero = _ => 0 };

    [Fact]
    public void Every_generated_shape_gets_its_mean_and_its_flags_from_its_true_span()
    {
        string[] movingZero = ["drift", "offset", "reset", "tare under load", "wrap", "tool change"];
        var wrong = new List<string>();
        foreach (var recording in GeneratedSource.First(300, each => !each.Faults.Intersect(movingZero).Any()))
        {
            using var known = new KnownSpans(recording.Events());
            var cuts = recording.Cuts.Select(cut =>
                recording.Shape == Shape.AllCut
                    ? known.Analyse(known.Span(cut.StartS, cut.EndS))
                    : known.Analyse(cut.StartS, cut.EndS, airUpToN: 0.1 * Math.Abs(cut.MeanN ?? 0))
            );
            var ruling = Generated.Judge.Of(recording, [.. cuts.Select(cut => cut.Found())], []);
            if (ruling.Grade != Grade.Right)
                wrong.Add($"{recording.Description}: {ruling.Reason}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData(4096, null)]
    [InlineData(7, null)]
    [InlineData(4096, 30.0)]
    public void Wild_samples_are_counted_and_move_no_mean_deviation_or_peak(int blockSize, double? lowpassHz)
    {
        var settings = new RigSettings { LowpassHz = lowpassHz };
        var spiky = Plain with
        {
            BlockSize = blockSize,
            Reading = (t, value) => Math.Round(t * 1000) is 3000 or 4095 or 4096 ? 8e6 : value,
        };
        using var clean = new KnownSpans(Plain.Events(), settings);
        using var known = new KnownSpans(spiky.Events(), settings);

        var cut = known.Analyse(2, 7);

        var fc = cut.Forces["fc"];
        Near.Equal(500, fc.MeanN, 1e-4);
        Near.Equal(clean.Analyse(2, 7).Forces["fc"].DeviationN, fc.DeviationN, 0.02);
        Assert.InRange(fc.MaxN, 500, 503);
        Assert.Equal([CutFlag.Spikes], cut.Flags);
        Assert.Contains("3 outlying samples", cut.FlagNotes[CutFlag.Spikes]);
    }

    [Fact]
    public void A_sample_that_is_only_a_little_off_is_kept_whether_or_not_spikes_are_searched_for()
    {
        using var known = new KnownSpans((Plain with { Reading = (t, value) => value + (t == 4 ? 25 : 0) }).Events());
        var span = known.Span(2, 7);

        var searched = known.Analyse(span);
        var skipped = known.Analyse(span with { HasNoSpikes = true });

        Assert.Equal(525, searched.Forces["fc"].MaxN, 2.0);
        Assert.Equal(
            JsonSerializer.Serialize(searched, DynoJson.Options),
            JsonSerializer.Serialize(skipped, DynoJson.Options)
        );
    }

    [Fact]
    public void Teeth_that_each_fill_one_sample_are_no_spikes()
    {
        using var known = new KnownSpans((Plain with { Fc = t => Math.Round(t * 1000) % 20 == 0 ? 2000 : 0 }).Events());

        var cut = known.Analyse(2, 7);

        Near.Equal(100, cut.Forces["fc"].MeanN, 0.01);
        Assert.DoesNotContain(CutFlag.Spikes, cut.Flags);
    }

    [Theory]
    [InlineData(false, CutFlag.ZeroReset, "zero is uncertain")]
    [InlineData(true, CutFlag.Spikes, "overflows")]
    public void A_step_of_the_zero_under_load_is_told_and_is_no_drift(bool isWrap, string flag, string words)
    {
        var stepN = isWrap ? -65_536 : -500;
        using var known = new KnownSpans((Plain with { Zero = t => t < 4 ? 10 : 10 + stepN }).Events());
        ZeroPoint At(double timeS, double levelN) => known.Zero(timeS, levelN, -levelN / 2);

        var cut = known.Analyse(
            known.Span(2, 7),
            At(1, 10),
            At(3.999, 10),
            At(4, 10 + stepN) with
            {
                Step = isWrap ? ZeroStep.Wrap : ZeroStep.Reset,
            },
            At(8, 10 + stepN)
        );

        var fc = cut.Forces["fc"];
        Near.Equal(500, fc.MeanN, 1e-4);
        Assert.Equal(10, fc.ZeroBeforeN);
        Assert.Equal(10 + stepN, fc.ZeroAfterN);
        Assert.Equal([flag], cut.Flags);
        Assert.Contains(words, cut.FlagNotes[flag]);
    }

    [Fact]
    public void A_zero_in_doubt_is_still_flagged_when_the_cut_is_worked_out_again()
    {
        using var known = new KnownSpans(Plain.Events());
        ZeroPoint[] zeros = [known.Zero(1, 0), known.Zero(8, 0)];

        var cut = known.Analyse(known.Span(2, 7) with { ZeroInDoubt = true }, zeros);

        Assert.Equal([CutFlag.ZeroUncertain], known.Analyse(cut.Span, zeros).Flags);
    }

    [Theory]
    [InlineData(true, false, CutFlag.NoIdleBefore)]
    [InlineData(false, true, CutFlag.NoIdleAfter)]
    [InlineData(true, true, CutFlag.NoIdleBefore, CutFlag.NoIdleAfter)]
    public void A_held_zero_is_no_measurement(bool before, bool after, params string[] flags)
    {
        using var known = new KnownSpans(Plain.Events());

        var cut = known.Analyse(
            known.Span(2, 7),
            known.Zero(1, 0) with
            {
                Held = before,
            },
            known.Zero(8, 0) with
            {
                Held = after,
            }
        );

        Assert.Equal(flags, cut.Flags);
        Assert.Equal(before, cut.Forces["fc"].ZeroBeforeN is null);
        Assert.Equal(after, cut.Forces["fc"].ZeroAfterN is null);
    }

    [Fact]
    public void Without_any_zero_the_means_are_raw_and_say_so()
    {
        using var known = new KnownSpans((Plain with { Zero = _ => 40 }).Events());

        var cut = known.Analyse(known.Span(2, 7));

        Near.Equal(540, cut.Forces["fc"].MeanN, 1e-4);
        Assert.Equal([CutFlag.NotZeroed], cut.Flags);
    }

    [Theory]
    [InlineData(0.15, 1, true)]
    [InlineData(-0.15, 1, true)]
    [InlineData(0.15, 2, true)]
    [InlineData(0.08, 1, false)]
    public void A_force_that_changes_by_over_a_tenth_has_no_steady_part(double rise, double power, bool isUnsteady)
    {
        var signal = Plain with { Fc = t => 500 * (1 + rise * Math.Pow((t - 2) / 5, power)) * Pass(t, 2, 7) };
        using var known = new KnownSpans(signal.Events());

        Assert.Equal(isUnsteady ? [CutFlag.Unsteady] : [], known.Analyse(2, 7).Flags);
    }

    [Fact]
    public void The_window_of_a_plateau_leaves_out_what_its_span_holds_of_its_neighbours()
    {
        var signal = Plain with { Fc = t => 500 * Pass(t, 1, 8) + 150 * Pass(t, 3, 8) + 350 * Pass(t, 6, 8) };
        using var known = new KnownSpans(signal.Events());

        var cut = known.Analyse(2.9, 6.2);

        Near.Equal(650, cut.Forces["fc"].MeanN, 1e-4);
        Assert.Empty(cut.Flags);
    }

    [Fact]
    public void The_window_is_the_longest_part_beside_a_cross_hole_and_says_so()
    {
        var signal = Plain with { Seconds = 14, Fc = t => 500 * Pass(t, 2, 12) - 250 * Pass(t, 5, 6.5, 0.5) };
        using var known = new KnownSpans(signal.Events());

        var cut = known.Analyse(2, 12);

        Near.Equal(500, cut.Forces["fc"].MeanN, 1e-3);
        Assert.InRange(cut.SteadyStartS, 6.5, 7);
        Assert.Equal([CutFlag.Unsteady], cut.Flags);
    }

    [Fact]
    public void A_cut_that_fills_its_file_loses_only_a_margin()
    {
        var signal = Plain with { Seconds = 1, Fc = t => t is > 0.2 and < 0.3 ? 504 : 500 };
        using var known = new KnownSpans(signal.Events());

        var cut = known.Analyse(0, 1);

        Assert.InRange(cut.SteadyEndS - cut.SteadyStartS, 0.9, 1);
    }

    [Fact]
    public void A_tool_that_breaks_where_its_span_ends_is_flagged()
    {
        double Force(double t) =>
            500
            * Pass(t, 2, 7)
            * (
                t < 5 ? 1
                : t < 5.03 ? 2
                : 0.15
            );
        using var known = new KnownSpans((Plain with { Fc = Force }).Events());

        var cut = known.Analyse(2, 5.02);

        Assert.Equal([CutFlag.Breakage], cut.Flags);
        Near.Equal(500, cut.Forces["fc"].MeanN, 1e-4);
    }
}
