using System.Text.Json;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;
using Dyno.Files.Units;

namespace Dyno.Dashboard.Api.Import;

/// <summary>
/// What the user says about an uploaded file. Each means what the option of <c>dyno import</c> means.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ImportOptions
{
    private static readonly ValueRange Rates = new(
        0.001,
        RateFinder.MaxRateHz,
        Invariant($"from 0.001 to {RateFinder.MaxRateHz:0} Hz")
    );
    private static readonly ValueRange Factors = new(1e-12, 1e12, "from 1e-12 to 1e12");
    private static readonly string[] TimeUnits = ColumnUnits.TimeUnits;

    public string? Process { get; init; }

    public string? Map { get; init; }

    /// <summary>Factors by the name or number of a column.</summary>
    public Dictionary<string, double>? Gains { get; init; }

    public double? RateHz { get; init; }

    public string? TimeUnit { get; init; }

    /// <summary>Codes for no reading, between semicolons.</summary>
    public string? Missing { get; init; }

    public string? Decimal { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    public string? Line { get; init; }

    public string? Zero { get; init; }

    public double? LowpassHz { get; init; }

    public Dictionary<string, JsonElement>? Details { get; init; }

    public ReadOptions Reading() =>
        new()
        {
            DecimalMark = ExportRoutes.DecimalMark(Given(Decimal)),
            Encoding = Given(Encoding),
            Sheet = Given(Sheet),
            Missing = MissingCodes() ?? [],
            Line = Given(Line),
        };

    /// <summary>What suits the next file too. The conditions do not: they belong to this file's cuts.</summary>
    public JsonElement Choices() => JsonSerializer.SerializeToElement(this with { Details = null }, DynoJson.Stored);

    public RigSettings Settings()
    {
        ChannelMap.Check(Map ?? "");
        CuttingProcess? process = Given(Process) is { } name ? Words.Choose<CuttingProcess>(name, "process") : null;
        return new()
        {
            Map = Given(Map),
            Gains = Gains?.ToDictionary(gain => gain.Key, gain => Factors.Require(gain.Value, "gains")),
            RateHz = RateHz is { } rate ? Rates.Require(rate, "rate_hz") : null,
            TimeUnit = Given(TimeUnit) is { } unit ? TimeUnits[Words.Choose(unit, "time_unit", TimeUnits)] : null,
            Missing = MissingCodes(),
            Zero = Words.Choose<ZeroMode>(Given(Zero) ?? "auto", "zero"),
            LowpassHz = LowpassHz is { } cutoff ? ValueRange.Positive.Require(cutoff, "lowpass_hz") : null,
            Details = new CutDetails { Conditions = new() { Process = process } }.With(Details ?? []),
        };
    }

    private string[]? MissingCodes() =>
        Given(Missing)?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
