using System.Net.Sockets;
using System.Text;

namespace Dyno.Tests.Api;

public class ImportApiTests
{
    [Fact]
    public async Task An_upload_is_previewed_refused_without_a_map_and_imported_with_the_suggested_one()
    {
        await using var server = new Server();
        var path = await Upload(server, "../../lathe.csv", Server.Pass("time,Fx,Fz", (fc, ft) => [ft, -fc]));

        var preview = await server.Json("POST", $"{path}/preview", "{}");
        Assert.Equal(("fc=-3,ft=2,time=1", true), (preview.Text("map"), preview.At("map_guessed").GetBoolean()));
        Near.Equal(-1300, preview.At("columns")[2].Number("min"), 1e-3);
        Assert.Equal(0.001, preview.At("rows")[1][0].GetDouble());
        await Server.Refused(server.Send("POST", $"{path}/import", "{}"), 400, "map");

        var options = """{ "map": "fc=-3,ft=2,time=1", "zero": "auto", "details": { "speed": "2 m/s" } }""";
        var result = await server.Json("POST", $"{path}/import", options);
        Assert.Equal("lathe.csv", result.Text("file"));
        Near.Equal(1000 * 2, result.At("cuts")[0].Number("results.power_w"), 1e-3);
        Assert.Empty(Spooled(server));
        await Server.Refused(server.Send("POST", $"{path}/preview", "{}"), 404, "Choose the file again");
    }

    [Fact]
    public async Task A_preview_keeps_a_peak_of_one_sample_leaves_a_gap_open_and_finds_the_cut_without_storing()
    {
        await using var server = new Server();
        var path = await Upload(server, "a.csv", Server.Pass("time,fc [kN],ft", (fc, ft) => [fc, ft]));

        var preview = await server.Json("POST", $"{path}/preview", """{ "gains": { "fc": 0.002 } }""");

        var highs = preview.At("columns")[1].Numbers("plot.max");
        int Step(double timeS) => (int)((timeS - preview.Number("axis.from")) / preview.Number("axis.step"));
        Assert.InRange(highs.Length, 512, 1024);
        Near.Equal(1300, highs[Step(5)], 1e-3);
        Assert.Null(highs[Step(8.6)]);
        var cut = Assert.Single(preview.At("cuts").EnumerateArray());
        Near.Equal(3, cut.Number("start_s"), 0.02);
        Near.Equal(1000 * 1000 * 0.002, cut.Number("cutting_force_n"), 1e-3);
        Assert.Empty(server.Store.Recordings.List());
    }

    [Fact]
    public async Task A_file_without_a_rate_is_plotted_by_row_and_damaged_choices_are_only_forgotten()
    {
        await using var server = new Server();
        File.WriteAllText(Path.Combine(server.Store.Folder, "imports.json"), "[{");
        var path = await Upload(server, "a.csv", "fc,ft\n1,2\n5,2\n3,2\n");

        var preview = await server.Json("POST", $"{path}/preview", "{}");

        Assert.Equal("row", preview.Text("axis.unit"));
        Assert.Equal([1, 5, 3], preview.At("columns")[0].Numbers("plot.max"));
        Assert.Null((await server.Get($"{path}/choices")).Text("file"));
    }

    [Fact]
    public async Task An_error_calls_the_file_by_the_senders_name()
    {
        await using var server = new Server();
        await Server.Refused(
            server.Send("POST", $"{await Upload(server, "mine.csv", "")}/preview", "{}"),
            400,
            "mine.csv is empty"
        );
    }

    [Theory]
    [InlineData("""{ "mapp": "fc=2" }""", "mapp")]
    [InlineData("""{ "gains": { "fc": 0 } }""", "from 1e-12")]
    [InlineData("""{ "gains": { "time": 2 } }""", "the time or the counter")]
    [InlineData("""{ "rate_hz": "fast" }""", "rate_hz")]
    [InlineData("""{ "rate_hz": -1 }""", "rate_hz")]
    [InlineData("""{ "rate_hz": 1e999 }""", "rate_hz")]
    [InlineData("""{ "time_unit": "days" }""", "s, ms, us")]
    [InlineData("""{ "decimal": "dot" }""", "point, comma")]
    [InlineData("""{ "encoding": "klingon" }""", "klingon")]
    [InlineData("""{ "details": { "rake": 200 } }""", "rake")]
    public async Task A_bad_option_is_named_and_nothing_is_stored(string options, string words)
    {
        await using var server = new Server();
        await Server.Refused(
            server.Send("POST", $"{await Upload(server, "a.csv", Server.Pass())}/import", options),
            400,
            words
        );
        Assert.Empty(server.Store.Recordings.List());
    }

    [Fact]
    public async Task Only_the_last_four_uploads_are_kept_and_a_dropped_one_leaves_the_disk()
    {
        await using var server = new Server();
        var paths = new List<string>();
        for (var i = 0; i < 6; i++)
            paths.Add(await Upload(server, "a.csv", "1,2"));
        await Server.Refused(server.Send("DELETE", paths[1]), 404, "no longer available");
        (await server.Send("DELETE", paths[2])).EnsureSuccessStatusCode();
        Assert.Equal(3, Spooled(server).Length);
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_before_its_first_byte()
    {
        await using var server = new Server();
        using var client = new TcpClient();
        await client.ConnectAsync("127.0.0.1", server.Http.BaseAddress!.Port);
        await client
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    "POST /api/uploads HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1073741825\r\n\r\n"
                )
            );
        using var reader = new StreamReader(client.GetStream());
        Assert.StartsWith("HTTP/1.1 413", await reader.ReadLineAsync(), StringComparison.Ordinal);
        while (await reader.ReadLineAsync() is { } line && !line.Contains("1 GiB", StringComparison.Ordinal))
            Assert.NotEqual("0", line);
        Assert.Empty(Spooled(server));
    }

    private static string[] Spooled(Server server) => Directory.GetFiles(Path.Combine(server.Store.Folder, "uploads"));

    private static async Task<string> Upload(Server server, string name, string text) =>
        "/api/uploads/" + (await server.Json("POST", $"/api/uploads?name={name}", text)).Text("id");
}
