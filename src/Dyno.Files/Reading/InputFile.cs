using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading;

/// <summary>An open file, with as much of its start as a format needs to recognise it.</summary>
internal sealed class InputFile : IDisposable
{
    private const int StartBytes = 4096;

    private readonly byte[] start;
    private IReadOnlyList<TextLine>? head;

    private InputFile(string path, FileStream stream, ReadOptions options)
    {
        Path = path;
        Stream = stream;
        Options = options;
        Length = stream.Length;
        var bytes = new byte[StartBytes];
        start = bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
    }

    public string Path { get; }

    public Stream Stream { get; }

    public long Length { get; }

    public ReadOptions Options { get; }

    public ReadOnlySpan<byte> Start => start;

    /// <summary>The first lines that are not empty. Refuses a file that is not text.</summary>
    public IReadOnlyList<TextLine> Head => head ??= new TextLines(this).ReadHead();

    public static InputFile Open(string path, ReadOptions? options = null)
    {
        if (Directory.Exists(path))
            throw new InputException("is-a-folder", $"{path} is a folder. Name a file in it.");
        FileStream? stream = null;
        try
        {
            // Excel and loggers keep their files open for writing.
            stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                0,
                FileOptions.SequentialScan
            );
            if (!stream.CanSeek)
            {
                throw new InputException(
                    "not-a-file",
                    $"{path} is a pipe or a device. Save its data to a file and name that."
                );
            }

            if (stream.Length == 0)
            {
                throw new InputException(
                    "empty-file",
                    $"{path} is empty. Check that it was saved or copied completely."
                );
            }

            var input = new InputFile(path, stream, options ?? new ReadOptions());
            stream = null;
            return input;
        }
        catch (Exception failure)
            when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException("no-file", $"There is no file {path}. Check the name and the folder.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "cannot-open",
                $"Cannot open {path}: {failure.Message} Check its permissions, and close any program that holds it.",
                failure
            );
        }
        finally
        {
            stream?.Dispose();
        }
    }

    /// <summary>Calls a library that may throw anything at a damaged file.</summary>
    public T Guarded<T>(string format, string remedy, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            throw new InputException(
                "damaged-file",
                $"{Path}: it cannot be read as {format} ({Cell.Shorten(failure.Message)}). {remedy}",
                failure
            );
        }
    }

    public InputException Error(string code, Wording problem) => new(code, $"{Path}: {problem}");

    public InputException Error(string code, long line, Wording problem) =>
        new(code, $"{Path}, line {line}: {problem}");

    public void Dispose() => Stream.Dispose();
}
