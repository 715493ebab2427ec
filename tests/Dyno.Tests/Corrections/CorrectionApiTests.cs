using System.Net;
using Dyno.Tests.Api;

namespace Dyno.Tests.Corrections;

public sealed class CorrectionApiTests
{
    [Fact]
    public async Task Each_request_is_one_step_that_undo_names_and_takes_back()
    {
        await using var server = new Server();
        server.Import();

        Assert.Equal(2, (await server.Json("POST", "/api/cuts/1/split", """{"at_s": 5.5}""")).GetArrayLength());
        await server.Json(
            "PATCH",
            "/api/cuts",
            """{"edits": [{"id": 1, "chip_mm": 0.5}, {"id": 2, "chip_mm": 0.6}]}"""
        );
        await server.Json("POST", "/api/cuts/merge", """{"ids": [1, 2]}""");
        using var deleted = await server.Send("POST", "/api/cuts/delete", """{"ids": [1]}""");
        var added = await server.Json("POST", "/api/recordings/1/cuts", """{"span": {"from_s": 3, "to_s": 7}}""");
        var changes = await server.Json("PATCH", "/api/recordings/1", """{"gains": {"fc": 2}}""");

        Assert.Equal(HttpStatusCode.NoContent, deleted.StatusCode);
        Assert.Equal(1000, added.Fc(), 0.5);
        Assert.Equal(2000, changes.At("changed")[0].Number("cutting_force_n"), 1.0);
        string[] steps =
        [
            "Change the gains of recording 1",
            "Add a cut from 3 to 7 s to recording 1",
            "Delete cut 1",
            "Merge cuts 1 and 2",
            "Change the chip of cuts 1 and 2",
            "Split cut 1 at 5.5 s",
        ];
        foreach (var step in steps)
        {
            Assert.Equal(step, (await server.Get("/api/undo")).Text("next.description"));
            Assert.Equal(step, (await server.Json("POST", "/api/undo", null)).Text("description"));
        }

        await Server.Refused(server.Send("POST", "/api/undo"), 409, "no correction");
    }

    [Fact]
    public async Task A_refused_request_or_a_preview_changes_nothing()
    {
        await using var server = new Server();
        server.Import();
        (string Method, string Path, string Body, int Status, string Words)[] mistakes =
        [
            ("PATCH", "/api/cuts", """{"edits": [{"id": 1, "notes": "a"}, {"id": 9}]}""", 400, "no cut 9"),
            ("PATCH", "/api/cuts", """{"edits": [null]}""", 400, "as id"),
            ("PATCH", "/api/cuts/1", """{"dismiss": "gap"}""", 400, "list of flags"),
            ("POST", "/api/cuts/9/split", """{"at_s": 5}""", 404, "no cut 9"),
            ("POST", "/api/cuts/1/split", "{}", 400, "at_s"),
            ("POST", "/api/cuts/merge", "{}", 400, "No cut"),
            ("POST", "/api/recordings/1/cuts", "{}", 400, "from_s"),
            ("PATCH", "/api/recordings/1", """{"rate": 5}""", 400, "rate_hz"),
            ("PATCH", "/api/recordings/1", """{"gains": {"fc": 0}}""", 400, "factor 0"),
            ("PATCH", "/api/recordings/1", """{"time_unit": "kg"}""", 400, "kg"),
        ];

        foreach (var (method, path, body, status, words) in mistakes)
            await Server.Refused(server.Send(method, path, body), status, words);
        var removing = await server.Json("PATCH", "/api/recordings/1", """{"threshold": 5000}""");
        var preview = await server.Json("PATCH", "/api/recordings/1", """{"rate_hz": 500, "preview": true}""");

        Assert.Equal((false, 1), (removing.At("applied").GetBoolean(), removing.At("removed").GetArrayLength()));
        Assert.Equal(6, preview.At("changed")[0].Number("start_s"), 0.1);
        Assert.Null((await server.Get("/api/undo")).Text("next"));
    }
}
