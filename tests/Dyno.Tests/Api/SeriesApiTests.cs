using Dyno.Acquisition.Live;
using Dyno.Analysis.Cuts;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;

namespace Dyno.Tests.Api;

public sealed class SeriesApiTests
{
    private const string Name = "=a/b & <script>50%";
    private static readonly string Query = "name=" + Uri.EscapeDataString(Name);

    [Fact]
    public async Task A_series_with_any_name_gives_its_fit_prediction_report_and_workbook()
    {
        await using var server = new Server(RigMode.Port);
        foreach (var uncut in new[] { 0.1, 0.2, 0.4 })
        {
            // Fc = 2000 w t0^0.75, where the pass itself has 1000 N.
            var factor = 2 * Math.Pow(uncut, 0.75);
            var details = new CutDetails
            {
                Series = Name,
                Conditions = new()
                {
                    RakeDeg = 0,
                    UncutMm = uncut,
                    WidthMm = 1,
                    SpeedMMin = 60,
                },
            };
            server.Import(
                Server.Pass(channels: (fc, ft) => [fc * factor, ft * factor]),
                Server.Rig with
                {
                    Details = details,
                }
            );
        }

        Assert.Equal(Name, (await server.Get("/api/series"))[0].Text("name"));
        Assert.Equal(2000, (await server.Get($"/api/series/fit?{Query}")).Number("fit.kc11_n_mm2"), 2.0);
        Assert.Contains(
            "no measured chip",
            (await server.Get($"/api/series/fit?{Query}&kind=shear")).Text("refusal"),
            StringComparison.Ordinal
        );
        Assert.Equal(3 * 4, (await server.Get($"/api/series/wear?{Query}"))[0].Number("cutting_time_s"), 0.2);
        var far = await server.Json("POST", $"/api/series/prediction?{Query}", """{ "uncut": 1, "width": "2mm" }""");
        Assert.Equal(4000, far.Number("prediction.power_w.value"), 4.0);
        Assert.True(far.At("prediction.extrapolated").GetBoolean());

        Assert.Contains(
            "no series",
            (await server.Get("/api/live/expected")).Text("refusal"),
            StringComparison.Ordinal
        );
        server.Live.Commands.ChangeDetails(details => details with { Series = Name });
        Assert.Equal(
            2000 * Math.Pow(0.2, 0.75),
            (await server.Get("/api/live/expected")).Number("prediction.cutting_force_n.value"),
            1.0
        );

        var report = await server.Http.GetStringAsync($"/api/series/report?{Query}&units=imperial");
        Assert.Contains("Series =a/b &amp; &lt;script&gt;50%", report, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|NaN|Infinity", report);

        using var folder = new TempFolder();
        await File.WriteAllBytesAsync(
            folder["book.xlsx"],
            await server.Http.GetByteArrayAsync($"/api/series/workbook?{Query}")
        );
        TextTable Sheet(string name) =>
            TextTable.Read(folder["book.xlsx"], new ReadOptions { Sheet = name }, heading =>
                heading is "fit" or "unit"
            );
        var coefficients = Sheet("Coefficients");
        Assert.Equal(0.25, coefficients.Number(coefficients.Rows.Single(row => row[1] == "mc"), 4), 0.001);
        Assert.Equal(3 * 2 * 2, Sheet("Residuals").Rows.Count);
    }

    [Fact]
    public async Task Bad_requests_about_series_and_plans_are_refused_and_leave_the_plan_as_it_was()
    {
        await using var server = new Server(RigMode.Port);
        await using var rigless = new Server();
        server.Import(rig: Server.Rig with { Details = Server.Rig.Details with { Series = "A" } });
        await Server.Refused(server.Send("POST", "/api/live/plan/skip"), 400, "no plan");
        await server.Json("POST", "/api/live/plan", """{ "feeds": "0.1,0.2", "repeats": 2 }""");

        await Server.Refused(server.Send("GET", "/api/series/fit"), 400, "name=NAME");
        await Server.Refused(server.Send("GET", "/api/series/report?name=B"), 404, "The series are A");
        await Server.Refused(server.Send("GET", "/api/series/fit?name=A&kind=best"), 400, "kienzle");
        await Server.Refused(server.Send("GET", "/api/series/wear?name=A&limit=0"), 400, "positive");
        await Server.Refused(server.Send("POST", "/api/series/prediction?name=A", """{ "feed": -1 }"""), 400, "feed");
        await Server.Refused(server.Send("POST", "/api/live/plan", "{}"), 400, "needs a list");
        await Server.Refused(server.Send("POST", "/api/live/plan", """{ "feed": "0.1" }"""), 400, "unknown");
        await Server.Refused(
            server.Send("POST", "/api/live/plan", """{ "feeds": "0.1", "repeats": -1 }"""),
            400,
            "Repeats"
        );
        await Server.Refused(rigless.Send("POST", "/api/live/plan", """{ "feeds": "0.1" }"""), 409, "no rig");

        Assert.Equal(4, (await server.Get("/api/live/plan")).At("rows").GetArrayLength());
        Assert.Contains(
            "Not fitted",
            await server.Http.GetStringAsync("/api/series/report?name=A"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Typed_milling_coefficients_give_a_prediction_without_a_series()
    {
        await using var server = new Server(RigMode.Port);
        const string slot = """
            "diameter": 12, "teeth": 3, "depth": 2, "radial_width": 12, "tooth_feed": 0.1, "helix": 30
            """;

        var answer = await server.Json(
            "POST",
            "/api/series/prediction",
            $$"""{ "ktc": 1800, "kte": 0, "krc": 720, "kre": 0, {{slot}} }"""
        );

        // In a slot without edge forces, the mean normal force is N ap fz Ktc / 4.
        Assert.Equal(3 * 2 * 0.1 * 1800 / 4, answer.Number("prediction.feed_normal_force_n.value"), 1e-6);
        Assert.Equal(30, answer.Number("prediction.revolution.helix_deg"));
        await Server.Refused(
            server.Send("POST", "/api/series/prediction", $$"""{ "ktc": 1800, {{slot}} }"""),
            400,
            "kre"
        );
    }
}
