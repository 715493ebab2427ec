using Dyno.Analysis.Mechanics;
using Dyno.Cli.Output;

namespace Dyno.Cli.Calc;

/// <summary>
/// What <c>dyno calc</c> says of one cut: its results, the models beside a known shear angle, and what is missing.
/// </summary>
internal sealed record CutSheet(Conditions Conditions, Forces Forces, CutResults Results)
{
    /// <summary>The hints come with the fewest options first, and the later ones only combine them.</summary>
    private const int MostHints = 8;

    private readonly CutGeometry cut = new(Conditions);

    /// <summary>True when the forces are not measured, so that none can be asked for.</summary>
    public bool Predicted { get; init; }

    private double? FrictionAngle => ForceCircle.Of(cut, Forces)?.NormalFrictionAngle;

    private double? FittingConstant =>
        (cut.KnownShearAngle, cut.Rake, FrictionAngle) is ({ } phi, { } rake, { } beta)
            ? ShearModels.MerchantConstant(phi, rake, beta)
            : null;

    public void Print(Printer printer)
    {
        var models = CutMechanics.CompareModels(Conditions, Forces);
        var missing = MissingInput.For(cut, Results, ResultField.OfTurning.Where(WorthAHint));
        var document = new Dictionary<string, object?>(Results.Keyed())
        {
            ["model_shear_angles_deg"] = models.ToDictionary(model => model.Key.Name(), model => model.Value),
            ["fitting_merchant_constant_deg"] = FittingConstant,
            ["missing"] = missing.Select(input => new
            {
                Give = input.Give.ForCommandLine(),
                Results = input.Results.Select(result => result.Key),
            }),
            ["warnings"] = Results.Warnings,
        };
        printer.Result(document, () =>
        {
            if (Results.Rows().All(row => row.Value is null))
                printer.Line("Nothing can be calculated from this alone.");
            printer.Results(Results);
            if (cut.KnownShearAngle is { } known && models.Values.Any(angle => angle is not null))
                PrintModels(printer, models, known);
            if (missing.Count == 0)
                return;
            printer.Line();
            printer.Table(
                ["Give also", "To get"],
                missing
                    .Take(MostHints)
                    .Select(input =>
                        new[] { input.Give.ForCommandLine(), string.Join(", ", input.Results.Select(Describe)) }
                    )
            );
        });
        printer.Warn(Results.Warnings);
    }

    private static string Describe(ResultField result) =>
        $"{char.ToLowerInvariant(result.Label[0])}{result.Label[1..]}";

    /// <summary>Nobody needs telling that --speed gives the speed.</summary>
    private bool WorthAHint(ResultField result) =>
        result.Needs is not (Needs.Fc or Needs.Ft or Needs.T0 or Needs.W or Needs.V)
        && !(Predicted && result.Needs.HasFlag(Needs.Fl))
        && (result.Needs != Needs.N || cut.Speed is not null);

    private void PrintModels(Printer printer, IReadOnlyDictionary<ShearModel, double?> models, double known)
    {
        string Remark(ShearModel model) =>
            model.MissingConstant(Conditions) switch
            {
                { } option when model == ShearModel.MerchantModified && FittingConstant is > 1 and <= 90 => Invariant(
                    $"agrees at {option} {FittingConstant:0.0}"
                ),
                { } option => $"needs {option}",
                _ => FrictionAngle is null ? "needs --fc and --ft" : "has no solution",
            };
        string[] Row(ShearModel model, double? angle) =>
            angle is { } phi
                ? [model.Name(), Invariant($"{phi:0.00}°"), Invariant($"{phi - known:+0.00;-0.00;0.00}°"), ""]
                : [model.Name(), "", "", Remark(model)];

        printer.Line();
        printer.Table(
            ["Shear angle from", ">φ", ">Difference", ""],
            models
                .Select(model => Row(model.Key, model.Value))
                .Prepend([cut.ShearAngleSource, Invariant($"{known:0.00}°"), "", ""])
        );
    }
}
