namespace Dyno.Tests.Api;

public sealed class SchemaTests
{
    [Fact]
    public async Task OpenApi_promises_the_sentences_beside_problems_and_describes_the_types_of_application()
    {
        await using var server = new Server();

        var preview = (await server.Get("/openapi/v1.json")).At("components.schemas.Preview");

        Assert.Contains("warnings", preview.At("required").EnumerateArray().Select(key => key.GetString()));
        Assert.Equal("array", preview.At("properties.warnings.type").GetString());
        Assert.NotEmpty(preview.At("description").GetString()!);
    }
}
