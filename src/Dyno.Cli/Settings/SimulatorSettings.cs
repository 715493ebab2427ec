using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;

namespace Dyno.Cli.Settings;

/// <summary>The simulator's settings, and the scenario and amplifier that they describe.</summary>
internal static class SimulatorSettings
{
    private static readonly Setting<int?> Seed = Setting.Whole("seed", "Simulator: the same seed gives the same samples.", min: 0);
    private static readonly Setting<bool> Bare = Setting.Switch("bare", "Simulator: send a header line and values without labels.");
    private static readonly Setting<double?> Noise = Number("noise", Dimension.Force, "the deviation of the white noise");
    private static readonly Setting<double?> Quantum = Number("quantum", Dimension.Force, "the step between readings; 0 for none");
    private static readonly Setting<double?> Clip = Number("clip", Dimension.Force, "the largest reading");
    private static readonly Setting<double?> RunOut =
        Number("run-out", Dimension.Ratio, "the ripple at the spindle frequency, as 2%");
    private static readonly Setting<double?> Wear =
        Number("wear", Dimension.Ratio, "the rise of the forces per minute of cutting, as 10%");
    private static readonly Setting<double?> Chatter = Number("chatter", Dimension.Frequency, "chatter at this frequency");
    private static readonly Setting<double?> BreakAt = Number("break-at", Dimension.Time, "break the tool this long into each cut");
    private static readonly Setting<(double, double)?> Offset = PerChannel("offset", "the idle readings, in N");
    private static readonly Setting<(double, double)?> Drift = PerChannel("drift", "the drift, in N a minute");

    public static IReadOnlyList<Setting> All { get; } =
    [
        Seed, Common.Pace, Bare, Noise, Offset, Drift, Quantum, Clip, RunOut, Wear, Chatter, BreakAt,
        Common.Fc with { Help = "Simulator: this cutting force in place of the material's." },
        Common.Ft with { Help = "Simulator: this thrust force in place of the material's." },
    ];

    /// <summary>With <paramref name="anyMaterial"/>, a material that the simulator lacks is only a label, and it cuts steel.</summary>
    public static Scenario Scenario(this CommandSettings settings, bool anyMaterial = true)
    {
        var details = settings.Details();
        var usual = Simulator.Cutting.Scenario.FeedSeries(details.Conditions);
        (double, double)? forces = (settings.Get(Common.Fc), settings.Get(Common.Ft)) switch
        {
            ({ } fc, { } ft) => (fc, ft),
            (null, null) => null,
            _ => throw new InputException("The simulator needs both --fc and --ft, or neither."),
        };
        var offset = settings.Get(Offset) ?? (usual.FcOffsetN, usual.FtOffsetN);
        var drift = settings.Get(Drift) ?? (usual.FcDriftNPerMin, usual.FtDriftNPerMin);
        return usual with
        {
            RateHz = settings.Get(Common.Rate) ?? usual.RateHz,
            Seed = settings.Get(Seed) ?? usual.Seed,
            Material = details.Material is { } name ? FindMaterial(settings, name, anyMaterial) : usual.Material,
            NoiseN = settings.Get(Noise) ?? usual.NoiseN,
            FcOffsetN = offset.Item1,
            FtOffsetN = offset.Item2,
            FcDriftNPerMin = drift.Item1,
            FtDriftNPerMin = drift.Item2,
            QuantumN = settings.Get(Quantum) ?? usual.QuantumN,
            ClipN = settings.Get(Clip),
            Cuts =
            [
                .. usual.Cuts.Select(cut => cut with
                {
                    ChipType = details.ChipType is { } chip ? Enum.Parse<ChipType>(chip.ToString()) : null,
                    RunOut = settings.Get(RunOut) ?? cut.RunOut,
                    WearPerMin = settings.Get(Wear) ?? cut.WearPerMin,
                    ChatterHz = settings.Get(Chatter),
                    BreakAtS = settings.Get(BreakAt),
                    Forces = forces,
                }),
            ],
        };
    }

    public static AmplifierOptions Amplifier(this CommandSettings settings) => new()
    {
        Pace = settings.Get(Common.Pace) ?? 1,
        DurationS = settings.Get(Common.Duration),
        Bare = settings.Get(Bare),
        RateHz = settings.Get(Common.Rate),
    };

    private static Material FindMaterial(CommandSettings settings, string name, bool anyMaterial)
    {
        try
        {
            return Material.Find(name);
        }
        catch (InputException unknown) when (anyMaterial)
        {
            settings.Out.Warn($"{unknown.Message} It cuts steel.");
            return Material.Steel;
        }
    }

    private static Setting<double?> Number(string name, Dimension dimension, string help) =>
        Setting.Number(name, dimension, $"Simulator: {help}.", ValueRange.NotNegative);

    /// <summary>One number serves both channels.</summary>
    private static Setting<(double, double)?> PerChannel(string name, string help)
    {
        var pair = Setting.Pair(name, "FC:FT", Dimension.Force, $"Simulator: {help}.");
        return new(name, pair.ValueName, pair.Help, (text, _) => pair.Parse(text.Contains(':') ? text : $"{text}:{text}"));
    }
}
