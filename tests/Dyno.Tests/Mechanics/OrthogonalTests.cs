using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using static Dyno.Tests.Mechanics.AnyCut;

namespace Dyno.Tests.Mechanics;

public class OrthogonalTests
{
    private static readonly Gen<AnyCut> SolvedByEveryModel = Cases.Where(cut => cut.Beta - cut.Rake is > -40 and < 44);

    [Fact]
    public void The_three_pairs_of_forces_have_one_resultant() =>
        Cases.Check(cut =>
        {
            var results = CutMechanics.Solve(cut.Measured, cut.Forces);
            Near.Equal(cut.Resultant, results.ResultantN);
            Near.Equal(cut.Resultant, double.Hypot(results.FrictionForceN!.Value, results.RakeNormalForceN!.Value));
            Near.Equal(cut.Resultant, double.Hypot(results.ShearForceN!.Value, results.ShearNormalForceN!.Value));
            Near.Equal(cut.Resultant * Math.Cos(Radians(cut.Phi + cut.Beta - cut.Rake)), results.ShearForceN);
            Near.Equal(cut.Beta, results.FrictionAngleDeg);
        });

    [Fact]
    public void Power_is_spent_in_shear_and_friction_and_nowhere_else() =>
        Cases.Check(cut =>
        {
            var results = CutMechanics.Solve(cut.Measured, cut.Forces);
            Near.Equal(cut.Fc * cut.Speed / 60, results.PowerW);
            Near.Equal(results.PowerW!.Value, results.ShearPowerW + results.FrictionPowerW);
            Near.Equal(results.ShearPowerW!.Value, results.ShearForceN * results.ShearSpeedMMin / 60);
            Near.Equal(results.SpecificEnergyJMm3!.Value, results.ShearEnergyJMm3 + results.FrictionEnergyJMm3);
            Near.Equal(results.SpecificEnergyJMm3!.Value, results.PowerW / results.RemovalRateMm3S);
            Near.Equal(results.ShearEnergyJMm3!.Value, results.ShearStressMpa * results.ShearStrain / 1000);
        });

    [Fact]
    public void Forces_to_results_to_forces_returns_the_start() =>
        Cases.Check(cut =>
        {
            foreach (var conditions in new[] { cut.Measured, cut.Modelled })
            {
                var results = CutMechanics.Solve(conditions, cut.Forces);
                var back = CutMechanics.Predict(conditions, results.ShearStressMpa!.Value, results.Mu!.Value);
                Near.Equal(cut.Fc, back.CuttingForceN);
                Near.Equal(cut.Ft, back.ThrustForceN, 1e-7);
            }
        });

    [Fact]
    public void A_chip_gives_the_angle_that_made_it_however_it_is_measured() =>
        Cases.Check(cut =>
        {
            var ratio = Math.Sin(Radians(cut.Phi)) / Math.Cos(Radians(cut.Phi - cut.Rake));
            Conditions[] chips =
            [
                cut.Modelled with
                {
                    ChipMm = cut.Uncut / ratio,
                },
                cut.Modelled with
                {
                    ChipRatio = ratio,
                },
                cut.Modelled with
                {
                    DiameterMm = 40,
                    ChipLengthMm = Math.PI * 40 * ratio,
                },
            ];
            Assert.All(chips, chip => Near.Equal(cut.Phi, CutMechanics.Solve(chip).ShearAngleDeg));
        });

    [Fact]
    public void No_shear_angle_needs_less_force_than_Merchants() =>
        Cases.Check(cut =>
        {
            var mu = Math.Tan(Radians(cut.Beta));
            var least = CutMechanics.Predict(cut.Modelled, 400, mu);
            foreach (
                var other in new[] { cut.Phi, least.ShearAngleDeg!.Value - 0.01, least.ShearAngleDeg.Value + 0.01 }
            )
            {
                Assert.True(
                    CutMechanics.Predict(cut.Modelled with { ShearAngleDeg = other }, 400, mu).CuttingForceN
                        >= least.CuttingForceN
                );
            }
        });

    [Fact]
    public void Each_model_gives_the_cutting_force_of_its_closed_form() =>
        SolvedByEveryModel.Check(cut =>
        {
            double? Force(ShearModel model) =>
                CutMechanics
                    .Predict(
                        cut.Modelled with
                        {
                            ShearModel = model,
                            MerchantConstantDeg = 82,
                        },
                        400,
                        Math.Tan(Radians(cut.Beta))
                    )
                    .CuttingForceN;
            static double Cot(double degrees) => 1 / Math.Tan(Radians(degrees));
            var load = 400 * cut.Uncut * cut.Width;
            var gap = cut.Beta - cut.Rake;
            Near.Equal(2 * load * Cot(45 - gap / 2), Force(ShearModel.Merchant));
            Near.Equal(
                load * (Cot(41 - gap / 2) + Math.Tan(Radians(41 + gap / 2))),
                Force(ShearModel.MerchantModified)
            );
            Near.Equal(load * (Cot(45 - gap) + 1), Force(ShearModel.LeeShaffer));
        });

    [Fact]
    public void Kronenbergs_chip_thickens_exponentially_with_friction() =>
        Cases.Check(cut =>
            Near.Equal(
                Math.Exp(Math.Tan(Radians(cut.Beta)) * Radians(90 - cut.Rake)),
                CutMechanics.Solve(cut.Modelled with { ShearModel = ShearModel.Kronenberg }, cut.Forces).ChipReduction
            )
        );

    [Theory]
    [InlineData(0, 0.5, 15)]
    [InlineData(10, 1, 50)]
    [InlineData(30, 2.0 / 3, 30)]
    public void Wrights_angle_needs_no_forces(double rake, double strengthRatio, double expected)
    {
        var conditions = new Conditions
        {
            RakeDeg = rake,
            StrengthRatio = strengthRatio,
            ShearModel = ShearModel.Wright,
        };
        Near.Equal(expected, CutMechanics.Solve(conditions).ShearAngleDeg, 1e-7);
    }

    [Fact]
    public void Whatever_is_given_is_refused_or_gives_finite_results()
    {
        var number = Gen.OneOf(
            Gen.OneOfConst(0, 1e-6, 1e9, -1e9, 89.999999, -89.999999, 90, 45, double.NaN),
            Between(0, 1),
            Between(-60, 90)
        );
        var maybe = Gen.Frequency((1, Gen.Const((double?)null)), (2, number.Select(value => (double?)value)));
        var solved = 0;
        var anyChanges = Gen.Select(Gen.Int[0, ConditionField.All.Count - 1], maybe).Array[0, 5];
        Gen.Select(anyChanges, maybe.Array[3], Gen.Enum<ShearModel>(), Cases)
            .Check(
                input =>
                {
                    var (changes, forces, model, cut) = input;
                    var start = cut.Modelled with { ShearModel = model, MerchantConstantDeg = 80, StrengthRatio = 0.6 };
                    var conditions = changes.Aggregate(start, (sofar, change) =>
                        ConditionField.All[change.Item1].Set(sofar, change.Item2)
                    );
                    Func<CutResults>[] ways =
                    [
                        () => CutMechanics.Solve(conditions, new Forces(forces[0], forces[1]) { Fl = forces[2] }),
                        () => CutMechanics.Predict(conditions, forces[0] ?? 400, forces[1] ?? 0.5),
                    ];
                    foreach (var way in ways)
                    {
                        CutResults? results = null;
                        Assert.True(Record.Exception(() => results = way()) is null or InputException);
                        solved += results is null ? 0 : 1;
                        Assert.All(ResultField.All, field =>
                            Assert.True(results is null || double.IsFinite(field.Get(results) ?? 0), field.Key)
                        );
                    }
                },
                count: 10_000
            );
        Assert.True(solved > 2000);
    }
}
