namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Taylor's tool life, V Tⁿ = C, with the speed V and the constant C in m/min and the life T in minutes. For the
/// extended form, V Tⁿ dˣ fʸ = C, multiply V by <see cref="Severity"/>. The methods do not check their arguments.
/// </summary>
public static class Taylor
{
    /// <summary>C = V Tⁿ, the speed at which the tool lasts one minute.</summary>
    public static double Constant(double speed, double life, double n) => speed * Math.Pow(life, n);

    /// <summary>T = (C/V)^(1/n).</summary>
    public static double Life(double speed, double n, double constant) => Math.Pow(constant / speed, 1 / n);

    /// <summary>V = C / Tⁿ.</summary>
    public static double Speed(double life, double n, double constant) => constant / Math.Pow(life, n);

    /// <summary>n = ln(V1/V2) / ln(T2/T1), from two tests.</summary>
    public static double Exponent(double speed1, double life1, double speed2, double life2) =>
        Math.Log(speed1 / speed2) / Math.Log(life2 / life1);

    /// <summary>dˣ fʸ, with the depth d and the feed f in mm.</summary>
    public static double Severity(double depth, double x, double feed, double y) =>
        Math.Pow(depth, x) * Math.Pow(feed, y);
}
