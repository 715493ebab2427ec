using CsCheck;
using Dyno.Analysis.Mechanics;
using static Dyno.Tests.Mechanics.AnyCut;

namespace Dyno.Tests.Mechanics;

public class ObliqueTests
{
    [Fact]
    public void At_zero_inclination_an_oblique_cut_is_orthogonal() =>
        Cases.Check(cut =>
        {
            var orthogonal = CutMechanics.Solve(cut.Measured, cut.Forces);
            // The tiny inclination takes the oblique formulas past their short cut for zero.
            foreach (var inclination in new[] { 0, 1e-9 })
            {
                var oblique = CutMechanics.Solve(
                    cut.Measured with
                    {
                        InclinationDeg = inclination,
                    },
                    cut.Forces with
                    {
                        Fl = 0,
                    }
                );
                foreach (var field in ResultField.All.Where(field => field.Get(orthogonal) is not null))
                    Near.Equal(field.Get(orthogonal)!.Value, field.Get(oblique), 1e-7);
            }
        });

    [Fact]
    public void Forces_laid_out_on_an_inclined_rake_face_are_found_again() =>
        Gen.Select(Cases, Between(-30, 30), Between(-30, 30))
            .Check(input =>
            {
                var (cut, inclination, flow) = input;
                var results = CutMechanics.Solve(
                    cut.Measured with
                    {
                        InclinationDeg = inclination,
                    },
                    Lay(cut, inclination, flow)
                );
                Near.Equal(cut.Resultant, results.ResultantN);
                Near.Equal(Math.Tan(Radians(cut.Beta)), results.Mu);
                Near.Equal(flow, results.ChipFlowAngleDeg);
                Near.Equal(cut.Resultant, double.Hypot(results.ShearForceN!.Value, results.ShearNormalForceN!.Value));
                Near.Equal(results.PowerW!.Value, results.ShearPowerW + results.FrictionPowerW);
                Near.Equal(
                    cut.Uncut * cut.Width / Math.Cos(Radians(inclination)) / Math.Sin(Radians(cut.Phi)),
                    results.ShearAreaMm2
                );
            });

    [Fact]
    public void Without_a_lateral_force_the_chip_follows_Stablers_rule_in_both_directions() =>
        Gen.Select(Cases, Between(1, 30))
            .Check(input =>
            {
                var (cut, inclination) = input;
                var conditions = cut.Modelled with { InclinationDeg = inclination };
                var forces = Lay(cut, inclination, inclination);
                var results = CutMechanics.Solve(conditions, forces with { Fl = null });
                Near.Equal(Math.Tan(Radians(cut.Beta)), results.Mu);
                Assert.Contains(results.Warnings, warning => warning.Contains("Stabler", StringComparison.Ordinal));

                var back = CutMechanics.Predict(conditions, results.ShearStressMpa!.Value, results.Mu!.Value);
                Near.Equal(forces.Fc!.Value, back.CuttingForceN);
                Near.Equal(forces.Ft!.Value, back.ThrustForceN, 1e-7);
            });

    /// <summary>The sum of two vectors: N along the rake face's normal, and F along the chip's path.</summary>
    private static Forces Lay(AnyCut cut, double inclination, double flow)
    {
        var (sinA, cosA) = Math.SinCos(Radians(cut.Rake));
        var (sinI, cosI) = Math.SinCos(Radians(inclination));
        var (sinE, cosE) = Math.SinCos(Radians(flow));
        var f = cut.Resultant * Math.Sin(Radians(cut.Beta));
        var n = cut.Resultant * Math.Cos(Radians(cut.Beta));
        return new Forces(n * cosA * cosI + f * (cosE * sinA * cosI + sinE * sinI), f * cosE * cosA - n * sinA)
        {
            Fl = n * cosA * sinI + f * (cosE * sinA * sinI - sinE * cosI),
        };
    }
}
