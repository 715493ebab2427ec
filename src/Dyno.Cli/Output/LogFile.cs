using System.Reflection;
using System.Runtime.InteropServices;
using Dyno.Acquisition.Live;
using Microsoft.Extensions.Logging;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace Dyno.Cli.Output;

/// <summary>
/// A command's messages and exceptions, in a few files of bounded size. Every entry passes the
/// <see cref="SecretFilter"/>. The file is made with the first entry, and one that cannot be written stops nothing.
/// </summary>
internal sealed class LogFile(string storeFolder, string command, params IEnumerable<string?> secrets)
    : ILogger,
        IDisposable
{
    private const int FileBytes = 2 << 20;
    private const int FilesKept = 5;

    private static readonly MessageTemplate Template = new Serilog.Parsing.MessageTemplateParser().Parse("{Text:l}");

    private readonly SecretFilter filter = new(secrets);

    private readonly Lock gate = new();
    private string folder = storeFolder;
    private Logger file = Open(storeFolder, command);

    private volatile Exception? lastFailure;

    /// <summary>Names the build and the system, which a bug report needs.</summary>
    public void Begin()
    {
        var version = typeof(LogFile).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        var system = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}";
        var message = $"Started: dyno {command}, version {version?.InformationalVersion}, {system}";
        Write(DateTime.Now, LogEventLevel.Information, message, failure: null);
    }

    /// <summary>Goes on beside a store that has moved.</summary>
    public void MoveTo(string newFolder)
    {
        lock (gate)
        {
            if (newFolder == folder)
                return;
            file.Dispose();
            folder = newFolder;
            file = Open(newFolder, command);
        }

        Begin();
    }

    public void Write(DateTime at, Notice notice) =>
        Write(at, notice.Warning ? LogEventLevel.Warning : LogEventLevel.Information, notice.Message, failure: null);

    /// <summary>What ended the command. Its trace is not repeated if the worker has just logged it.</summary>
    public void Failure(Exception failure) =>
        Write(DateTime.Now, LogEventLevel.Error, failure.Message, failure == lastFailure ? null : failure);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!IsEnabled(logLevel))
            return;
        var level = logLevel switch
        {
            LogLevel.Information => LogEventLevel.Information,
            LogLevel.Warning => LogEventLevel.Warning,
            _ => LogEventLevel.Error,
        };
        Write(DateTime.Now, level, formatter(state, exception), exception);
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Information and < LogLevel.None;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose() => file.Dispose();

    private static Logger Open(string folder, string command) =>
        new LoggerConfiguration()
            .WriteTo.File(
                Path.Combine(folder, "logs", command + ".log"),
                outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss zzz} {Level:u3} {Message}{NewLine}",
                formatProvider: CultureInfo.InvariantCulture,
                fileSizeLimitBytes: FileBytes,
                rollOnFileSizeLimit: true,
                retainedFileCountLimit: FilesKept
            )
            .CreateLogger();

    private void Write(DateTime at, LogEventLevel level, string message, Exception? failure)
    {
        lastFailure = failure ?? lastFailure;
        var lines = new List<string> { filter.Hide(message) };

        // The indent keeps a line of an exception from passing for an entry.
        if (failure is not null)
            lines.AddRange(filter.Hide(failure.ToString()).Split('\n').Select(line => "    " + line.TrimEnd('\r')));
        var text = string.Join(Environment.NewLine, lines.Select(line => Printer.Visible(line)));
        lock (gate)
            file.Write(new LogEvent(at, level, null, Template, [new("Text", new ScalarValue(text))]));
    }
}
