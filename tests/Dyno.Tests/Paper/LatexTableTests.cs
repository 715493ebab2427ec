using System.Text.RegularExpressions;
using CsCheck;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Export;
using Dyno.Files.Units;
using Dyno.Files.Writing.Latex;
using static Dyno.Tests.Paper.PrintedPage;

namespace Dyno.Tests.Paper;

public sealed class LatexTableTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1037.376, 7.1095, @"$1037.4 \pm 7.1$")]
    [InlineData(1037.376, 9.96, @"$1037 \pm 10$")]
    [InlineData(1712.3, 123.0, @"$1710 \pm 120$")]
    [InlineData(0.666186, 0.0996, @"$0.67 \pm 0.10$")]
    [InlineData(-0.004, 1.2, @"$0.0 \pm 1.2$")]
    [InlineData(-12.347, 0.5, @"$-12.35 \pm 0.50$")]
    [InlineData(2.5e9, 3.14e7, @"$(2.500 \pm 0.031) \times 10^{9}$")]
    [InlineData(1559.26, 1e-13, "$1559$")]
    [InlineData(0.66, null, "$0.6600$")]
    [InlineData(null, 1.0, "--")]
    public void A_value_is_rounded_to_two_digits_of_its_uncertainty(double? value, double? halfWidth, string latex) =>
        Assert.Equal(latex, Culture.With("de-DE", () => new LatexNumber(decimalComma: false).Of(value, halfWidth)));

    [Fact]
    public void Rounding_moves_neither_number_by_more_than_a_twentieth_of_the_uncertainty() =>
        Gen.Select(Gen.Double[-1e5, 1e5], Gen.Double[-3, 4])
            .Check(pair =>
            {
                var width = Math.Pow(10, pair.Item2);
                var parts = new LatexNumber(decimalComma: false).Of(pair.Item1, width).Trim('$').Split(@" \pm ");
                Assert.Equal(pair.Item1, double.Parse(parts[0], CultureInfo.InvariantCulture), width * 0.051);
                Assert.Equal(width, double.Parse(parts[1], CultureInfo.InvariantCulture), width * 0.051);
                Assert.Matches(@"^(0\.0*)?[1-9]\.?\d$|^[1-9]\d0+$", parts[1]);
            });

    [SkippableTheory]
    [InlineData(@"\documentclass{article}")]
    [InlineData(@"\documentclass[twocolumn]{article}")]
    public void Any_typed_text_is_printed_as_it_was_typed(string preamble)
    {
        string[] pieces =
        [
            .. "&%_\\#${}~^<>|\"[]*-,!?@= \n\taZ1αβγ±".Select(character => character.ToString()),
            "^^5c",
            "^^M",
            @"\input{x}",
            @"\end{tabular}",
            @"\\",
            "\n\n",
            "--",
        ];
        List<string> notes = [];
        Gen.OneOfConst(pieces).Array[1, 30].Check(chosen => notes.Add(string.Concat(chosen) + "."), count: 150);
        var cuts = notes.Select(
            (text, i) => Turned(i + 1) with { Notes = text, Tool = text[..Math.Min(text.Length, 6)] }
        );

        Write([.. cuts]);

        var page = Input(folder, "table", preamble);
        Shows(page, [.. notes.Select((text, i) => Invariant($"Cut {i + 1}: {text}"))]);
    }

    [SkippableFact]
    public void Every_character_compiles_and_one_that_cannot_be_set_is_named()
    {
        var all = Enumerable.Range(1, 0x22FF).Select(code => (char)code).Chunk(500).Select(part => new string(part));
        Write([.. all.Select((text, i) => Turned(i + 1) with { Notes = text })]);
        Shows(Of(folder, "table"), "[U+0416]");

        var table = Write([Turned(1) with { Notes = "Gro\u0308ße 钢 \U0001F600", Material = "C45 é" }]);
        var page = Of(folder, "table");
        Shows(page, "ße [U+94A2] [U+1F600]");
        Assert.DoesNotContain("U+0308", page, StringComparison.Ordinal);
        Assert.Contains("2 characters", Assert.Single(table.Warnings()), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Hundreds_of_cuts_and_the_longest_note_stay_within_the_page()
    {
        var cuts = Enumerable.Range(1, 400).Select(Turned).ToList();
        cuts[0] = cuts[0] with { Notes = new string('\\', 10_000), Tool = new string('W', 200) };

        Write(cuts);

        var page = Of(folder, "table");
        Assert.Equal(400, Regex.Count(Squeezed(page), @"\.0±7\.1"));
        Assert.Equal(10_000, page.Count(character => character == '\\'));
    }

    [SkippableFact]
    public void Doubtful_simulated_and_unknown_values_are_marked()
    {
        Write([
            Turned(1),
            Turned(2) with
            {
                Simulated = true,
                Flags = [CutFlag.Clipped],
            },
            Turned(3) with
            {
                Excluded = true,
                Results = new() { CuttingForceN = 900 },
            },
        ]);

        var page = Input(folder, "table");
        Shows(page, "2 a,b", "3 c 900.0 ± 7.1 –", "a Simulated; b Signal clipped; c Excluded from fits");
        Assert.DoesNotContain("Simulated data", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_formula_gets_subscripts_and_exponents_and_keeps_its_words() =>
        Assert.Equal(
            @"$F_{\mathrm{c}} = k_{\mathrm{c1.1}}\,t_{\mathrm{0}}^{1 - m_{\mathrm{c}}}$; "
                + @"on each tooth, with $h = \sin  \theta$",
            LatexMath.Formula("Fc = kc1.1 t0^(1 − mc); on each tooth, with h = sin θ")
        );

    private static Cut Turned(int id) =>
        new()
        {
            Id = id,
            Conditions = new Conditions { FeedMm = 0.2, RakeDeg = 6 },
            Results = new() { CuttingForceN = 1000 + id, ThrustForceN = 500 },
            U95 = new Dictionary<string, double?> { ["cutting_force_n"] = 7.1 },
        };

    private PaperTable Write(List<Cut> cuts)
    {
        var table = new PaperTable(cuts, UnitSystem.Metric, decimalComma: false);
        using var file = File.Create(folder["table.tex"]);
        table.Write(file);
        return table;
    }
}
