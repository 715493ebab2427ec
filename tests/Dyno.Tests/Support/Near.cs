namespace Dyno.Tests.Support;

internal static class Near
{
    /// <summary>Asserts that a value exists and lies within a fraction of the expected one.</summary>
    public static void Equal(double expected, double? actual, double fraction = 1e-9)
    {
        Assert.NotNull(actual);
        Assert.Equal(expected, actual.Value, Math.Max(Math.Abs(expected) * fraction, 1e-9));
    }
}
