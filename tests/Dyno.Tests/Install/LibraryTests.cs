using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using System.Text.Json;

namespace Dyno.Tests.Install;

public sealed class LibraryTests
{
    [Fact]
    public async Task The_example_in_the_packed_readme_compiles_against_the_package_and_prints_what_it_promises()
    {
        using var folder = new TempFolder();
        var configuration = typeof(LibraryTests)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;
        await Dotnet(
            Checkout.Root,
            "pack",
            "src/Dyno.Analysis",
            "--no-build",
            "-c",
            configuration,
            "-o",
            folder["feed"]
        );
        using var package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(folder["feed"])));
        using var reader = new StreamReader(package.GetEntry("README.md")!.Open());
        var readme = await reader.ReadToEndAsync();
        string Block(string language) => readme.Split($"```{language}\n")[1].Split("```")[0];

        // Dependencies come from the build's own cache, and this package never enters it.
        using var assets = JsonDocument.Parse(
            await File.ReadAllTextAsync(Checkout.File("artifacts/obj/Dyno.Analysis/project.assets.json"))
        );
        var cache = assets.RootElement.GetProperty("packageFolders").EnumerateObject().Select(place => place.Name);
        folder.Write("Program.cs", Block("csharp"));
        folder.Write(
            "Example.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <NuGetAudit>false</NuGetAudit>
                <RestoreSources>feed</RestoreSources>
                <RestorePackagesPath>packages</RestorePackagesPath>
                <RestoreFallbackFolders>{string.Join(';', cache)}</RestoreFallbackFolders>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Dyno.Analysis" Version="*" /></ItemGroup>
            </Project>
            """
        );
        await Dotnet(folder.Path, "build", "-o", "out", "--disable-build-servers");

        // tan φ = r cos α / (1 − r sin α) with r = 0.5 / 1.125; τ = (Fc cos φ − Ft sin φ) sin φ / (t0 w); P = Fc v.
        Assert.Equal(Block("text"), (await Dotnet(folder.Path, "out/Example.dll")).ReplaceLineEndings("\n"));
    }

    private static async Task<string> Dotnet(string folder, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", args) { WorkingDirectory = folder, RedirectStandardOutput = true };
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }
}
