using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dyno.Analysis;
using Dyno.Files.Units;
using Dyno.Files.Writing;

namespace Dyno.Files.Rigs;

/// <summary>Changes keys in a rig file, and leaves its other keys and its comments as they are.</summary>
internal static class RigFile
{
    public const int MaxBytes = 1 << 20;

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Text in any encoding that Notepad saves.</summary>
    public static string Decode(byte[] bytes)
    {
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// Makes the file if need be; otherwise the old one stays beside it as <c>.bak</c>. A null value unsets a key.
    /// </summary>
    /// <exception cref="InputException">The file is no rig file, or cannot be written.</exception>
    public static void Save(string path, IReadOnlyDictionary<string, JsonNode?> changes)
    {
        if (new FileInfo(path) is { Exists: true, Length: > MaxBytes })
        {
            throw new InputException(
                "not-a-rig-file",
                $"{path} is larger than a rig file can be, so it was left as it is. Choose another name."
            );
        }

        var old = File.Exists(path) ? File.ReadAllBytes(path) : null;
        var text = old is { Length: > 0 }
            ? Decode(old)
            : $"// Start with: dyno --config {Path.GetFileName(path).ReplaceLineEndings(" ")}\n{{\n}}\n";
        var json = Encoding.UTF8.GetBytes(text);
        try
        {
            foreach (var (key, value) in changes)
                json = With(json, key, value, text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n");
        }
        catch (JsonException failure)
        {
            throw new InputException(
                "not-a-rig-file",
                $"{path} is not a rig file, so it was left as it is. Choose another name.",
                failure
            );
        }

        if (old is not null)
            OutputFile.Write(path + ".bak", force: true, stream => stream.Write(old));
        OutputFile.Write(path, force: true, stream => stream.Write(json));
    }

    private static byte[] With(byte[] json, string key, JsonNode? value, string newLine)
    {
        byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.ReplaceLineEndings(newLine));
        var written = (value?.ToJsonString(Readable) ?? "null").Replace("\n", "\n  ", StringComparison.Ordinal);
        var (values, lastEnd, close) = Locate(json);
        if (values.TryGetValue(Words.Dashed(key), out var old))
            return [.. json[..old.Start], .. Bytes(written), .. json[old.End..]];
        if (value is null)
            return json;

        // What stands between the last value and the brace may be a comma, a comment or both.
        var between = json[(lastEnd ?? close)..close];
        var comma = lastEnd is not null && !IsValid([.. "[0"u8, .. between, .. "\n0]"u8]) ? "," : "";
        var start = json[close - 1] == '\n' ? "" : "\n";
        return
        [
            .. json[..(lastEnd ?? close)],
            .. Bytes(comma),
            .. between,
            .. Bytes($"{start}  \"{key}\": {written}\n"),
            .. json[close..],
        ];
    }

    /// <summary>
    /// Where each value stands, by its key joined to those around it; the end of the last; and the closing brace.
    /// </summary>
    private static (Dictionary<string, Range> Values, int? LastEnd, int Close) Locate(byte[] json)
    {
        var reader = Reader(json);
        var values = new Dictionary<string, Range>();
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException();
        var lastEnd = ReadObject(ref reader, "", values);
        return (values, lastEnd, (int)reader.TokenStartIndex);
    }

    private static int? ReadObject(ref Utf8JsonReader reader, string prefix, Dictionary<string, Range> values)
    {
        int? end = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = Words.Dashed(prefix + reader.GetString());
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            if (reader.TokenType == JsonTokenType.StartObject)
                ReadObject(ref reader, key + "-", values);
            else
                reader.Skip();
            end = (int)reader.BytesConsumed;
            values[key] = start..end.Value;
        }

        return end;
    }

    private static bool IsValid(byte[] json)
    {
        try
        {
            var reader = Reader(json);
            return reader.Read() && reader.TrySkip();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static Utf8JsonReader Reader(byte[] json) =>
        new(json, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
}
