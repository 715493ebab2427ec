namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Merchant's circle for one set of forces: the same resultant split along the rake face and the shear plane.
/// </summary>
internal readonly record struct ForceCircle(double Across, double Along, double Ft, double Rake)
{
    /// <summary>Without a measured lateral force, an inclined edge is taken to follow Stabler's rule.</summary>
    public static ForceCircle Of(double fc, double ft, double? fl, double rake, double inclination)
    {
        if (inclination == 0 && fl is null)
            return new ForceCircle(fc, 0, ft, rake);
        var lateral = fl ?? Oblique.StablerLateralForce(fc, ft, rake, inclination);
        return new ForceCircle(
            Oblique.ForceAcrossEdge(fc, lateral, inclination),
            Oblique.ForceAlongEdge(fc, lateral, inclination),
            ft,
            rake
        );
    }

    /// <summary>Null unless both forces and the rake angle are known.</summary>
    public static ForceCircle? Of(CutGeometry cut, Forces forces) =>
        (forces.Fc, forces.Thrust(cut.Approach), cut.Rake) is ({ } fc, { } ft, { } rake)
            ? Of(fc, ft, forces.Fl, rake, cut.Inclination)
            : null;

    public double Resultant => Oblique.Combine(Orthogonal.Resultant(Across, Ft), Along);

    public double F => Oblique.Combine(Orthogonal.FrictionForce(Across, Ft, Rake), Along);

    public double N => Orthogonal.RakeNormalForce(Across, Ft, Rake);

    /// <summary>Null when the chip does not press on the rake face.</summary>
    public double? Mu => N is > 1e-9 and var normal ? F / normal : null;

    public double ChipFlowAngle => Oblique.ChipFlowAngle(Across, Along, Ft, Rake);

    public double Fs(double shearAngle) => Oblique.Combine(Orthogonal.ShearForce(Across, Ft, shearAngle), Along);

    public double Fn(double shearAngle) => Orthogonal.ShearNormalForce(Across, Ft, shearAngle);

    /// <summary>
    /// The models are plane theories, so they take the friction angle in the plane normal to the edge.
    /// </summary>
    public double? NormalFrictionAngle => (this with { Along = 0 }).Mu is { } mu ? Orthogonal.FrictionAngle(mu) : null;

    public double? ShearAngle(ShearModel model, Conditions conditions) =>
        model.Solve(Rake, NormalFrictionAngle, conditions);
}
