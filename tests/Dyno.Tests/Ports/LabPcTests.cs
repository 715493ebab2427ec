using System.Collections.Concurrent;
using System.IO.Ports;
using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Sampling;
using Dyno.Storage;

namespace Dyno.Tests.Ports;

/// <summary>What Windows and its drivers do, and no pseudo-terminal can be made to do.</summary>
public sealed class LabPcTests
{
    [Theory]
    [InlineData(4 << 20, true, true, 4 << 20)]
    [InlineData(100_000, true, true, 64 << 10)]
    [InlineData(4096, true, true, 4096)]
    [InlineData(4 << 20, false, false, 4 << 20)]
    [InlineData(4096, false, false, 4096)]
    public void A_port_opens_with_the_most_that_its_driver_accepts(int mostBytes, bool hasLines, bool lines, int bytes)
    {
        var accepted = SerialDevice.FirstAccepted(wantsLines: true, (raise, size) =>
            size > mostBytes || (raise && !hasLines)
                ? throw new IOException("The parameter is incorrect.")
                : (raise, size)
        );

        Assert.Equal((lines, bytes), accepted);
    }

    [Theory]
    [InlineData(SerialError.RXOver, "Overflow", "driver-overrun")]
    [InlineData(SerialError.Overrun, "Overflow", "driver-overrun")]
    [InlineData(SerialError.Frame, "Damaged", "line-errors")]
    [InlineData(SerialError.RXParity, "Damaged", "line-errors")]
    public void An_error_of_the_driver_is_a_gap_and_the_torn_line_is_no_value(
        SerialError error,
        string cause,
        string code
    )
    {
        var whole = string.Concat(Enumerable.Repeat("500.0,200.0\n", 300));
        var port = new ErringPort(error, "Fc,Ft\n" + whole + "50", "0500.0,200.0\n" + whole);
        var source = new PortSource("COM3", () => port, new PortSettings().CreateDecoder(), TimeProvider.System);

        var events = source.Read(CancellationToken.None).ToList();

        Assert.Equal(cause, Assert.Single(events.OfType<Interrupted>()).Cause.ToString());
        Assert.Equal(code, Assert.Single(events.OfType<DeviceWarning>()).Problem.Code);
        Assert.Equal(Enumerable.Repeat(500.0, 600), events.OfType<Rows>().SelectMany(rows => rows.Columns[0]));
    }

    [Fact]
    public void An_overrun_lies_after_the_bytes_that_still_wait()
    {
        var errors = new LineErrors();
        errors.Add(SerialError.RXOver);

        Assert.Null(errors.Take(caughtUp: false));
        Assert.Equal(GapCause.Overflow, errors.Take(caughtUp: true)?.Cause);
        Assert.Null(errors.Take(caughtUp: true));
    }

    [Fact]
    public void A_lock_file_that_is_being_deleted_is_tried_again()
    {
        var denials = 3;
        using var file = new MemoryStream();

        var taken = FileLock.OnceDeleted(() => denials-- > 0 ? throw new UnauthorizedAccessException() : file);

        Assert.Same(file, taken);
    }

    [Theory]
    [InlineData(@"\\server\lab\dyno", "store-on-network")]
    [InlineData(@"\\?\UNC\server\lab\dyno", "store-on-network")]
    [InlineData(@"C:\Users\lab\OneDrive - Some University\Desktop\dyno", "store-synchronised")]
    [InlineData(@"D:\cloud\dyno", "store-synchronised")]
    [InlineData("/home/lab/Dropbox/dyno", "store-synchronised")]
    [InlineData(@"D:\Cloudy\dyno", null)]
    [InlineData(@"\\?\C:\dyno", null)]
    [InlineData(@"C:\Users\lab\AppData\Local\Dyno", null)]
    public void A_store_on_a_share_or_in_a_synchronised_folder_is_warned_of(string folder, string? code)
    {
        var variables = new Dictionary<string, string> { ["OneDrive"] = @"D:\Cloud" };

        Assert.Equal(code, StoreLocation.Warning(folder, variables)?.Code);
    }

    [Fact]
    public void A_command_gives_the_warning_about_its_store()
    {
        using var folder = new TempFolder();

        var outcome = DynoProcess.Call("cuts", "--data", folder["OneDrive"]).Succeeded();

        Assert.Contains("folder of OneDrive", outcome.Error, StringComparison.Ordinal);
    }

    /// <summary>Gives two reads, with the error between them.</summary>
    private sealed class ErringPort(SerialError error, params string[] reads) : IPort, IReportsLineErrors
    {
        private readonly ConcurrentQueue<string> left = new(reads);
        private readonly LineErrors errors = new();

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            if (left.Count == reads.Length)
            {
                errors.Add(error);
            }

            return left.TryDequeue(out var text) ? Encoding.ASCII.GetBytes(text, buffer) : -1;
        }

        public LineError? TakeError() => errors.Take(caughtUp: true);

        public void Write(ReadOnlySpan<byte> bytes) { }

        public void Dispose() { }
    }
}
