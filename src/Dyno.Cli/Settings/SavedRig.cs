using System.CommandLine;

namespace Dyno.Cli.Settings;

/// <summary>The rig file in the store's folder, which the Rig page writes when there is no <c>--config</c>.</summary>
internal static class SavedRig
{
    public static string In(string storeFolder) => Path.Combine(storeFolder, "rig.jsonc");

    /// <summary>A double click can name no file, so one may lie beside the program.</summary>
    public static string? BesideProgram() =>
        In(AppContext.BaseDirectory) is var path && File.Exists(path) ? path : null;

    /// <summary>Only the commands that read the rig take it: its map and calibration would not suit a file.</summary>
    public static string? For(Command command, params Layer[] layers)
    {
        if (command.Name is not ("run" or "calibrate"))
            return null;
        var folder = layers
            .Select(layer => layer.GetValueOrDefault(Common.Data.Name))
            .LastOrDefault(given => given is not null);
        return In(Common.Data.Parse(folder?.Text)) is var path && File.Exists(path) ? path : null;
    }
}
