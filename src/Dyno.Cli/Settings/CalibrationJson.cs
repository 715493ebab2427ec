using System.Text.Json;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;

namespace Dyno.Cli.Settings;

/// <summary>The <c>calibration</c> key, in the shape that recordings store it.</summary>
internal static class CalibrationJson
{
    private const string Shape = """Write it like [{ "name": "fc", "gains": { "ch1": 250.0 }, "offset_n": 0 }].""";

    private static readonly JsonSerializerOptions Strict = new(DynoJson.Options)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static IReadOnlyList<CalibratedForce> Parse(string json)
    {
        var forces = Read(json);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var force in forces)
        {
            if (force is not { Name.Length: > 0, Gains.Count: > 0 })
            {
                throw new InputException(
                    "bad-calibration",
                    $"Each force in calibration needs a name and gains. {Shape}"
                );
            }

            if (!names.Add(force.Name))
                throw new InputException("role-twice", $"calibration gives {force.Name} twice. Leave one out.");
            var gains = force.Gains.Values;
            if (gains.All(gain => gain == 0) || !gains.Append(force.OffsetN).All(number => Math.Abs(number) <= 1e12))
            {
                throw new InputException(
                    "bad-calibration",
                    $"The calibration of {force.Name} needs a gain other than 0, and no number beyond 1e12."
                );
            }
        }

        return forces;
    }

    private static CalibratedForce[] Read(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<CalibratedForce[]>(json, Strict) ?? [];
        }
        catch (JsonException failure)
        {
            throw new InputException(
                "bad-calibration",
                $"calibration{failure.Path?.TrimStart('$')} is unknown, repeated or of the wrong kind. {Shape}",
                failure
            );
        }
    }
}
