using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;

namespace Dyno.Tests.Settings;

public class UnitTests
{
    [Theory]
    [InlineData("1.2kN", "Force", 1200)]
    [InlineData("1.2KN", "Force", 1200)]
    [InlineData("100 lbf", "Force", 444.82216152605)]
    [InlineData("10kgf", "Force", 98.0665)]
    [InlineData("−5 daN", "Force", -50)]
    [InlineData("5mN", "Force", 0.005)]
    [InlineData("0,250", "Length", 0.25)]
    [InlineData("1,25mm", "Length", 1.25)]
    [InlineData("2e-2cm", "Length", 0.2)]
    [InlineData("40μm", "Length", 0.04)]
    [InlineData("0.5\"", "Length", 12.7)]
    [InlineData("0.2 mm/rev", "Length", 0.2)]
    [InlineData("2MM", "Length", 2)]
    [InlineData("2m/s", "Speed", 120)]
    [InlineData("-6deg", "Angle", -6)]
    [InlineData("0.5rad", "Angle", 28.64788975654)]
    [InlineData("600 1/min", "Rotation", 600)]
    [InlineData("400N/mm2", "Stress", 400)]
    [InlineData("400mpa", "Stress", 400)]
    [InlineData("50ksi", "Stress", 344.7378646584)]
    [InlineData("2500MPa", "SpecificEnergy", 2.5)]
    [InlineData("2.5J/mm^3", "SpecificEnergy", 2.5)]
    [InlineData("1hp.min/in3", "SpecificEnergy", 2.7303238883)]
    [InlineData("10lbf.ft", "Torque", 13.558179483)]
    [InlineData("90%", "Ratio", 0.9)]
    [InlineData("10min", "Time", 600)]
    [InlineData("250ms", "Time", 0.25)]
    [InlineData("10kHz", "Frequency", 10_000)]
    [InlineData("10khz", "Frequency", 10_000)]
    public void A_typed_quantity_is_read_in_Dynos_own_unit(string text, string dimension, double expected) =>
        Near.Equal(
            expected,
            Culture.With("de-DE", () => Quantities.Parse(text, Enum.Parse<Dimension>(dimension), "--x")),
            1e-8
        );

    [Theory]
    [InlineData("1,250", "Write 1250 or 1.250")]
    [InlineData("1.250,5", "not a number")]
    [InlineData("1 250", "not a number")]
    [InlineData("Infinity", "not a number")]
    [InlineData("--5", "not a number")]
    [InlineData("3mm", "which is a length")]
    [InlineData("3furlongs", "unit is unknown")]
    public void A_force_that_could_be_misread_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<InputException>(() => Quantities.Parse(text, Dimension.Force, "--fc")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(1522.4137, "1522.4")]
    [InlineData(1234567.8, "1234568")]
    [InlineData(0.000123456, "0.00012346")]
    [InlineData(-0.0, "0")]
    [InlineData(double.NaN, "–")]
    public void Tables_show_five_significant_digits(double value, string expected) =>
        Assert.Equal(expected, Culture.With("de-DE", () => DisplayUnits.Number(value)));

    [Fact]
    public void A_value_is_rounded_to_the_second_digit_of_its_half_width() =>
        Assert.Equal(("725.6", "3.2"), DisplayUnits.Rounded(725.633, 3.217));

    [Fact]
    public void An_edit_replaces_its_rivals_and_keeps_the_rest()
    {
        var before = Edit(
            new(),
            ("rake_deg", "6"),
            ("shear-angle", "25"),
            ("rpm", "600"),
            ("uncut", "0.2"),
            ("notes", "dry"),
            ("tool", "T1")
        );
        var after = Edit(before, ("--chip", "0,5"), ("speed_m_min", "90"), ("notes", ""), ("flank_wear_mm", "120um"));
        Assert.Equal(
            new Conditions
            {
                RakeDeg = 6,
                UncutMm = 0.2,
                ChipMm = 0.5,
                SpeedMMin = 90,
            },
            after.Conditions
        );
        Assert.Equal((null, "T1", 0.12), (after.Notes, after.Tool, after.FlankWearMm));
    }

    [Fact]
    public void Uncertainties_take_units_percentages_and_decimal_commas()
    {
        var details = Edit(Edit(new(), ("uncertainty", "fc=1,5%,ft=2,chip=0.001in")), ("uncertainty", "ft=none"));
        Assert.Equal(
            new Dictionary<string, Tolerance> { ["fc"] = new(1.5, true), ["chip"] = new(0.0254, false) },
            details.Uncertainty
        );
    }

    [Theory]
    [InlineData("colour", "red")]
    [InlineData("series", "a\nb")]
    [InlineData("chip-type", "curly")]
    [InlineData("uncertainty", "fz=1%")]
    [InlineData("uncertainty", "fc=-1")]
    [InlineData("shear-model", "wright")]
    public void A_wrong_edit_is_refused_by_its_name(string key, string value) =>
        Assert.Contains(
            key,
            Assert.Throws<InputException>(() => Edit(new(), (key, value))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_label_has_a_limit() =>
        Assert.Throws<InputException>(() => Edit(new(), ("tool", new string('x', 201))));

    private static CutDetails Edit(CutDetails details, params (string Key, string? Text)[] changes) =>
        DetailsEdit.Apply(details, changes.ToDictionary());
}
