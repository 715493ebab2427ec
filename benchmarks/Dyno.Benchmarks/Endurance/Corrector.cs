using System.Text;
using System.Text.Json;
using Dyno.Storage;

namespace Dyno.Benchmarks.Endurance;

/// <summary>Corrects cuts of the recording under way through the API, and checks that this lasts.</summary>
internal sealed class Corrector
{
    private const double MarginS = 2;
    private const double WindowToleranceS = 0.01;

    private readonly Dictionary<long, (string Notes, double FromS, double ToS)> made = [];

    public int Count { get; private set; }

    /// <summary>Gives the newest cut a note and a window, and undoes a second edit. False without a cut.</summary>
    public async Task<bool> CorrectAsync(HttpClient http)
    {
        var recording = JsonElement.Parse(await http.GetStringAsync("/api/status")).GetProperty("recording");
        if (recording.ValueKind == JsonValueKind.Null)
            return false;

        var cuts = JsonElement.Parse(await http.GetStringAsync($"/api/recordings/{recording}")).GetProperty("cuts");
        if (cuts.GetArrayLength() == 0)
            return false;
        var cut = cuts[cuts.GetArrayLength() - 1];
        var id = cut.GetProperty("id").GetInt64();
        var fromS = cut.GetProperty("start_s").GetDouble() + MarginS;
        var toS = cut.GetProperty("end_s").GetDouble() - MarginS;
        if (toS - fromS < MarginS)
            return false;

        var notes = Invariant($"Correction {++Count}");
        var path = Invariant($"/api/cuts/{id}");
        var edit = Invariant($$"""{ "notes": "{{notes}}", "window": { "from_s": {{fromS}}, "to_s": {{toS}} } }""");
        await SendAsync(http, HttpMethod.Patch, path, edit);
        await SendAsync(http, HttpMethod.Patch, path, """{ "material": "a slip" }""");
        await SendAsync(http, HttpMethod.Post, "/api/undo", "{}");
        made[id] = (notes, fromS, toS);
        return true;
    }

    public void Check(Store store, Audit audit)
    {
        var cuts = store.Recordings.List().SelectMany(recording => store.Cuts.List(recording.Id)).ToList();
        foreach (var (id, (notes, fromS, toS)) in made)
        {
            var lasts =
                cuts.Find(cut => cut.Id == id) is { Material: null } found
                && found.Notes == notes
                && Math.Abs(found.SteadyStartS - fromS) <= WindowToleranceS
                && Math.Abs(found.SteadyEndS - toS) <= WindowToleranceS;
            audit.Expect(lasts, $"Cut {id} has lost \"{notes}\", its window or the undo after it.");
        }
    }

    private static async Task SendAsync(HttpClient http, HttpMethod method, string path, string json)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = new StringContent(json, Encoding.UTF8, "application/json");
        using var response = await http.SendAsync(request);
        if (!response.IsSuccessStatusCode)
            throw new InvalidOperationException($"{method} {path}: {await response.Content.ReadAsStringAsync()}");
    }
}
