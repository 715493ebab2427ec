namespace Dyno.Tests.Support;

internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A real file from another lab. Their licences keep them out of the project, so the test skips without their
    /// folder. With the folder, or with LAB_RECORDINGS set, a missing file fails the test.
    /// </summary>
    public static string LabRecording(string relativePath) =>
        LabRecording(relativePath, Environment.GetEnvironmentVariable("LAB_RECORDINGS"), Root);

    public static string LabRecording(string relativePath, string? namedFolder, string root)
    {
        var isNamed = !string.IsNullOrEmpty(namedFolder);
        var folder = Path.GetFullPath(isNamed ? namedFolder! : Path.Combine("..", "shared", "recordings"), root);
        Skip.IfNot(
            isNamed || Directory.Exists(folder),
            $"There is no folder {folder}; LAB_RECORDINGS names the folder of real recordings."
        );
        var path = Path.GetFullPath(relativePath, folder);
        Assert.True(System.IO.File.Exists(path), $"The real recording {path} is missing.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Dyno.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
