using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Cli.Native;
using Dyno.Storage;
using Dyno.Tests.Storage;
using Microsoft.Data.Sqlite;

namespace Dyno.Tests.Install;

/// <summary>Reflection, which the full program uses, is the judge of the generated code.</summary>
public sealed class NativeJsonTests
{
    private static readonly JsonSerializerOptions Generated = new(DynoJson.Options)
    {
        TypeInfoResolver = NativeJson.Types,
    };

    [Fact]
    public void A_property_that_the_json_does_not_name_keeps_its_initial_value()
    {
        var types = typeof(NativeJson)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => property.GetValue(NativeJson.Default))
            .OfType<JsonTypeInfo>()
            .Where(type => type.Kind == JsonTypeInfoKind.Object && type.ConstructorAttributeProvider is not null)
            .ToList();

        Assert.Contains(types, type => type.Type == typeof(Cut));
        foreach (var type in types)
        {
            var json = OnlyRequired(type);
            var expected = JsonSerializer.Deserialize(json, type.Type, DynoJson.Options)!;
            var actual = JsonSerializer.Deserialize(json, type.Type, Generated)!;
            foreach (var property in type.Properties.Where(property => property is { Get: not null, Set: not null }))
            {
                Assert.Equal(
                    $"{type.Type.Name}.{property.Name}: {Written(property.Get!(expected))}",
                    $"{type.Type.Name}.{property.Name}: {Written(property.Get(actual))}"
                );
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_cuts_of_a_released_store_are_read_and_written_alike(int version)
    {
        using var folder = FrozenStore.Unpacked(version);
        using var connection = new SqliteConnection($"Data Source={folder[Store.FileName]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand("SELECT cut FROM cuts", connection);
        using var rows = command.ExecuteReader();

        Assert.True(rows.HasRows);
        while (rows.Read())
        {
            var expected = JsonSerializer.Deserialize<Cut>(rows.GetString(0), DynoJson.Options);
            var actual = JsonSerializer.Deserialize<Cut>(rows.GetString(0), Generated);
            Assert.Equal(Written(expected), JsonSerializer.Serialize(actual, Generated));
        }
    }

    private static string Written(object? value) => JsonSerializer.Serialize(value, DynoJson.Options);

    private static JsonObject OnlyRequired(JsonTypeInfo type)
    {
        var json = new JsonObject();
        foreach (var property in Generated.GetTypeInfo(type.Type).Properties.Where(each => each.IsRequired))
        {
            var value = property.PropertyType.IsValueType ? Activator.CreateInstance(property.PropertyType) : null;
            json[property.Name] = JsonNode.Parse(Written(value));
        }

        return json;
    }
}
