using System.Net;
using Dyno.Storage.Influx;

namespace Dyno.Tests.Influx;

public sealed class RouteHandlerTests
{
    [SkippableFact]
    public async Task The_client_is_given_the_status_and_the_words_of_the_server()
    {
        using var server = RealServer.InfluxDb();
        using var handler = new RouteHandler(new InfluxTarget(server.Url));
        using var http = new HttpClient(handler);
        using var line = new StringContent("force n=1");

        using var response = await http.PostAsync($"{server.Url}/write?db=absent", line);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("database not found", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }
}
