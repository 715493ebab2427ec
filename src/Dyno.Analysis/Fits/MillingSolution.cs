namespace Dyno.Analysis.Fits;

/// <summary>A cut's geometry, and its mean forces in the order ff, ffn, fp.</summary>
internal sealed record MilledPoint(FitPoint Point, MillingModel Model, IReadOnlyList<double?> Forces);

/// <summary>The coefficients that fit some cuts best, and how sure they are. Axes count as ff, ffn, fp.</summary>
internal sealed record MillingSolution(MillingRegression Plane, MillingRegression? Axial)
{
    public const int AxialAxis = 2;

    private static readonly MillingCoefficients[] PlaneUnits =
    [
        new(1, 0, 0, 0, 0, 0),
        new(0, 1, 0, 0, 0, 0),
        new(0, 0, 1, 0, 0, 0),
        new(0, 0, 0, 1, 0, 0),
    ];

    private static readonly MillingCoefficients[] AxialUnits = [new(0, 0, 0, 0, 1, 0), new(0, 0, 0, 0, 0, 1)];

    public MillingCoefficients Coefficients => new(Plane[0], Plane[1], Plane[2], Plane[3], Axial?[0], Axial?[1]);

    public double Unexplained => Plane.Unexplained + (Axial?.Unexplained ?? 0);

    /// <summary>Null where the cuts cannot tell the coefficients apart.</summary>
    public static MillingSolution? Of(IReadOnlyList<MilledPoint> cuts)
    {
        List<(double[], double)> Rows(int axis) =>
            [
                .. cuts.Where(cut => cut.Forces[axis] is not null)
                    .Select(cut => (Row(cut.Model, axis), cut.Forces[axis]!.Value)),
            ];

        var axial = Rows(AxialAxis);
        return MillingRegression.Of(Rows(0), Rows(1)) is { } plane
            ? new(plane, axial.Count < 2 ? null : MillingRegression.Of(axial))
            : null;
    }

    /// <summary>Of the coefficient with this place in <see cref="MillingCoefficients"/>.</summary>
    public double? HalfWidth(int place)
    {
        double[] Picking(int one, int count) => [.. Enumerable.Range(0, count).Select(k => k == one ? 1.0 : 0)];
        return place < PlaneUnits.Length
            ? Plane.HalfWidth(Picking(place, PlaneUnits.Length))
            : Axial?.HalfWidth(Picking(place - PlaneUnits.Length, AxialUnits.Length));
    }

    /// <summary>Within which a new cut's mean force should fall.</summary>
    public double? ForceHalfWidth(MillingModel model, int axis) =>
        axis == AxialAxis ? Axial?.HalfWidth(Row(model, axis), 0) : Plane.HalfWidth(Row(model, axis), axis);

    /// <summary>From the coefficients alone, since no torque was measured.</summary>
    public double? TorqueHalfWidth(MillingModel model) =>
        Plane.HalfWidth(Array.ConvertAll(PlaneUnits, unit => model.Mean(unit).Torque));

    public bool[] Outliers(int axis) => axis == AxialAxis ? Axial!.Outliers(0) : Plane.Outliers(axis);

    /// <summary>The means are linear in the coefficients, so one unit of each gives a row of the design.</summary>
    private static double[] Row(MillingModel model, int axis) =>
        Array.ConvertAll(axis == AxialAxis ? AxialUnits : PlaneUnits, unit => model.Mean(unit).On(axis));
}
