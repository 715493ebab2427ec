using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Dyno.Analysis;

/// <summary>
/// The one spelling of JSON, in the store, on the command line and over HTTP: snake_case keys, kebab-case names.
/// </summary>
internal static class DynoJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    /// <summary>Leaves out what is null, to keep stored rows short.</summary>
    public static JsonSerializerOptions Stored { get; } =
        new(Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>For a program without reflection. It must come before any other use of JSON.</summary>
    public static void Use(IJsonTypeInfoResolver types)
    {
        Options.TypeInfoResolver = types;
        Stored.TypeInfoResolver = types;
    }

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }

    /// <summary>An enum value as JSON and options spell it, such as <c>built-up-edge</c>.</summary>
    public static string Spelling<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
