using System.Reflection;
using System.Xml.Linq;
using Dyno.Storage.Cuts;
using Dyno.Storage.Levels;
using Dyno.Storage.Recordings;
using NetArchTest.Rules;

namespace Dyno.Tests.Architecture;

/// <summary>Holds the table of projects in docs/architecture.md.</summary>
public sealed class LayerTests
{
    /// <summary>The projects that each may reference.</summary>
    private static readonly Dictionary<string, string[]> MayReference = new()
    {
        ["Analysis"] = [],
        ["Files"] = ["Analysis"],
        ["Storage"] = ["Analysis"],
        ["Acquisition"] = ["Analysis", "Files", "Storage"],
        ["Simulator"] = ["Analysis"],
        ["Application"] = ["Analysis", "Files", "Storage", "Acquisition"],
        ["Dashboard"] = ["Application"],
        ["Cli"] = ["Analysis", "Files", "Storage", "Acquisition", "Simulator", "Application", "Dashboard"],
    };

    public static TheoryData<string> Projects => [.. MayReference.Keys];

    public static TheoryData<string> ProjectsButStorage => [.. MayReference.Keys.Except(["Storage"])];

    [Fact]
    public void Every_project_has_its_place_in_the_table()
    {
        var files = Directory
            .GetDirectories(Checkout.File("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"));

        Assert.Equal(MayReference.Keys.Order(), files.Select(ShortName).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_references_only_what_the_table_allows(string project)
    {
        var referenced = XDocument
            .Load(Checkout.File($"src/Dyno.{project}/Dyno.{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => ShortName(reference.Attribute("Include")!.Value));

        Assert.Empty(referenced.Except(MayReference[project]));
    }

    [Theory]
    [MemberData(nameof(ProjectsButStorage))]
    public void Only_storage_uses_sql(string project) =>
        AssertNoUse(project, "Microsoft.Data.Sqlite", "SQLitePCL", "System.Data.Common", "Dyno.Storage.Sqlite");

    [Fact]
    public void Analysis_does_no_input_or_output() =>
        AssertNoUse("Analysis", "System.IO", "System.Net", "System.Console", "System.Diagnostics.Process");

    [Fact]
    public void Application_knows_neither_http_nor_the_terminal() =>
        AssertNoUse("Application", "Microsoft.AspNetCore", "System.CommandLine", "System.Console", "Spectre");

    [Fact]
    public void The_dashboard_leaves_the_tables_of_the_store_to_application()
    {
        Type[] tables =
        [
            typeof(CutTable),
            typeof(ZeroTable),
            typeof(LevelTable),
            typeof(RecordingTable),
            typeof(StoredRecording),
            typeof(AnalysedRecording),
        ];

        AssertNoUse("Dashboard", [.. tables.Select(table => table.FullName!)]);
    }

    private static string ShortName(string projectFile) => Path.GetFileNameWithoutExtension(projectFile).Split('.')[^1];

    private static void AssertNoUse(string project, params string[] namespacesOrTypes)
    {
        var types = Types.InAssembly(Assembly.Load(project == "Cli" ? "dyno" : $"Dyno.{project}"));
        Assert.NotEmpty(types.GetTypes());

        var result = types.ShouldNot().HaveDependencyOnAny(namespacesOrTypes).GetResult();

        Assert.Empty(result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}"));
    }
}
