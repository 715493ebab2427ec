using Dyno.Analysis;
using Dyno.Files.Units;

namespace Dyno.Cli.Settings;

/// <summary>A setting's text, and the file or variable that holds it. An option has no origin.</summary>
internal sealed record Given(string Text, string? Origin);

/// <summary>The values from one place, by the name of their setting.</summary>
internal sealed class Layer : Dictionary<string, Given>
{
    public const string ConfigVariable = Prefix + "CONFIG";
    private const string Prefix = "DYNO_";

    public static Layer FromVariables(
        IReadOnlyDictionary<string, string> variables,
        IReadOnlyDictionary<string, Setting> known
    )
    {
        static string Spell(string name) => Prefix + name.ToUpperInvariant().Replace('-', '_');
        var layer = new Layer();
        foreach (var (variable, text) in variables)
        {
            if (!variable.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) || variable == ConfigVariable)
                continue;
            var name = Words.Dashed(variable[Prefix.Length..]);
            if (!known.ContainsKey(name))
            {
                throw new InputException(
                    "unknown-setting",
                    $"The variable {variable} is not a setting.{Nearest.Hint(name, known.Keys.Append("config"), Spell)}"
                );
            }
            // An empty variable is how a shell script says that it has no value.
            if (text.Length > 0 && !layer.TryAdd(name, new Given(text, $"the variable {variable}")))
            {
                throw new InputException(
                    "setting-twice",
                    $"The variable {variable} and {layer[name].Origin} are the same setting. Unset one."
                );
            }
        }

        return layer;
    }
}
