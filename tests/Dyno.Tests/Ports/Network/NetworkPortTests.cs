using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using CsCheck;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Ports.Network;
using Dyno.Tests.Api;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Ports.Network;

public sealed class NetworkPortTests : IDisposable
{
    private readonly StoreFolder store = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public NetworkPortTests() => listener.Start(backlog: 1);

    private int Number => ((IPEndPoint)listener.LocalEndpoint).Port;

    private string Name => Invariant($"tcp://127.0.0.1:{Number}");

    public void Dispose()
    {
        listener.Dispose();
        store.Dispose();
    }

    [Theory]
    [InlineData("tcp://localhost", "no port number")]
    [InlineData("tcp://[::1]", "no port number")]
    [InlineData("tcp://localhost:70000", "from 1 to 65535")]
    [InlineData("udp://localhost:4001", "unknown scheme udp")]
    [InlineData("localhost:4001", "does not begin with tcp://")]
    [InlineData("tcp://me:secret@localhost:4001", "tcp://…@localhost:4001, which has a user name")]
    [InlineData("rfc2217://localhost:4001/a", "a path")]
    [InlineData("tcp://::1:4001", "without brackets")]
    [InlineData("tcp://127.1:4001", "four numbers")]
    [InlineData("tcp://:4001", "no valid host name")]
    public void A_bad_address_is_refused_with_its_fault(string name, string words) =>
        DynoProcess.Call("run", "--port", name, "--data", store.Data).Refused(words);

    [Theory]
    [InlineData("TCP://LocalHost:4001/", "localhost:4001")]
    [InlineData("rfc2217://[0:0::1]:23", "[::1]:23")]
    [InlineData("COM3", null)]
    [InlineData("/dev/serial/by-path/pci-0000:00:14.0-usb-0:2", null)]
    public void An_address_is_told_from_a_local_name(string name, string? endpoint) =>
        Assert.Equal(endpoint, NetworkAddress.Of(name)?.Endpoint);

    [SkippableTheory]
    [InlineData("::1", "[::1]")]
    [InlineData("127.0.0.1", "localhost")]
    public void An_IPv6_literal_and_a_host_name_are_reached(string ip, string host)
    {
        Skip.If(ip == "::1" && !HasIPv6(), "This PC has no IPv6 loopback.");
        using var server = new TcpListener(IPAddress.Parse(ip), 0);
        server.Start();
        var name = Invariant($"tcp://{host}:{((IPEndPoint)server.LocalEndpoint).Port}");
        using var port = AnyPort.Open(new() { Name = name }, default);
        using var peer = server.AcceptSocket();
        peer.Send([42]);
        var buffer = new byte[4];
        Assert.Equal([42], buffer[..port.Read(buffer, TimeSpan.FromSeconds(30))]);
    }

    [SkippableFact]
    public void A_refusal_an_unknown_host_and_a_timeout_are_told_apart()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux leaves a connection unanswered when the queue is full.");
        static string CodeOf(Action attempt) => Assert.Throws<PortException>(attempt).Problem.Code;
        var closed = new Dialler(Name, new(IsRaw: true, "localhost", DeviceServer.FreeNumber()))
        {
            LookUp = (_, _) => throw new SocketException((int)SocketError.HostNotFound),
        };
        Assert.Equal("connection-refused", CodeOf(() => closed.Connect([IPAddress.Loopback], default)));
        Assert.Equal("unknown-host", CodeOf(() => closed.Resolve(default)));

        var full = new Dialler(Name, NetworkAddress.Of(Name)!) { Limit = TimeSpan.FromSeconds(1) };
        using var first = full.Connect([IPAddress.Loopback], default);
        using var second = full.Connect([IPAddress.Loopback], default);
        Assert.Equal("connection-timeout", CodeOf(() => full.Connect([IPAddress.Loopback], default)));

        var endless = new Dialler(Name, new(IsRaw: true, "localhost", Number))
        {
            Limit = Timeout.InfiniteTimeSpan,
            LookUp = (_, _) => new TaskCompletionSource<IPAddress[]>().Task,
        };
        using var stop = new CancellationTokenSource(100);
        Assert.ThrowsAny<OperationCanceledException>(() => endless.Connect([IPAddress.Loopback], stop.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => endless.Resolve(stop.Token));
    }

    [Fact]
    public void Telnet_gives_back_the_data_however_it_is_split_and_whatever_commands_lie_between() =>
        Gen.Select(Gen.OneOf(Gen.Byte, Gen.Const((byte)255)).Array[0, 40], Gen.Int[1, 9])
            .Check(
                test =>
                {
                    var (data, size) = test;
                    byte[] doubled = [.. data.SelectMany(code => Enumerable.Repeat(code, code == 255 ? 2 : 1))];
                    byte[] commands = [255, 250, 44, 107, 255, 255, 255, 240, 255, 241, 255, 251, 1];
                    byte[] wire = [.. doubled, .. commands, .. doubled];
                    List<byte> sent = [];
                    List<byte> heard = [];
                    var telnet = new Telnet(bytes => sent.AddRange(bytes), bytes => heard.AddRange(bytes))
                    {
                        PassesData = true,
                    };
                    byte[] read = [.. wire.Chunk(size).SelectMany(part => part[..telnet.Filter(part)])];
                    Assert.Equal([.. data, .. data], read);
                    Assert.Equal([44, 107, 255], heard);
                    Assert.Equal([255, 254, 1], sent);
                    Assert.Equal(doubled, Telnet.Escape(data));
                },
                300
            );

    [Fact]
    public void The_wait_between_attempts_doubles_up_to_four_seconds_until_a_stream_has_come()
    {
        var redial = new Redial(Name);
        Assert.Equal([0.25, 0.5, 1, 2, 4, 4], Enumerable.Range(0, 6).Select(_ => redial.NextDelay().TotalSeconds));
        redial.Opened(0);
        for (var read = 0; read < 20; read++)
            redial.Heard(read / 100.0);
        Assert.Equal(0.25, redial.NextDelay().TotalSeconds);
    }

    [Fact]
    public void A_device_that_seldom_sends_is_given_longer_each_time()
    {
        var redial = new Redial(Name);
        Assert.Throws<DeviceException>(() => redial.Quiet(10));
        redial.Opened(10);
        redial.Quiet(29);
        Assert.Throws<DeviceException>(() => redial.Quiet(30));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_hang_up_or_a_silence_no_torn_line_becomes_a_value(bool hangsUp)
    {
        using var dyno = Run();
        using var first = await listener.AcceptSocketAsync();
        Stream(first, 0, 200);
        first.Send("812.5,30"u8);
        if (hangsUp)
            first.Close();
        using var second = await listener.AcceptSocketAsync();
        await Task.Delay(500);
        second.Send("2.5,300.5\n"u8);
        Stream(second, 0, 200);
        await dyno.Until("/api/status", status => status.Number("samples") >= 398);
        dyno.Process.Terminate().Succeeded();

        Assert.True(Assert.Single(store.Recordings).Number("lost_samples") > 0);
        Assert.All(StoreFolder.Numbers(store.Written("export", "--recording", "1", "--raw")), row =>
            Assert.Equal([812.5, 300.5], row[^2..])
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(250)]
    public async Task A_stall_loses_only_the_samples_that_never_come(int dropped)
    {
        using var dyno = Run();
        using var peer = await listener.AcceptSocketAsync();
        Stream(peer, 0, 300);
        var stall = Stopwatch.StartNew();
        await Task.Delay(3500);
        var due = (int)(stall.Elapsed.TotalSeconds * 100);
        Stream(peer, due - dropped, 300);
        dyno.Process.Terminate().Succeeded();

        var recording = Assert.Single(store.Recordings);
        var counted = recording.Number("samples") + recording.Number("lost_samples");
        Assert.Equal(dropped > 0, recording.Number("lost_samples") > 0);

        // The first line of a connection is left out, since it may be a fragment.
        Assert.Equal(600 + due, counted, tolerance: dropped > 0 ? 30.0 : 1.0);
    }

    [Fact]
    public async Task The_page_connects_an_address_but_another_site_cannot()
    {
        using var dyno = new RunningDyno(store.Start("run"));
        await dyno.Until("/api/status", status => status.Number("samples") > 0);
        var wish = new
        {
            port = Name,
            protocol = "text",
            interrupt = true,
        };
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var foreign = new HttpRequestMessage(HttpMethod.Post, new Uri(dyno.Address, "/api/rig/connect"));
        foreign.Content = JsonContent.Create(wish);
        foreign.Headers.Add("Origin", "http://localhost:1");
        Assert.Equal(HttpStatusCode.Forbidden, (await http.SendAsync(foreign)).StatusCode);
        Assert.False(listener.Pending());

        await Server.Refused(dyno.Send("/api/rig/connect", new { port = "tcp://localhost" }), 400, "no port number");
        Assert.Equal(Name, (await dyno.Post("/api/rig/connect", wish)).Text("port"));
        using var peer = await listener.AcceptSocketAsync();
        Stream(peer, 0, 100);
        await dyno.Until("/api/status", status => status.Text("state") == "streaming");
    }

    [Fact]
    public async Task A_baud_rate_that_the_server_does_not_take_is_named()
    {
        var name = Invariant($"rfc2217://127.0.0.1:{Number}");
        var opening = Task.Run(() => AnyPort.Open(new() { Name = name, Baud = 57_600 }, default));
        using var peer = await listener.AcceptSocketAsync();

        // It agrees to binary mode and option 44, and answers 9600 baud, 8 bits, no parity and 1 stop bit.
        peer.Send(Convert.FromHexString("FFFD00FFFB00FFFD2C" + "FFFA2C6500002580FFF0"));
        peer.Send(Convert.FromHexString("FFFA2C6608FFF0" + "FFFA2C6701FFF0" + "FFFA2C6801FFF0"));
        var refusal = await Assert.ThrowsAsync<PortException>(() => opening);
        Assert.Contains("refuses --baud 57600: the server keeps 9600", refusal.Message);
    }

    [Fact]
    public void Line_settings_have_no_effect_on_raw_tcp()
    {
        using var dyno = store.Start("run", "--port", Name, "--baud", "9600", "--dtr", "false", "--duration", "1");
        var said = dyno.WaitForExit().Error;
        Assert.Contains("--baud has no effect, since tcp://", said);
        Assert.Contains("--dtr has no effect, since tcp://", said);
    }

    private static bool HasIPv6() =>
        System
            .Net.NetworkInformation.NetworkInterface.GetAllNetworkInterfaces()
            .SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Any(own => own.Address.Equals(IPAddress.IPv6Loopback));

    /// <summary>Sends a burst of lines at once, and then more at 100 a second.</summary>
    private static void Stream(Socket peer, int burst, int paced)
    {
        var clock = Stopwatch.StartNew();
        for (var sent = -burst; sent < paced; Thread.Sleep(2))
        {
            var due = Math.Min(paced, (int)(clock.Elapsed.TotalSeconds * 100));
            peer.Send(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("812.5,300.5\n", due - sent))));
            sent = due;
        }
    }

    private RunningDyno Run() => new(store.Start("run", "--port", Name, "--rate", "100"));
}
