using CsCheck;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using static Dyno.Tests.Mechanics.AnyCut;

namespace Dyno.Tests.Mechanics;

public class KernelAgreementTests
{
    /// <summary>Every model, a known angle, an inclined edge, and each input absent in turn.</summary>
    private static readonly Gen<Conditions> AnyConditions =
        from cut in Cases
        from model in Gen.Enum<ShearModel>()
        from inclination in Between(-30, 30)
        from approach in Gen.OneOf(Gen.Const(90.0), Between(30, 110))
        from source in Gen.Int[0, 5]
        from dice in Gen.Int[0, 3].Array[3]
        select new Conditions
        {
            RakeDeg = dice[0] == 0 ? null : cut.Rake,
            SpeedMMin = dice[1] == 0 ? null : cut.Speed,
            InclinationDeg = dice[2] == 0 ? inclination : null,
            ApproachDeg = approach,
            ShearModel = model,
            MerchantConstantDeg = 80,
            StrengthRatio = 0.6,
            ShearAngleDeg = source == 0 ? cut.Phi : null,
            ChipRatio = source == 1 ? 0.4 : null,
        };

    [Theory]
    [InlineData("fc,ft")]
    [InlineData("fc,ff,fp")]
    [InlineData("fc,ff")]
    [InlineData("fc,fp")]
    [InlineData("fc")]
    public void The_vectorised_kernel_agrees_with_the_plain_formulas_for_forces_of_any_sign(string roles)
    {
        var names = roles.Split(',');
        var rig = new RigSettings();
        var columns = ColumnSet.Resolve(new SourceLayout([.. names.Select(name => new Channel(name))]), rig);
        var setup = new RecordingSetup(columns, 1000, RateSource.Stated, rig);

        // The lengths leave every possible remainder after the last whole vector.
        var samples = Gen.Int[1, 20].SelectMany(count => Between(-2000, 3000).Array[count].Array[names.Length]);
        Gen.Select(AnyConditions, samples)
            .Check(
                input =>
                {
                    var (conditions, forces) = input;
                    var block = DeriveKernel.Derive(
                        new ForceBlock(setup, 0, new double[forces[0].Length], forces) { Conditions = conditions }
                    );
                    for (var i = 0; i < block.Count; i++)
                    {
                        var measured = setup.RequireForces().ToForces(Array.ConvertAll(forces, column => column[i]));
                        var plain = CutMechanics.Evaluate(new CutGeometry(conditions), measured);
                        foreach (var (column, field) in ResultField.PerSample.Index())
                        {
                            var expected = field.Get(plain) ?? double.NaN;
                            var actual = block.Columns[column]?[i] ?? double.NaN;
                            Assert.True(
                                double.IsNaN(expected)
                                    ? double.IsNaN(actual)
                                    : Math.Abs(expected - actual) <= 1e-6 + 1e-9 * Math.Abs(expected),
                                Invariant($"{field.Key} of {measured} is {actual}, not {expected}.")
                            );
                        }
                    }
                },
                count: 1000
            );
    }
}
