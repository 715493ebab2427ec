using System.Reflection;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Import;
using Dyno.Files.Writing;
using Dyno.Storage.Corrections;
using Dyno.Storage.Recordings;

namespace Dyno.Cli.Native;

/// <summary>All that the native program prints, stores or reads as JSON. It cannot learn a type by reflection.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(FileResult))]
[JsonSerializable(typeof(List<FileResult>))]
[JsonSerializable(typeof(CalibratedForce[]))]
[JsonSerializable(typeof(ExportNotes))]
[JsonSerializable(typeof(Cut))]
[JsonSerializable(typeof(Mark))]
[JsonSerializable(typeof(ZeroPoint))]
[JsonSerializable(typeof(RigSettings))]
[JsonSerializable(typeof(StoredColumns))]
[JsonSerializable(typeof(Replaced))]
[JsonSerializable(typeof(List<Dictionary<string, string?>>))]
internal sealed partial class NativeJson : JsonSerializerContext
{
    public static IJsonTypeInfoResolver Types => Default.WithAddedModifier(KeepInitialValues);

    /// <summary>
    /// Generated code clears an init property that the JSON does not name. Reflection leaves it its initial value, and
    /// older stores depend on that.
    /// </summary>
    private static void KeepInitialValues(JsonTypeInfo type)
    {
        if (type.ConstructorAttributeProvider is not ConstructorInfo create || create.GetParameters().Length > 0)
            return;

        foreach (var property in type.Properties)
        {
            if (property is { AssociatedParameter: not null, AttributeProvider: PropertyInfo member })
                property.Set = member.SetValue;
        }

        type.CreateObject = () => create.Invoke(null);
    }
}
