using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Recordings;
using Dyno.Files.Units;

namespace Dyno.Dashboard.Api.Corrections;

/// <summary>Reads the changes to a recording from a request's body.</summary>
internal static class RecordingEditJson
{
    public static RecordingEdit Read(IReadOnlyDictionary<string, JsonElement> changes, RecordingSetup setup)
    {
        var edit = new RecordingEdit(setup.Settings);
        foreach (var (key, value) in changes.Where(change => change.Key != "gains"))
        {
            var isAutomatic = CutEditJson.IsAutomatic(key, value);
            edit = key switch
            {
                "rate_hz" or "time_unit" when isAutomatic => edit with { RecordedAxis = true },
                "rate_hz" => edit with { RateHz = Number("rate", value, Dimension.Frequency) },
                "time_unit" => edit with { TimeUnit = Changes.Text(key, value) },
                "process" => edit with
                {
                    Details = new Dictionary<string, string?> { [key] = Changes.Text(key, value) },
                },
                "preview" => edit with { Preview = Words.YesOrNo(Changes.Text(key, value) ?? "false", key) },
                "force" => edit with { Force = Words.YesOrNo(Changes.Text(key, value) ?? "false", key) },
                _ => edit with { Settings = With(edit.Settings, key, value) },
            };
        }

        ChannelMap.Check(edit.Settings.Map ?? "");
        return changes.TryGetValue("gains", out var gains) ? edit.WithGains(Gains(gains), setup.Columns) : edit;
    }

    private static RigSettings With(RigSettings settings, string key, JsonElement value) =>
        key switch
        {
            "map" => settings with { Map = CutEditJson.IsAutomatic(key, value) ? null : Changes.Text(key, value) },
            "zero" => settings with { Zero = Choice<ZeroMode>(key, Changes.Text(key, value)) },
            "detect" when CutEditJson.IsAutomatic(key, value) => settings with { Detect = DetectMode.Auto },
            "detect" => settings with { Detect = Choice<DetectMode>(key, Changes.Text(key, value)) },
            "threshold" => settings with { ThresholdN = Number(key, value, Dimension.Force) },
            "lowpass" => settings with { LowpassHz = Number(key, value, Dimension.Frequency) },
            "window" => settings with { Window = CutEditJson.SpanOrAutomatic(key, value) },
            _ => throw new InputException(
                "unknown-key",
                $"A recording has no setting '{key}'. It takes process, rate_hz, time_unit, map, gains, zero, "
                    + $"threshold, lowpass, detect, window, preview and force."
            ),
        };

    private static T Choice<T>(string key, string? text)
        where T : struct, Enum => text is null ? default : Words.Choose<T>(text, Say.Setting(key));

    private static double? Number(string setting, JsonElement value, Dimension dimension) =>
        CutEditJson.IsAutomatic(setting, value)
            ? null
            : ValueRange.Positive.Require(
                Quantities.Parse(Changes.Text(setting, value)!, dimension, Say.Setting(setting)),
                Say.Setting(setting)
            );

    private static Dictionary<string, double>? Gains(JsonElement given)
    {
        if (CutEditJson.IsAutomatic("gains", given))
            return null;
        if (given.ValueKind != JsonValueKind.Object)
            throw new InputException("bad-value", $$"""gains must be "none", or like { "Fz": 2.5 }.""");
        var gains = new Dictionary<string, double>();
        foreach (var gain in given.EnumerateObject())
        {
            gains[gain.Name] = Quantities.Parse(
                Changes.Text("gains", gain.Value) ?? "1",
                Dimension.Ratio,
                Say.Setting("gains")
            );
        }
        return gains;
    }
}
