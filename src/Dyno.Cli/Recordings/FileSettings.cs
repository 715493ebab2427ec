using Dyno.Cli.Settings;

namespace Dyno.Cli.Recordings;

internal static class FileSettings
{
    /// <summary>All that decides how a file's columns become cuts.</summary>
    public static IReadOnlyList<Setting> All { get; } =
    [.. Groups.Channels, .. Groups.File, .. Groups.Signal, Common.RigName, .. Groups.Details];
}
