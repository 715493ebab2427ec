using System.Net;
using System.Text.Json;
using Dyno.Acquisition.Live;

namespace Dyno.Tests.Api;

public class GuardTests
{
    private const string Token = "a-token-for-tests";

    [Fact]
    public async Task A_foreign_host_is_refused_and_localhost_gets_a_strict_policy()
    {
        await using var server = new Server();
        await Server.Refused(server.Send("GET", "/api/cuts", null, ("Host", "other.example")), 403, "Host");
        await Server.Refused(server.Send("GET", "/api/cuts", null, ("Host", "localhost.example")), 403, "Host");
        using var own = (
            await server.Send("GET", "/api/cuts", null, ("Host", "localhost:7420"))
        ).EnsureSuccessStatusCode();
        var policy = own.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task Another_site_changes_nothing_while_the_page_does(string header, string value)
    {
        await using var server = new Server(RigMode.Port);
        await Server.Refused(
            server.Send("PATCH", "/api/live/details", """{ "rake": 3 }""", (header, value)),
            403,
            "Other web sites"
        );
        Assert.Equal(10, server.Live.Commands.Next.Details.Conditions.RakeDeg);
        var origin = server.Http.BaseAddress!.GetLeftPart(UriPartial.Authority);
        await server.Send(
            "PATCH",
            "/api/live/details",
            """{ "rake": 3 }""",
            ("Origin", origin),
            ("Sec-Fetch-Site", "same-origin")
        );
        Assert.Equal(3, (await server.Get("/api/status")).Number("details.conditions.rake_deg"));
    }

    [Fact]
    public async Task With_a_token_every_route_but_healthz_needs_it_as_a_header_or_a_cookie()
    {
        await using var server = new Server(token: Token);
        Assert.Equal("ok", await server.Http.GetStringAsync("/healthz"));
        foreach (var path in new[] { "/", "/api/status", "/api/live", "/openapi/v1.json", "/api/status?token=wrong" })
            await Server.Refused(server.Send("GET", path), 401, "token");
        await Server.Refused(
            server.Send("GET", "/api/status", null, ("Authorization", $"Bearer {Token}x")),
            401,
            "token"
        );
        (await server.Send("GET", "/api/status", null, ("Authorization", $"Bearer {Token}"))).EnsureSuccessStatusCode();

        using var signIn = await server.Send("GET", $"/api/cuts?limit=1&token={Token}");
        Assert.Equal(
            (HttpStatusCode.Redirect, "/api/cuts?limit=1"),
            (signIn.StatusCode, signIn.Headers.Location?.OriginalString)
        );
        var cookie = signIn.Headers.GetValues("Set-Cookie").Single();
        Assert.Contains("samesite=lax; httponly", cookie, StringComparison.Ordinal);
        Assert.DoesNotContain(Token, cookie, StringComparison.Ordinal);
        Assert.Empty((await server.Get("/api/cuts")).Ids());
    }

    [Fact]
    public async Task Every_bad_request_gets_a_problem_document_and_changes_nothing()
    {
        await using var server = new Server();
        server.Import();
        (string Path, int Status, string Words)[] reads =
        [
            ("nothing", 404, "/openapi"),
            ("cuts/2", 404, "no cut 2"),
            ("cuts/x", 404, "nothing"),
            ("cuts/2/history", 404, "no cut"),
            ("cuts/99999999999999999999", 404, "nothing"),
            ("cuts?limit=many", 400, "whole number"),
            ("cuts?offset=-1", 400, "negative"),
            ("cuts?sort=id;DROP", 400, "sort"),
            ("cuts?order=up", 400, "asc, desc"),
            ("cuts?seires=a", 400, "seires"),
            ("cuts?ids=1,x", 400, "ids"),
            ("cuts?flagged=2", 400, "true or false"),
            ("cuts?q=a%00b", 400, "control"),
            ("recordings/9", 404, "no recording"),
            ("recordings/1/plot?pixels=1000000", 400, "16384"),
            ("recordings/1/plot?pixels=0&raw=true", 400, "pixels"),
            ("recordings/1/plot?from=NaN", 400, "not a number"),
            ("recordings/1/plot?from=5&to=4", 400, "span"),
            ("recordings/1/plot?from=4,500", 400, "comma"),
            ("recordings/1/plot?keys=fc", 400, "cutting_force_n"),
            ("export", 400, "what to export"),
            ("export?cut=1&recording=1", 400, "what to export"),
            ("export?cut=7", 404, "no cut"),
            ("export?cut=1&format=doc", 400, "csv"),
        ];
        foreach (var (path, status, words) in reads)
            await Server.Refused(server.Send("GET", "/api/" + path), status, words);

        (string Body, string Words)[] edits =
        [
            ("{", "not valid JSON"),
            ("", "object"),
            ("null", "object"),
            ("[1]", "object"),
            ("""{"chips":1}""", "chips"),
            ("""{"chip":[1]}""", "number, text or null"),
            ("""{"chip":"5N"}""", "a force"),
            ("""{"chip":1e999}""", "too large"),
            ("""{"chip":1,"chip":2}""", "twice"),
            ("""{"notes":"\ud800"}""", "Unicode"),
            ("""{"\ud800":1}""", "JSON"),
            ("""{"window":3}""", "window"),
            ("""{"window":{"from_s":5,"to_s":4}}""", "window"),
            ("""{"window":{"from_s":0,"to_s":1}}""", "samples of the cut"),
            ("""{"window":"\ud800"}""", "Unicode"),
        ];
        foreach (var (body, words) in edits)
            await Server.Refused(server.Send("PATCH", "/api/cuts/1", body), 400, words);

        using var odd = new StringContent("{}") { Headers = { ContentType = new("application/json", "klingon") } };
        await Server.Refused(server.Http.PatchAsync("/api/cuts/1", odd), 415, "JSON");
        await Server.Refused(server.Http.PatchAsync("/api/cuts/1", new StringContent("{}")), 415, "JSON");
        await Server.Refused(
            server.Send("PATCH", "/api/cuts/1", new string(' ', 300_000), ("Expect", "100-continue")),
            413,
            "too large"
        );
        await Server.Refused(server.Send("DELETE", "/api/cuts/1"), 405, "GET, PATCH");
        await Server.Refused(server.Send("POST", "/api/live/zero"), 409, "dyno run");
        Assert.Equal(1, (await server.Get("/api/cuts/1")).Number("revision"));
    }

    [Fact]
    public async Task OpenApi_gives_every_route_a_summary_and_the_fields_give_the_exact_pound_force()
    {
        await using var server = new Server();
        var paths = (await server.Get("/openapi/v1.json"))
            .At("paths")
            .EnumerateObject()
            .ToDictionary(path => path.Name, path => path.Value);
        Assert.Superset(
            new HashSet<string> { "/healthz", "/api/status", "/api/cuts", "/api/live", "/api/export" },
            paths.Keys.ToHashSet()
        );
        Assert.All(paths.Values.SelectMany(path => path.EnumerateObject()), operation =>
            Assert.NotEmpty(operation.Value.Text("summary")!)
        );
        Assert.Contains(paths["/api/cuts"].At("get.parameters").EnumerateArray(), parameter =>
            parameter.Text("name") == "sort"
        );

        var fields = await server.Get("/api/fields");
        Near.Equal(4.4482216152605, fields.Number("dimensions.force.imperial.size"));
        Assert.All<JsonElement>(
            [.. fields.At("results").EnumerateArray(), .. fields.At("conditions").EnumerateArray()],
            field => Assert.True(fields.At("dimensions").TryGetProperty(field.Text("dimension")!, out _))
        );
    }
}
