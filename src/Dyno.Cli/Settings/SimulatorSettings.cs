using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Cli.Series;
using Dyno.Files.Units;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;

namespace Dyno.Cli.Settings;

/// <summary>The simulator's settings, and the scenario and amplifier that they describe.</summary>
internal static class SimulatorSettings
{
    private static readonly Setting<int?> Seed = Setting.Whole(
        "seed",
        "Simulator: the same seed gives the same samples.",
        min: 0
    );
    private static readonly Setting<bool> Bare = Setting.Switch(
        "bare",
        "Simulator: send a header line and values without labels."
    );
    private static readonly Setting<double?> Noise = Number(
        "noise",
        Dimension.Force,
        "the deviation of the white noise"
    );
    private static readonly Setting<double?> Quantum = Number(
        "quantum",
        Dimension.Force,
        "the step between readings; 0 for none"
    );
    private static readonly Setting<double?> Clip = Number("clip", Dimension.Force, "the largest reading");
    private static readonly Setting<double?> RunOut = Number(
        "run-out",
        Dimension.Ratio,
        "the ripple at the spindle frequency, as 2%; in milling, of the feed per tooth"
    );
    private static readonly Setting<double?> Helix = Number("helix", Dimension.Angle, "the cutter's helix angle");
    private static readonly Setting<double?> ChippedTooth = Number(
        "chipped-tooth",
        Dimension.Ratio,
        "one tooth is short by this much of the feed per tooth, as 50%"
    );
    private static readonly Setting<double?> SpindleError = Setting.Number(
        "spindle-error",
        Dimension.Ratio,
        "Simulator: how much faster than stated a cutter or drill turns, as -0.4%.",
        ValueRange.Any
    );
    private static readonly Setting<int?> Pecks = Setting.Whole(
        "pecks",
        "Simulator: drill each hole in this many strokes.",
        min: 1
    );
    private static readonly Setting<double?> Wear = Number(
        "wear-rate",
        Dimension.Ratio,
        "the rise of the forces per minute of cutting, as 10%"
    );
    private static readonly Setting<double?> Chatter = Number(
        "chatter",
        Dimension.Frequency,
        "chatter at this frequency"
    );
    private static readonly Setting<double?> BreakAt = Number(
        "break-at",
        Dimension.Time,
        "break the tool this long into each cut"
    );
    private static readonly Setting<double[]?> Offset = PerChannel("offset", "the idle readings, in N");
    private static readonly Setting<double[]?> Drift = PerChannel("drift", "the drift, in N per minute");

    private static readonly Setting<Dictionary<Fault, double>> Faults = new(
        "faults",
        "KIND=S,…",
        $"Simulator: a fault every S seconds, of: {string.Join(", ", Words.Choices<Fault>())}.",
        ParseFaults
    )
    {
        Form = SettingForm.Pairs,
        Default = [],
    };

    public static IReadOnlyList<Setting> All { get; } =
    [
        Seed,
        Common.Pace,
        Bare,
        Noise,
        Offset,
        Drift,
        Quantum,
        Clip,
        RunOut,
        Helix,
        ChippedTooth,
        SpindleError,
        Pecks,
        Wear,
        Chatter,
        BreakAt,
        Faults,
        .. ProtocolSettings.OfEncoders,
        Common.Fc with
        {
            Help = "Simulator: this cutting force in place of the material's.",
        },
        Common.Ft with
        {
            Help = "Simulator: this thrust force in place of the material's.",
        },
    ];

    /// <summary>Those that shape the simulated cuts, and not the amplifier.</summary>
    public static IReadOnlyList<Setting> OfScenario { get; } =
    [
        Seed,
        Noise,
        Offset,
        Drift,
        Quantum,
        RunOut,
        Helix,
        ChippedTooth,
        SpindleError,
        Pecks,
        Wear,
        Chatter,
        BreakAt,
        Common.Fc,
        Common.Ft,
    ];

    /// <summary>Those that mean nothing in a process.</summary>
    public static IReadOnlyList<Setting> NotOf(CuttingProcess? process) =>
        process switch
        {
            CuttingProcess.Milling => [Pecks, Common.Fc, Common.Ft],
            CuttingProcess.Drilling => [Helix, ChippedTooth, Common.Fc, Common.Ft],
            _ => [Helix, ChippedTooth, SpindleError, Pecks],
        };

    /// <summary>
    /// With <paramref name="anyMaterial"/>, a material that the simulator lacks is only a label, and it cuts steel.
    /// </summary>
    /// <remarks>
    /// With <paramref name="storesFeed"/> the feed stays the same, unless the protocol can announce each one.
    /// </remarks>
    public static Scenario Scenario(this CommandSettings settings, bool anyMaterial = true, bool storesFeed = false)
    {
        var details = settings.Details();
        var oneFeed = storesFeed && !Dialect.Named(settings.Get(Common.Protocol)!).CarriesNames;
        var usual = Simulator.Cutting.Scenario.FeedSeries(
            oneFeed ? Simulator.Cutting.Scenario.Complete(details.Conditions) : details.Conditions
        );
        if (PlanCommand.Load(settings, warn: _ => { }) is { } plan)
        {
            var start = details with { Conditions = Simulator.Cutting.Scenario.Complete(details.Conditions) };
            var rows = plan.Rows.Skip((settings.Get(PlanCommand.FirstRow) ?? 1) - 1);
            usual = usual with
            {
                Cuts = [.. rows.Select(row => new PlannedCut(row.Apply(start).Conditions))],
                Repeat = false,
                TrailingAirS = 1e9,
            };
        }

        (double, double)? forces = (settings.Get(Common.Fc), settings.Get(Common.Ft)) switch
        {
            _ when usual.Process != CuttingProcess.Turning => null,
            ({ } fc, { } ft) => (fc, ft),
            (null, null) => null,
            _ => throw new InputException(
                "missing-input",
                $"The simulator needs both {Say.Setting("fc")} and {Say.Setting("ft")}, or neither."
            ),
        };
        var channels = usual.Process == CuttingProcess.Milling ? 3 : 2;
        var offset = settings.ForEach(channels, Offset);
        var drift = settings.ForEach(channels, Drift);
        return usual with
        {
            RateHz = settings.Get(Common.Rate)
                ?? usual.Cuts.Max(cut => (double?)UsualTools.RateHz(cut.Conditions))
                ?? usual.RateHz,
            Seed = settings.Get(Seed) ?? usual.Seed,
            Material = details.Material is { } name ? FindMaterial(settings, name, anyMaterial) : usual.Material,
            NoiseN = settings.Get(Noise) ?? usual.NoiseN,
            FcOffsetN = offset?[0] ?? usual.FcOffsetN,
            FtOffsetN = offset?[1] ?? usual.FtOffsetN,
            FpOffsetN = offset?[^1] ?? usual.FpOffsetN,
            FcDriftNPerMin = drift?[0] ?? usual.FcDriftNPerMin,
            FtDriftNPerMin = drift?[1] ?? usual.FtDriftNPerMin,
            FpDriftNPerMin = drift?[^1] ?? usual.FpDriftNPerMin,
            QuantumN = settings.Get(Quantum) ?? usual.QuantumN,
            ClipN = settings.Get(Clip),
            Cuts =
            [
                .. usual.Cuts.Select(cut =>
                    cut with
                    {
                        ChipType = details.ChipType is { } chip ? Enum.Parse<ChipType>(chip.ToString()) : null,
                        RunOut = settings.Get(RunOut) ?? cut.RunOut,
                        HelixDeg = settings.Get(Helix) ?? cut.HelixDeg,
                        ChippedTooth = settings.Get(ChippedTooth) ?? cut.ChippedTooth,
                        SpindleError = settings.Get(SpindleError) ?? cut.SpindleError,
                        Pecks = settings.Get(Pecks) ?? cut.Pecks,
                        WearPerMin = settings.Get(Wear) ?? cut.WearPerMin,
                        ChatterHz = settings.Get(Chatter),
                        BreakAtS = settings.Get(BreakAt),
                        Forces = forces,
                    }
                ),
            ],
        };
    }

    public static AmplifierOptions Amplifier(this CommandSettings settings) =>
        new()
        {
            Dialect = Dialect.Named(settings.Get(Common.Protocol)!),
            Device = settings.Device(),
            Faults = settings.Get(Faults),
            ClipN = settings.Get(Clip),
            Pace = settings.Get(Common.Pace) ?? 1,
            DurationS = settings.Get(Common.Duration),
            Bare = settings.Get(Bare),
            RateHz = settings.Get(Common.Rate),
        };

    private static Dictionary<Fault, double> ParseFaults(string text, InputName option)
    {
        var periodsS = new Dictionary<Fault, double>();
        foreach (var pair in text.Split(','))
        {
            if (pair.Split('=') is not [var kind, var period])
            {
                throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(option, text)}, but must be like noise=2,stall=10."
                );
            }

            periodsS[Words.Choose<Fault>(kind, option)] = new ValueRange(0.001, 1e6, "from 0.001 to 1e6 s").Require(
                Quantities.Parse(period, Dimension.Time, option),
                option
            );
        }

        return periodsS;
    }

    private static Material FindMaterial(CommandSettings settings, string name, bool anyMaterial)
    {
        try
        {
            return Material.Find(name);
        }
        catch (InputException unknown) when (anyMaterial)
        {
            settings.Out.Warn($"{unknown.Message} It uses steel instead.");
            return Material.Steel;
        }
    }

    private static Setting<double?> Number(string name, Dimension dimension, string help) =>
        Setting.Number(name, dimension, $"Simulator: {help}.", ValueRange.NotNegative);

    private static Setting<double[]?> PerChannel(string name, string help) =>
        new(name, "N:N", $"Simulator: {help}; one number, or one for each channel.", (text, option) =>
            [.. text.Split(':').Select(part => Quantities.Parse(part, Dimension.Force, option))]
        );

    /// <summary>One number serves every channel.</summary>
    private static double[]? ForEach(this CommandSettings settings, int channels, Setting<double[]?> setting) =>
        settings.Get(setting) switch
        {
            [var all] => [.. Enumerable.Repeat(all, channels)],
            { } each when each.Length != channels => throw new InputException(
                "bad-value",
                $"{setting.Mention} has {each.Length} numbers, but the simulator has {channels} channels in this "
                    + $"process. Give one number, or one for each."
            ),
            var each => each,
        };
}
