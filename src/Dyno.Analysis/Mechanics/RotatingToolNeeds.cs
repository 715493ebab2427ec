namespace Dyno.Analysis.Mechanics;

/// <summary>What a person still has to give for a result of milling or drilling.</summary>
internal static class RotatingToolNeeds
{
    public static IEnumerable<string> Of(string key, CutGeometry cut, CutResults results)
    {
        var mills = cut.Process == CuttingProcess.Milling;
        string[] removal = mills
            ? ["depth", "radial-width", "tooth-feed", "teeth", "rpm"]
            : ["diameter", "feed", "rpm"];
        string[] torque = mills ? ["diameter", "teeth", "radial-width", "direction", "rpm"] : ["torque"];
        string[] inputs = key switch
        {
            "tangential_force_n" or "torque_n_m" => torque,
            "power_w" => [.. torque, "rpm"],
            "removal_rate_mm3_s" => removal,
            "specific_energy_j_mm3" => [.. torque, .. removal],
            _ => [],
        };
        return inputs.Distinct().Where(name => !IsKnown(name, cut, results));
    }

    private static bool IsKnown(string name, CutGeometry cut, CutResults results) =>
        name switch
        {
            "torque" => results.TorqueNM is not null,
            "rpm" => cut.Rpm is not null,
            "direction" => cut.Given.Direction is not null || !(cut.Given.RadialWidthMm < cut.Given.DiameterMm),
            _ => ConditionField.All.Single(field => field.Name == name).Get(cut.Given) is not null,
        };
}
