namespace Dyno.Analysis.Mechanics;

/// <summary>Power in W and torque in N·m, at a spindle speed n in revolutions a minute.</summary>
public static class Spindle
{
    /// <summary>P = 2π n M.</summary>
    public static double Power(double torque, double rpm) => torque * Math.Tau * rpm / 60;

    /// <summary>M = P / (2π n).</summary>
    public static double Torque(double power, double rpm) => power / Power(1, rpm);
}
