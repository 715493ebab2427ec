namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Trigonometry in degrees, so that the formulas read as they do in the books. Exact at multiples of 90°.
/// </summary>
internal static class Angle
{
    public static double Sin(double degrees) => double.SinPi(degrees / 180);

    public static double Cos(double degrees) => double.CosPi(degrees / 180);

    public static double Tan(double degrees) => Sin(degrees) / Cos(degrees);

    public static double Cot(double degrees) => Cos(degrees) / Sin(degrees);

    public static double Asin(double value) => double.RadiansToDegrees(Math.Asin(value));

    public static double Atan(double value) => double.RadiansToDegrees(Math.Atan(value));

    public static double Atan2(double y, double x) => double.RadiansToDegrees(Math.Atan2(y, x));
}
