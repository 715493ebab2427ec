using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Dyno.Tests.Influx;

/// <summary>
/// Versions 2 and 3, and the replies that a sound server does not give, as their documentation describes them.
/// </summary>
public sealed class ReplyTests : IDisposable
{
    private const string Token = "s3cret-t0ken==";
    private readonly Lab lab = new();
    private readonly WebApplication server;
    private readonly ConcurrentQueue<int> replies = new();
    private readonly ConcurrentQueue<(string Request, string Body)> accepted = new();
    private string version = "v2.7.1";

    public ReplyTests()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        server = builder.Build();
        server.Run(AnswerAsync);
        server.StartAsync().GetAwaiter().GetResult();
        lab.Import(Lab.OneCut.Csv());
    }

    private List<string> Lines =>
        [.. accepted.SelectMany(each => each.Body.Split('\n', StringSplitOptions.RemoveEmptyEntries))];

    public void Dispose()
    {
        ((IDisposable)server).Dispose();
        lab.Dispose();
    }

    [Theory]
    [InlineData(400, 1)]
    [InlineData(422, 1)]
    [InlineData(401, 1)]
    [InlineData(404, 1)]
    [InlineData(200, 1)]
    [InlineData(413, 0)]
    [InlineData(429, 0)]
    [InlineData(500, 0)]
    [InlineData(503, 0)]
    public void No_reply_loses_or_doubles_a_sample_or_shows_the_token(int status, int exit)
    {
        replies.Enqueue(204);
        replies.Enqueue(status);

        var first = Sync("--json");

        Assert.Equal(exit, first.Status);
        Assert.Equal(exit == 1, first.Output.Contains($"{status} no, Token ***", StringComparison.Ordinal));
        Assert.Equal(exit == 0 || status is 400 or 422, Lines.Count > 8000);
        Assert.DoesNotContain(Token, first.Output + first.Error, StringComparison.Ordinal);
        Sync().Succeeded();
        Assert.Equal((12_001, 12_001), (Lines.Count, Lines.Distinct().Count()));
        Assert.All(accepted, each =>
            Assert.Equal($"/api/v2/write?org=lab&bucket=dyno&precision=ns Token {Token}", each.Request)
        );
    }

    [Theory]
    [InlineData("v2.7.1", """^{"start":"[^"]+","stop":"[^"]+","predicate":"part=\\(u0022|")PART\\(u0022|")"}$""")]
    [InlineData("3.4.0", """^superseded part="PART" \d{19}$""")]
    public void An_old_revision_is_deleted_or_declared_superseded_and_never_overwritten(
        string serverVersion,
        string removal
    )
    {
        version = serverVersion;
        Sync().Succeeded();
        var part = Regex.Match(Lines[0], @"part=(\w+)").Groups[1].Value;
        accepted.Clear();

        lab.Call("cuts", "edit", "1", "--rake", "5").Succeeded();
        Sync().Succeeded();

        Assert.Matches(removal.Replace("PART", part, StringComparison.Ordinal), Lines[0]);
        Assert.InRange(Lines.Count, 3900, 4050);
        Assert.DoesNotContain(Lines.Skip(1), line => line.Contains(part, StringComparison.Ordinal));
    }

    [Fact]
    public void A_damaged_chunk_is_set_aside_and_the_rest_is_sent()
    {
        lab.Change(sql => sql.Execute("UPDATE chunks SET checksum = 1 WHERE first_sample = 0"));

        var outcome = Sync();

        Assert.Equal(1, outcome.Status);
        Assert.Contains("checksum", outcome.Error, StringComparison.Ordinal);
        Assert.InRange(Lines.Count, 12_000 - 8192, 11_999);
        Sync("--discard-refused").Succeeded();
    }

    [Fact]
    public async Task The_status_shows_the_backlog_and_the_last_error_without_the_token()
    {
        replies.Enqueue(401);
        using var dyno = lab.Run("--influx", server.Urls.First(), "--influx-org", "lab", "--influx-token", Token);
        dyno.WaitFor("denies access");
        using var http = new HttpClient();
        var status = await http.GetStringAsync(
            Regex.Match(dyno.Output, @"Dashboard: (\S+)").Groups[1].Value.TrimEnd('/') + "/api/status"
        );

        Assert.Matches("\"backlog\":{\"samples\":1\\d{4},.*\"last_error\":\"[^\"]*401", status);
        Assert.Matches("\"free_bytes\":[1-9]", status);
        Assert.DoesNotContain("s3cret", status + dyno.Output + dyno.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_client_library_is_not_loaded_without_a_server()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Reads /proc.");
        using var dyno = lab.Run();
        dyno.WaitFor("idle:");
        Assert.DoesNotContain(
            "InfluxDB.Client",
            File.ReadAllText(Invariant($"/proc/{dyno.Id}/maps")),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("lab:s3cret@127.0.0.1:1")]
    [InlineData("http://127.0.0.1:1/?p=s3cret")]
    public void A_wrong_address_is_refused_without_being_repeated(string url)
    {
        var outcome = lab.Sync(url);
        outcome.Refused("--influx");
        Assert.DoesNotContain("s3cret", outcome.Error, StringComparison.Ordinal);
    }

    private Outcome Sync(params string[] options) =>
        DynoProcess.Call(
            new Dictionary<string, string> { ["DYNO_INFLUX__TOKEN"] = Token },
            [
                "sync",
                "--data",
                lab.Data,
                "--influx",
                server.Urls.First(),
                "--influx-org",
                "lab",
                "--influx-rate",
                "full",
                .. options,
            ]
        );

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var response = context.Response;
        using var reader = new StreamReader(request.Body);
        var body = await reader.ReadToEndAsync();
        response.Headers["X-Influxdb-Version"] = version;
        response.Headers.RetryAfter = Invariant($"{DateTimeOffset.UtcNow.AddSeconds(1):R}");
        response.StatusCode = request.Method == "POST" && replies.TryDequeue(out var status) ? status : 204;
        if (response.StatusCode != 204)
            await response.WriteAsync($$"""{"message":"no, {{request.Headers.Authorization}}"}""");
        else if (request.Method == "POST")
            accepted.Enqueue(($"{request.Path}{request.QueryString} {request.Headers.Authorization}", body));
    }
}
