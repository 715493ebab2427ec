namespace Dyno.Analysis.Signals;

/// <summary>
/// One value in N for each of up to three measured forces, in the order of the force map; 0 for those it lacks.
/// </summary>
internal readonly record struct ForceVector(double X, double Y, double Z)
{
    public double LengthSquared => Dot(this);

    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The unit vector, or nothing for nothing.</summary>
    public ForceVector Direction => Length > 0 ? this / Length : default;

    public double this[int component] =>
        component switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    public static ForceVector operator +(ForceVector a, ForceVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static ForceVector operator -(ForceVector a, ForceVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static ForceVector operator *(ForceVector a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static ForceVector operator /(ForceVector a, double divisor) =>
        new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public static ForceVector Of(ReadOnlySpan<double> values) =>
        new(values[0], values.Length > 1 ? values[1] : 0, values.Length > 2 ? values[2] : 0);

    public static ForceVector Along(int component, double value) =>
        new(component == 0 ? value : 0, component == 1 ? value : 0, component == 2 ? value : 0);

    /// <summary>The root mean square distance from their mean.</summary>
    public static double Spread(ReadOnlySpan<ForceVector> values)
    {
        var sum = default(ForceVector);
        var squares = 0.0;
        foreach (var value in values)
        {
            sum += value - values[0];
            squares += (value - values[0]).LengthSquared;
        }

        return Math.Sqrt(Math.Max(0, squares / values.Length - (sum / values.Length).LengthSquared));
    }

    public double Dot(ForceVector other) => X * other.X + Y * other.Y + Z * other.Z;

    public double[] ToArray() => [X, Y, Z];
}
