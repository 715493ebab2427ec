using System.Text.Json.Serialization;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Switching;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Dashboard.Api.Rig;

/// <summary>The start of a frame that held no sample, in two spellings that are safe to show.</summary>
internal sealed record RejectedBytes(int Bytes, string Text, string Hex)
{
    private const int MostShown = 256;

    public static RejectedBytes? Of(byte[] frame) =>
        frame.Length == 0
            ? null
            : new(
                frame.Length,
                string.Concat(frame.Take(MostShown).Select(Escaped)),
                string.Join(' ', frame.Take(MostShown).Select(value => Invariant($"{value:X2}")))
            );

    private static string Escaped(byte value) =>
        (char)value switch
        {
            '\\' => @"\\",
            '\t' => @"\t",
            '\r' => @"\r",
            '\n' => @"\n",
            >= ' ' and <= '~' and var plain => plain.ToString(),
            _ => Invariant($@"\x{value:X2}"),
        };
}

/// <summary>
/// The rig as it is set up, and what it sends. The port's settings are null while the simulator runs.
/// </summary>
internal sealed record RigView(
    string? Port,
    int? Baud,
    string? Protocol,
    string? Device,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems,
    string? Progress,
    string? Map,
    string? TimeUnit,
    IReadOnlyList<RigColumn> Columns,
    RejectedBytes? LastRejected,
    string File,
    bool Saved
)
{
    public CuttingProcess Process { get; init; }

    public string? PageDevice { get; init; }

    /// <summary>With escapes. While the simulator runs, what a port will be sent.</summary>
    public string? SendOnStart { get; init; }

    public string? SendOnStop { get; init; }

    /// <summary>Why the roles give no forces.</summary>
    public string? Problem => Cause?.Message;

    [JsonIgnore]
    public Problem? Cause { get; init; }

    public IReadOnlyList<string> Warnings => Problems.Messages();

    public static RigView Of(LiveRig live, RigSwitch rig, RawMeter meter)
    {
        var choice = live.Monitor.Mode == RigMode.Port ? rig.Choice : null;
        var setup = live.Monitor.Setup;
        var columns = setup is null ? [] : RigColumn.Of(setup, choice?.Rig ?? setup.Settings, meter.Means(setup));

        // What detection said about roles is out of date as soon as they are assigned.
        var warnings = (choice?.Detected?.Problems ?? []).Where(warning => !warning.Settings.Contains("map"));
        return new(
            choice?.Port.Name,
            choice?.Port.Baud,
            choice?.Port.Protocol,
            choice?.Detected?.Device,
            [.. warnings.Union(setup?.Forces?.Problems ?? []).Concat(UnusedCommands(choice?.Port))],
            rig.Progress,
            choice?.Rig.Map,
            choice?.Rig.TimeUnit,
            columns,
            RejectedBytes.Of(live.Monitor.LastRejected),
            rig.File.Path,
            choice is not null && ReferenceEquals(choice, rig.Saved)
        )
        {
            SendOnStart = rig.Choice.Port.Device.Start?.Text,
            SendOnStop = rig.Choice.Port.Device.Stop?.Text,
            Process = choice?.Rig.Process ?? live.Monitor.Process,
            PageDevice = choice?.Detected?.PageDevice,
            Cause = setup is null || choice is null ? null : RigColumn.Under(setup, choice.Rig).ForcesProblem,
        };
    }

    private static IEnumerable<Problem> UnusedCommands(PortSettings? port)
    {
        if (port is null || port.Protocol == Acquisition.Protocols.Protocol.Default)
            yield break;
        var because = Say.Text($"the device uses the protocol {port.Protocol}");
        if (port.Device.Start is not null)
            yield return Unused.Setting(DeviceCommand.StartSetting, because);
        if (port.Device.Stop is not null)
            yield return Unused.Setting(DeviceCommand.StopSetting, because);
    }
}
