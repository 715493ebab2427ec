using System.Text.Json;
using Dyno.Analysis;

namespace Dyno.Tests.Api;

public class ProblemApiTests
{
    [Fact]
    public async Task A_refusal_keeps_its_sentence_and_gains_its_code_setting_values_and_page_wording()
    {
        await using var server = new Server();
        server.Import();

        var problem = await Refusal(server, "PATCH", "/api/cuts/1", """{ "rake": 95.5 }""");

        Assert.Equal("--rake is 95.5, but must be above -90 and below 90.", problem.Text("detail"));
        Assert.Equal("Rake angle α is 95.5, but must be above -90 and below 90.", problem.Text("page_message"));
        Assert.Equal("out-of-range", problem.Text("code"));
        Assert.Equal("rake", problem.Text("setting"));
        Assert.Equal(95.5, problem.Number("values.value"));
    }

    [Theory]
    [InlineData("PATCH", "/api/cuts/1", """{ "feed": "3 N" }""", "wrong-unit", "feed")]
    [InlineData("PATCH", "/api/cuts/1", """{ "rake": "1e999" }""", "out-of-range", "rake")]
    [InlineData("PATCH", "/api/cuts/1", """{ "chip": 1, "chip_ratio": 0.3 }""", "shear-angle-twice", "chip")]
    [InlineData("PATCH", "/api/cuts/1", """{ "shear_model": "wright" }""", "no-model-constant", "shear-model")]
    [InlineData("PATCH", "/api/cuts/1", """{ "uncertainty": "fc=x" }""", "not-a-number", "uncertainty")]
    [InlineData("PATCH", "/api/cuts/1", "{", "bad-json", null)]
    [InlineData("GET", "/api/nothing", null, "unknown-route", null)]
    [InlineData("GET", "/api/rig", null, "no-rig", null)]
    public async Task Each_refusal_has_a_code_and_names_no_option_or_command_to_the_page(
        string method,
        string path,
        string? body,
        string code,
        string? setting
    )
    {
        await using var server = new Server();
        server.Import();

        var problem = await Refusal(server, method, path, body);

        Assert.Equal(code, problem.Text("code"));
        Assert.Equal(setting, problem.Text("setting"));
        Assert.DoesNotMatch("--[a-z]|dyno [a-z]", problem.Text("page_message"));
    }

    [Fact]
    public async Task A_stored_flag_is_worded_again_for_the_page_and_only_over_http()
    {
        await using var server = new Server();
        var stored = server.Import(rig: Server.Rig with { Map = "fc=ft,ft=fc" });

        var cut = await server.Get("/api/cuts/1");

        var swapped = cut.At("problems").EnumerateArray().Single(each => each.Text("code") == "swapped-channels");
        Assert.EndsWith("check --map.", cut.Text("flag_notes.swapped-channels"), StringComparison.Ordinal);
        Assert.Equal(cut.Text("flag_notes.swapped-channels"), swapped.Text("message"));
        Assert.EndsWith("check the choice of columns.", swapped.Text("page_message"), StringComparison.Ordinal);
        Near.Equal(1000.0 / 400, swapped.Number("values.ratio"), 1e-2);
        Assert.Equal(
            stored.Results.Warnings,
            cut.At("problems").EnumerateArray().Skip(stored.Flags.Count).Select(each => each.Text("message")!)
        );
        Assert.NotEmpty(stored.Results.Warnings);
        Assert.False(JsonSerializer.SerializeToElement(stored, DynoJson.Options).TryGetProperty("problems", out _));
    }

    private static async Task<JsonElement> Refusal(Server server, string method, string path, string? body)
    {
        using var response = await server.Send(method, path, body);
        Assert.False(response.IsSuccessStatusCode);
        return JsonSerializer.Deserialize<JsonElement>(await response.Content.ReadAsStringAsync());
    }
}
