namespace Dyno.Tests.Support;

internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A real file from another lab. Their licences keep them out of the project, so the test skips without it.
    /// </summary>
    public static string LabRecording(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("LAB_RECORDINGS")
            ?? Path.Combine(Root, "..", "shared", "recordings");
        var path = Path.GetFullPath(Path.Combine(folder, relativePath));
        Skip.IfNot(
            System.IO.File.Exists(path),
            $"{relativePath} is absent; LAB_RECORDINGS names the folder of real recordings."
        );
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
