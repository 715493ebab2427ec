using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Problems;

/// <summary>What a page calls each setting.</summary>
internal static class SettingLabels
{
    private static readonly Dictionary<string, string> Others = new()
    {
        ["fc"] = "The cutting force",
        ["ft"] = "The thrust force",
        ["ff"] = "The feed force",
        ["fp"] = "The passive force",
        ["fl"] = "The lateral force",
        ["ffn"] = "The feed-normal force",
        ["shear-model"] = "Shear model",
        ["tool"] = "A tool name",
        ["flank-wear"] = "Flank wear",
        ["feeds"] = "Feeds",
        ["speeds"] = "Speeds",
        ["depths"] = "Depths",
        ["tooth-feeds"] = "Feeds per tooth",
        ["radial-widths"] = "Radial widths",
        ["helix"] = "The helix angle",
        ["map"] = "The choice of columns",
        ["rate"] = "The sample rate",
        ["baud"] = "The baud rate",
        ["send-on-start"] = "The start text",
        ["send-on-stop"] = "The stop text",
        ["lowpass"] = "The low-pass filter",
        ["window"] = "The steady window",
        ["zero-span"] = "The stretch of air",
        ["at"] = "The time",
        ["data"] = "The data folder",
        ["urls"] = "The server's address",
        ["influx"] = "The InfluxDB address",
        ["influx-org"] = "The InfluxDB organisation",
        ["influx-bucket"] = "The InfluxDB bucket",
        ["influx-token"] = "The InfluxDB token",
    };

    public static string Of(string name, bool startsSentence)
    {
        var label = ConditionField.All.FirstOrDefault(field => field.Name == name)?.Label
            ?? Others.GetValueOrDefault(name)
            ?? "The " + name.Replace("modbus", "Modbus", StringComparison.Ordinal).Replace('-', ' ');
        return startsSentence ? label : char.ToLowerInvariant(label[0]) + label[1..];
    }
}
