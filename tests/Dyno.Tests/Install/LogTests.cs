using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Dyno.Acquisition.Recording;
using Dyno.Cli.Output;
using Dyno.Simulator.Ports;
using Dyno.Storage;
using Dyno.Tests.Api;
using Dyno.Tests.Influx;
using Dyno.Tests.Storage;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dyno.Tests.Install;

public sealed class LogTests : IDisposable
{
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [SkippableFact]
    public void An_unplug_a_wrong_password_and_an_outage_are_logged_with_their_exceptions_and_without_secrets()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        const string Password = "wr0ng@pass/w0rd";
        const string Token = "t0ken-of-the-dashboard";
        using var server = RealServer.InfluxDb("auth-enabled = true");
        server.Query("CREATE USER lab WITH PASSWORD 'another' WITH ALL PRIVILEGES");
        var url = server.Url.Replace("//", $"//lab:{Uri.EscapeDataString(Password)}@", StringComparison.Ordinal);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var terminal = PseudoTerminal.Open();

        // The driver's exceptions quote the port's name, so the secrets in it must be taken out of them.
        var port = lab.Folder[$"tty-{Token}-{Uri.EscapeDataString(Password)}"];
        File.CreateSymbolicLink(port, terminal.Name);
        using var dyno = lab.Run("--port", port, "--rate", "100", "--influx", url, "--token", Token);
        dyno.WaitUntil(() =>
        {
            terminal.Write("fc:1,ft:2\r\n"u8, deadline.Token);
            return Log().Contains("Receiving samples", StringComparison.Ordinal);
        });
        dyno.WaitFor("denies access");
        File.Delete(port);
        terminal.Dispose();
        dyno.WaitUntil(() => Log().Contains("Opening", StringComparison.Ordinal));
        server.Kill();
        dyno.Terminate().Succeeded();

        var log = Log();
        Assert.Contains("INF Started: dyno run, version ", log, StringComparison.Ordinal);
        Assert.Matches(@"WRN Reading .* failed\.\n    System\.IO\.IOException.*\n(    .*\n)*? +at Dyno\.", log);
        Assert.Single(Regex.Matches(log, @"MissingPortException: There is no port .*tty-\*\*\*-\*\*\*\."));
        Assert.Matches(@"WRN Forwarding to .*\n    .*InfluxUnavailableException: .* denies access: 401", log);
        Assert.Matches(@"cannot be reached.*\n +---> System\.Net\.Http\.HttpRequestException", log);
        string[] secrets = ["wr0ng", "w0rd", Token, Convert.ToBase64String(Encoding.UTF8.GetBytes($"lab:{Password}"))];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, log, StringComparison.Ordinal));
    }

    [Fact]
    public void An_exception_is_indented_and_loses_the_secrets_of_its_inner_exceptions_and_addresses()
    {
        var inner = new IOException("GET http://me:unknown@127.0.0.1/a?token=s%c3%bcd%2B1 with süd+1");
        using (var log = new LogFile(lab.Data, "run", "süd", "süd+1", null, ""))
            log.Failure(new InvalidOperationException("one\r\ntwo", inner));

        var lines = Log().TrimEnd().ReplaceLineEndings("\n").Split('\n');

        Assert.EndsWith(" ERR one  two", lines[0], StringComparison.Ordinal);
        Assert.All(lines[1..], line => Assert.StartsWith("    ", line, StringComparison.Ordinal));
        Assert.Contains("     ---> System.IO.IOException: GET http://***@127.0.0.1/a?token=*** with ***", lines);
    }

    [Fact]
    public void Any_secret_is_hidden_both_plain_and_percent_encoded()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var secret = random.GetString(@"aZ09 %+/=:\.*?()[]{}|^$#&üß€", random.Next(6, 30));

            var hidden = new SecretFilter([secret]).Hide($"<{secret}> <{Uri.EscapeDataString(secret)}>");

            Assert.Equal("<***> <***>", hidden);
        }
    }

    [Fact]
    public void A_failure_of_the_store_that_repeats_is_logged_once_with_the_error_of_SQLite()
    {
        using (var store = Store.Open(lab.Data))
        using (var log = new LogFile(lab.Data, "run"))
        {
            store.Log = log;
            for (var attempt = 0; attempt < 3; attempt++)
                Assert.Throws<StoreException>(() => store.Database.Write(sql => sql.Execute("DELETE FROM absent")));
        }

        Assert.Single(Regex.Matches(Log(), @"ERR A transaction .*\n    .*SqliteException.*no such table: absent"));
    }

    [Fact]
    public void A_full_disk_is_logged_when_the_writer_stops_and_when_it_goes_on()
    {
        using var log = new LogFile(lab.Data, "run");
        using var rig = new StoreRig();
        rig.Store.Log = log;
        using var writer = rig.Begin();
        rig.LimitPages(50);
        writer.Append(StoreRig.Block(0, 50_000));
        StoreRig.Until(() => writer.Problem is not null);
        rig.LimitPages(1_000_000);
        writer.Finish();

        Assert.Single(Regex.Matches(Log(), @"WRN The writer of recording 1 .*\n    .*StoreException: .* is full"));
        Assert.Contains("stores again, up to sample 50000.", Log(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failure_of_the_worker_is_logged_with_one_trace()
    {
        using var log = new LogFile(lab.Data, "run");
        var lifetime = new ApplicationLifetime(NullLogger<ApplicationLifetime>.Instance);
        var worker = new RigWorker(_ => throw new FormatException("Odd."), lifetime, log);
        await worker.StartAsync(CancellationToken.None);
        lifetime.NotifyStarted();

        log.Failure(await Assert.ThrowsAsync<FormatException>(() => worker.Ended));

        Assert.Matches(@"(?s)ERR The worker failed.*System\.FormatException: Odd\..*ERR Odd\.\s*$", Log());
    }

    [Fact]
    public void A_short_command_writes_no_log()
    {
        lab.Import(Lab.OneCut.Csv());
        lab.Call("cuts").Succeeded();

        Assert.False(Directory.Exists(Path.Combine(lab.Data, "logs")));
    }

    [Fact]
    public void A_store_that_cannot_be_opened_is_logged_with_its_exception()
    {
        Directory.CreateDirectory(lab.Data);
        File.WriteAllText(Path.Combine(lab.Data, Store.FileName), new string('x', 4096));

        lab.Call("serve", "--urls", "http://127.0.0.1:0").Refused(Store.FileName);

        Assert.Matches(@"ERR .*dyno\.db.*\n    Dyno\..*InputException", Log("serve"));
    }

    [SkippableFact]
    public void A_sync_that_fails_is_logged_with_its_exception_and_without_its_token()
    {
        const string Token = "t0ken-of-the-server";
        using var server = RealServer.InfluxDb("auth-enabled = true");
        server.Query("CREATE USER lab WITH PASSWORD 'another' WITH ALL PRIVILEGES");
        lab.Import(Lab.OneCut.Csv());

        lab.Sync(server.Url, "--influx-token", $"lab:{Token}");

        Assert.Matches(@"WRN Forwarding to .*\n    .*InfluxUnavailableException: .* denies access: 401", Log("sync"));
        Assert.DoesNotContain(Token, Log("sync"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_request_that_fails_is_logged_with_its_exception()
    {
        using var log = new LogFile(lab.Data, "run");
        await using var server = new Server();
        server.Store.Log = log;
        server.Store.Database.Write(sql => sql.Execute("ALTER TABLE cuts RENAME TO absent"));

        using var response = await server.Http.GetAsync(new Uri("/api/cuts", UriKind.Relative));

        Assert.Equal(HttpStatusCode.ServiceUnavailable, response.StatusCode);
        Assert.Matches(@"ERR GET /api/cuts failed\.\r?\n    .*StoreException.*no such table", Log());
    }

    private string Log(string command = "run")
    {
        var path = Path.Combine(lab.Data, "logs", command + ".log");
        if (!File.Exists(path))
            return "";
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }
}
