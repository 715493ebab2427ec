using CsCheck;

namespace Dyno.Tests.Support;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same cases in every run. CsCheck's own <c>Sample</c> seeds only its first case.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, Action<T> property, int count = 200)
    {
        var random = new PCG(1, 20261221);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {CsCheck.Check.Print(value)}", failure);
            }
        }
    }
}
