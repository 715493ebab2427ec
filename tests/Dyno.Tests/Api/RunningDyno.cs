using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Dyno.Tests.Api;

/// <summary>The API of a <c>dyno</c> process, which it owns.</summary>
internal sealed partial class RunningDyno : IDisposable
{
    private readonly HttpClient http = new(new HttpClientHandler { UseProxy = false });

    public RunningDyno(DynoProcess process)
    {
        Process = process;
        process.WaitUntil(() => Url().IsMatch(process.Output + process.Error));
        Address = http.BaseAddress = new(Url().Match(process.Output + process.Error).Value);
    }

    public DynoProcess Process { get; }

    public Uri Address { get; }

    public Task<HttpResponseMessage> Send(string path, object? body = null) =>
        http.PostAsync(
            path,
            new StringContent(JsonSerializer.Serialize(body ?? new { }), Encoding.UTF8, "application/json")
        );

    public async Task<JsonElement> Post(string path, object? body = null)
    {
        using var response = await Send(path, body);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonElement.Parse(text is "" ? "null" : text);
    }

    /// <summary>The first answer that meets the condition.</summary>
    public async Task<JsonElement> Until(string path, Func<JsonElement, bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(100))
        {
            var answer = JsonElement.Parse(await http.GetStringAsync(path));
            if (condition(answer))
                return answer;
            Assert.True(clock.Elapsed.TotalSeconds < 90, $"{path} still gives {answer}");
        }
    }

    public void Dispose()
    {
        http.Dispose();
        Process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Url();
}
