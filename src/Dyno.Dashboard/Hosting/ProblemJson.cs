using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Dyno.Dashboard.Hosting;

/// <summary>A problem as HTTP sends it. <paramref name="Setting"/> is the first of the settings concerned.</summary>
internal sealed record ProblemView(
    string Code,
    string? Setting,
    IReadOnlyList<string> Settings,
    IReadOnlyDictionary<string, object?> Values,
    string Message,
    string PageMessage
)
{
    public static ProblemView Of(Problem problem) =>
        new(
            problem.Code,
            problem.Settings is [var first, ..] ? first : null,
            problem.Settings,
            problem.Values,
            problem.Message,
            problem.PageMessage
        );
}

/// <summary>
/// The store and the command line keep sentences only, so a property that holds problems is marked
/// <c>[JsonIgnore]</c>. An answer over HTTP has it all the same.
/// </summary>
internal static class ProblemJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new(DynoJson.Options));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        var resolver = options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver();
        options.TypeInfoResolver = resolver.WithAddedModifier(AddProblems);
        return options;
    }

    /// <summary>
    /// The sentences beside problems are always sent. They have no setter, so OpenAPI would call them optional.
    /// </summary>
    public static Task DescribeSentences(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken _
    )
    {
        var properties = context.JsonTypeInfo.Properties;
        if (schema.Properties is null || !properties.Any(HoldsProblems))
            return Task.CompletedTask;
        schema.Required ??= new HashSet<string>();
        foreach (var sentence in properties.Where(IsComputedText))
        {
            schema.Required.Add(sentence.Name);
            if (!sentence.IsGetNullable && schema.Properties[sentence.Name] is OpenApiSchema described)
                described.Type &= ~JsonSchemaType.Null;
        }

        return Task.CompletedTask;
    }

    private static bool HoldsProblems(JsonPropertyInfo property) =>
        property.PropertyType == typeof(ProblemView) || property.PropertyType == typeof(List<ProblemView>);

    private static bool IsComputedText(JsonPropertyInfo property) =>
        property is { Get: not null, Set: null }
        && (property.PropertyType == typeof(string) || property.PropertyType == typeof(IReadOnlyList<string>));

    private static void AddProblems(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        if (type.Type == typeof(Cut))
        {
            Add(type, "Problems", cut => Views(CutProblems.Of((Cut)cut)));
        }

        foreach (var property in type.Type.GetProperties())
        {
            if (property.PropertyType == typeof(IReadOnlyList<Problem>))
            {
                Add(type, property.Name, owner => Views((IReadOnlyList<Problem>)property.GetValue(owner)!));
            }
            else if (property.PropertyType == typeof(Problem))
            {
                Add(type, property.Name, owner => property.GetValue(owner) is Problem one ? ProblemView.Of(one) : null);
            }
        }
    }

    private static List<ProblemView> Views(IEnumerable<Problem> problems) => [.. problems.Select(ProblemView.Of)];

    private static void Add<T>(JsonTypeInfo type, string name, Func<object, T> get)
    {
        var key = JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
        if (type.Properties.FirstOrDefault(property => property.Name == key) is { } ignored)
        {
            type.Properties.Remove(ignored);
        }

        var added = type.CreateJsonPropertyInfo(typeof(T), key);
        added.Get = owner => get(owner);
        type.Properties.Add(added);
    }
}
