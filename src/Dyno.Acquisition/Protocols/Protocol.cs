using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;

namespace Dyno.Acquisition.Protocols;

/// <summary>The values of <c>--protocol</c>.</summary>
internal static class Protocol
{
    public const string Default = "text";

    private static readonly Dictionary<string, Func<IDecoder>> Decoders = new(StringComparer.OrdinalIgnoreCase)
    {
        [Default] = () => new TextDecoder(),
    };

    /// <exception cref="InputException">There is no such protocol.</exception>
    public static IDecoder CreateDecoder(string name) => Decoders.TryGetValue(name, out var create)
        ? create()
        : throw new InputException($"--protocol is '{name}', which is unknown. Choose from: {string.Join(", ", Decoders.Keys)}.");
}
