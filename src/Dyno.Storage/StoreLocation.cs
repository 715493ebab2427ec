using Dyno.Analysis.Problems;

namespace Dyno.Storage;

/// <summary>Knows the places where a store is not safe.</summary>
internal static class StoreLocation
{
    private static readonly string[] SyncedFolders =
    [
        "OneDrive",
        "Dropbox",
        "Google Drive",
        "My Drive",
        "iCloudDrive",
        "Nextcloud",
        "ownCloud",
    ];

    private static readonly string[] OneDriveVariables = ["OneDrive", "OneDriveCommercial", "OneDriveConsumer"];

    /// <param name="folder">The store's whole path.</param>
    /// <param name="variables">The environment, in which OneDrive names its folders.</param>
    public static Problem? Warning(string folder, IReadOnlyDictionary<string, string> variables)
    {
        Wording remedy =
            $"Choose a local folder with {Say.Setting("data")}, and copy the store there afterwards with dyno backup.";
        if (IsOnNetwork(folder))
        {
            return new Problem(
                "store-on-network",
                $"The store in {folder} is on a network drive, where it can be damaged. {remedy}"
            );
        }

        return SyncedBy(folder, variables) is { } program
            ? new Problem(
                "store-synchronised",
                $"The store in {folder} is in a folder of {program}, which copies its files one by one and can damage "
                    + $"it. {remedy}"
            )
            : null;
    }

    private static bool IsOnNetwork(string folder)
    {
        if (folder.StartsWith(@"\\?\UNC\", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (folder is ['\\', '\\', var first, ..])
        {
            return first is not ('?' or '.');
        }

        try
        {
            return new DriveInfo(folder).DriveType == DriveType.Network;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string? SyncedBy(string folder, IReadOnlyDictionary<string, string> variables)
    {
        var parts = Parts(folder);
        var roots = OneDriveVariables.Select(name => Parts(variables.GetValueOrDefault(name, "")));
        if (roots.Any(root => root.Length > 0 && parts.AsSpan().StartsWith(root, StringComparer.OrdinalIgnoreCase)))
        {
            return "OneDrive";
        }

        // An organisation's folder is named as in "OneDrive - Name" or "Dropbox (Name)".
        var names = parts.Select(part => part.Split([" - ", " ("], StringSplitOptions.None)[0]);
        return SyncedFolders.FirstOrDefault(program => names.Contains(program, StringComparer.OrdinalIgnoreCase));
    }

    private static string[] Parts(string path) => path.Split(['\\', '/'], StringSplitOptions.RemoveEmptyEntries);
}
