using System.Text.Json;
using System.Text.Json.Nodes;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Switching;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Files.Rigs;

namespace Dyno.Application.Rigs;

internal static class RigSaving
{
    /// <summary>Writes the port, process and roles, and a calibration made in this run, to the rig file.</summary>
    public static void Save(this RigSwitch rig, LiveRig live)
    {
        lock (rig.File)
        {
            var choice = rig.Choice;
            var changes = rig.File.Typed.ToDictionary(typed => typed.Key, JsonNode? (typed) => typed.Value);
            changes["port"] = choice.Port.Name;
            changes["baud"] = choice.Port.Baud;
            changes["protocol"] = choice.Port.Protocol;
            foreach (var option in Protocol.Named(choice.Port.Protocol).Options)
            {
                if (choice.Port.Device.Values.TryGetValue(option.Name, out var value))
                    changes[option.Name] = value;
            }

            changes[DeviceCommand.StartSetting] = choice.Port.Device.Start?.Text;
            changes[DeviceCommand.StopSetting] = choice.Port.Device.Stop?.Text;
            changes["process"] = choice.Rig.Details.Conditions.Process?.Spelling();
            changes["map"] = choice.Rig.Map;
            changes["time-unit"] = choice.Rig.TimeUnit;
            if (rig.HasNewCalibration)
                changes["calibration"] = JsonSerializer.SerializeToNode(choice.Rig.Calibration, DynoJson.Options);
            RigFile.Save(rig.File.Path, changes);
            rig.Saved = choice;
        }

        live.Feed.Tell($"The rig is saved in {rig.File.Path}.");
    }
}
