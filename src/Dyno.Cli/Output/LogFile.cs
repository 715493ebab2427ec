using Dyno.Acquisition.Live;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Dyno.Cli.Output;

/// <summary>A live command's messages, in a few files of bounded size. A log that cannot be written stops nothing.</summary>
internal sealed class LogFile(string storeFolder, string command, string? token) : IDisposable
{
    private const int FileBytes = 2 << 20;
    private const int FilesKept = 5;

    private static readonly MessageTemplate Template = new Serilog.Parsing.MessageTemplateParser().Parse("{Text:l}");

    private readonly Logger logger = new LoggerConfiguration()
        .WriteTo.File(
            Path.Combine(storeFolder, "logs", command + ".log"),
            outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss zzz} {Level:u3} {Message}{NewLine}",
            formatProvider: CultureInfo.InvariantCulture,
            fileSizeLimitBytes: FileBytes,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: FilesKept
        )
        .CreateLogger();

    public void Write(DateTime at, Notice notice) =>
        Write(at, notice.Warning ? LogEventLevel.Warning : LogEventLevel.Information, notice.Message);

    public void Failure(Exception failure) => Write(DateTime.Now, LogEventLevel.Error, failure.Message);

    public void Dispose() => logger.Dispose();

    private void Write(DateTime at, LogEventLevel level, string message)
    {
        // A failed request's path may hold the dashboard's token. InfluxDB's is taken out where its messages are made.
        var text = token is null ? message : message.Replace(token, "***", StringComparison.Ordinal);
        logger.Write(new LogEvent(at, level, null, Template, [new("Text", new ScalarValue(Printer.Visible(text)))]));
    }
}
