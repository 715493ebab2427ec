using Dyno.Analysis.Mechanics;
using Dyno.Cli.Settings;
using Dyno.Files.Units;
using Dyno.Storage.Influx;

namespace Dyno.Cli.Maintenance;

internal static class InfluxSettings
{
    private static readonly Setting<string?> Url = Address(
        "influx",
        "Forward results to this InfluxDB, such as http://127.0.0.1:8086."
    );

    /// <summary>A settings file cannot give <c>influx</c> both an address and nested keys.</summary>
    private static readonly Setting<string?> NestedUrl = Address("influx-url", help: "");

    private static readonly Setting<string?> Bucket = Name("influx-bucket", "The bucket or database. Default: dyno.");
    private static readonly Setting<string?> Org = Name("influx-org", "The organisation, for InfluxDB 2.x.");
    private static readonly Setting<string?> Token = Setting.Text(
        "influx-token",
        "TOKEN",
        "The token, or user:password. Better given as DYNO_INFLUX__TOKEN, which other users cannot see."
    );

    private static readonly Setting<double?> Rate = new(
        "influx-rate",
        "HZ|full",
        "Points per second during cuts, or every sample. Default: 100.",
        (text, option) =>
            Words.Dashed(text) == "full"
                ? InfluxTarget.FullRate
                : new ValueRange(0.01, 100_000, "from 0.01 to 100000 Hz, or full").Require(
                    Quantities.Parse(text, Dimension.Frequency, option),
                    option
                )
    );

    /// <summary>Those that say which destination is meant.</summary>
    public static IReadOnlyList<Setting> Destination { get; } = [Url, NestedUrl, Bucket];

    public static IReadOnlyList<Setting> All { get; } = [.. Destination, Org, Rate, Token];

    /// <summary>Null when nothing is to be forwarded.</summary>
    public static InfluxTarget? Influx(this CommandSettings settings) =>
        settings.OneOf("the server", Url, NestedUrl) is Setting<string?> given && settings.Get(given) is { } url
            ? new InfluxTarget(url, settings.Get(Token))
            {
                Bucket = settings.Get(Bucket) ?? InfluxTarget.DefaultBucket,
                Org = settings.Get(Org),
                RateHz = settings.Get(Rate) ?? InfluxTarget.DefaultRateHz,
            }
            : null;

    private static Setting<string?> Address(string name, string help) =>
        new(name, "URL", help, (text, _) => DetailsEdit.Clears(text) ? null : text);

    private static Setting<string?> Name(string name, string help) =>
        new(name, "NAME", help, (text, option) => Words.Text(text, option, DetailsEdit.MaxLabelLength));
}
