using System.CommandLine;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Output;
using Dyno.Cli.Settings;
using Dyno.Files.Units;
using static Dyno.Cli.Calc.Sheet;

namespace Dyno.Cli.Calc;

/// <summary><c>dyno calc taylor</c>: V Tⁿ dˣ fʸ = C, solved for whichever of T, V, C and n is left out.</summary>
internal static class TaylorCommand
{
    private static readonly ValueRange Exponents = new(0.01, 5, "from 0.01 to 5");
    private static readonly ValueRange SeverityExponents = new(0, 5, "from 0 to 5");

    private static readonly Setting<double?> N = Setting.Number(
        "n",
        Dimension.Ratio,
        "Taylor's exponent n.",
        Exponents
    );
    private static readonly Setting<double?> C = Setting.Number(
        "c",
        Dimension.Speed,
        "Taylor's constant C, for T in min and d and f in mm."
    );
    private static readonly Setting<double?> Speed = Setting.Number("speed", Dimension.Speed, "Cutting speed V.");
    private static readonly Setting<double?> Life = Setting.Number(
        "life",
        Dimension.Time,
        "Tool life T, such as 45min."
    );
    private static readonly Setting<double?> ReferenceLife = Setting.Number(
        "ref-life",
        Dimension.Time,
        "Tool life in the reference cut."
    );
    private static readonly Setting<double?> X = Setting.Number(
        "x",
        Dimension.Ratio,
        "Exponent x of the depth.",
        SeverityExponents
    );
    private static readonly Setting<double?> Y = Setting.Number(
        "y",
        Dimension.Ratio,
        "Exponent y of the feed.",
        SeverityExponents
    );
    private static readonly Setting<double?> Depth = Setting.Number("depth", Dimension.Length, "Depth of cut d.");
    private static readonly Setting<double?> Feed = Setting.Number("feed", Dimension.Length, "Feed per revolution f.");
    private static readonly Setting<double?> ReferenceDepth = Setting.Number(
        "ref-depth",
        Dimension.Length,
        "Depth of the reference cut."
    );

    public static Command Create() =>
        new Command("taylor", "Tool life by V Tⁿ dˣ fʸ = C, solved for what is left out.").Does(
            [
                N,
                C,
                Speed,
                Life,
                ReferenceSpeed,
                ReferenceLife,
                X,
                Y,
                Depth,
                Feed,
                ReferenceDepth,
                ReferenceFeed,
                .. Groups.Output,
            ],
            Run
        );

    private static void Run(CommandSettings settings)
    {
        var severity = Severity(settings, Depth, Feed);
        var speed = settings.Get(Speed) * severity;
        var life = settings.Get(Life) / 60;
        var (n, constant) = Law(settings, speed, life);
        speed ??= life is { } wanted ? Taylor.Speed(wanted, n, constant) : null;
        life ??= speed is { } chosen ? Taylor.Life(chosen, n, constant) : null;
        if (new[] { constant, speed / severity, life }.Any(value => value is not (null or (> 1e-12 and < 1e12))))
        {
            throw new InputException(
                "out-of-range",
                $"{Say.Setting("n")}, {Say.Setting("c")}, {Say.Setting("speed")} and {Say.Setting("life")} give a "
                    + $"result far outside any real cut. Check their values and units."
            );
        }

        ResultRow[] rows =
        [
            new("n", "n", "Exponent", Dimension.Ratio, n),
            new("c_m_min", "C", "Constant", Dimension.Speed, constant),
            Row("speed_m_min", speed / severity),
            new("tool_life_min", "T", "Tool life", Dimension.ToolLife, life),
        ];
        settings.Out.Print(rows, [.. Warnings(settings, n)]);
    }

    /// <summary>n and C, as given or from one or two known cuts. The speed includes the factor dˣ fʸ.</summary>
    private static (double N, double C) Law(CommandSettings settings, double? speed, double? life)
    {
        var point = (speed, life) is ({ } v, { } t) ? (Speed: v, Life: t) : ((double Speed, double Life)?)null;
        var known = KnownCut(settings);
        if (settings.Get(N) is not { } n)
        {
            n = (known, point) is ({ } first, { } second)
                ? Taylor.Exponent(first.Speed, first.Life, second.Speed, second.Life)
                : throw new InputException(
                    "missing-input",
                    $"Give {Say.Setting("n")}, or two cuts to find it from: {Say.Setting("ref-speed")} and "
                        + $"{Say.Setting("ref-life")}, {Say.Setting("speed")} and {Say.Setting("life")}."
                );
            if (!(n >= Exponents.Min && n <= Exponents.Max))
            {
                throw new InputException(
                    "no-exponent",
                    $"{Say.Setting("speed")} and {Say.Setting("life")} give no exponent {Exponents.Words}: the faster "
                        + $"cut must have the shorter life."
                );
            }
        }
        else if (known is not null && point is not null)
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("speed")} and {Say.Setting("life")} each follow from the other. Leave out the one that "
                    + $"you want."
            );
        }

        var (baseSpeed, baseLife) = known
            ?? point
            ?? throw new InputException(
                "missing-input",
                $"Give {Say.Setting("c")}, or a known cut: {Say.Setting("ref-speed")} and {Say.Setting("ref-life")}."
            );
        return (n, Taylor.Constant(baseSpeed, baseLife, n));
    }

    /// <summary>The constant C is itself a known cut: the speed at which the tool lasts a minute.</summary>
    private static (double Speed, double Life)? KnownCut(CommandSettings settings)
    {
        if (
            Array.Find([ReferenceSpeed, ReferenceLife, ReferenceDepth, ReferenceFeed], settings.Has)
            is not { } reference
        )
        {
            return settings.Get(C) is { } constant ? (constant, 1) : null;
        }
        if (settings.Has(C))
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("c")} and {reference.Mention} each determine the constant. Give {Say.Setting("c")} or a "
                    + $"reference cut, not both."
            );
        }
        var severity = Severity(
            settings,
            settings.Has(ReferenceDepth) ? ReferenceDepth : Depth,
            settings.Has(ReferenceFeed) ? ReferenceFeed : Feed
        );
        return (settings.Require(ReferenceSpeed) * severity, settings.Require(ReferenceLife) / 60);
    }

    private static double Severity(CommandSettings settings, Setting<double?> depth, Setting<double?> feed)
    {
        (double Size, double Exponent) Term(Setting<double?> size, Setting<double?> exponent) =>
            settings.Get(exponent) is { } power ? (settings.Require(size), power)
            : settings.IsOption(size)
                ? throw new InputException(
                    "missing-input",
                    $"{size.Mention} is used only with its exponent. Give {exponent.Mention}, or leave it out."
                )
            : (1, 0);
        var d = Term(depth, X);
        var f = Term(feed, Y);
        return Taylor.Severity(d.Size, d.Exponent, f.Size, f.Exponent);
    }

    private static IEnumerable<string> Warnings(CommandSettings settings, double n)
    {
        foreach (var life in new[] { Life, ReferenceLife })
        {
            if (settings.Get(life) is { } seconds && Quantities.Split(settings.Text(life)!, life.Option).Unit == "")
            {
                yield return Invariant(
                    $"{life.Option} is taken as {seconds} seconds. For minutes, write {seconds}min."
                );
            }
        }

        if (n > 1)
            yield return Invariant($"n = {n:G3} is above 1; real tools lie between about 0.1 and 0.7.");
    }
}
