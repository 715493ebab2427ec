using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;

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
