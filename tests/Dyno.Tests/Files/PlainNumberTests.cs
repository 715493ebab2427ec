using CsCheck;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Tests.Files;

public class PlainNumberTests
{
    [Fact]
    public void A_cell_is_judged_without_parsing_just_as_parsing_with_both_marks_would() =>
        Gen.String[Gen.Char["00112233445566778899...,-e"], 0, 9]
            .Check(
                cell =>
                {
                    var withPoint = !double.IsNaN(NumberText.Parse(cell, '.'));
                    var withComma = !double.IsNaN(NumberText.Parse(cell, ','));
                    var mark = withPoint ? '.' : ',';
                    Assert.Equal(withPoint || withComma, Cell.IsNumber(cell));
                    Assert.Equal(withPoint == withComma ? (char?)null : mark, Cell.MarkShownBy(cell));
                },
                count: 20_000
            );
}
