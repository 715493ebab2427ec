using System.IO.Compression;
using System.Text;
using Dyno.Analysis;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;

namespace Dyno.Tests.Files;

public class WorkbookTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    /// <summary>
    /// A workbook as ECMA-376 lays it out. A decimal is a day number in Excel's format for a date and a time.
    /// </summary>
    internal static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        static string Cell(object? value) =>
            value switch
            {
                null => "<c/>",
                string text => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
                _ => Invariant($"<c s='{(value is decimal ? 1 : 0)}'><v>{value}</v></c>"),
            };
        string Each(Func<int, string> part) => string.Concat(sheets.Select((_, i) => part(i)));
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Relations}'><sheets>"
                    + Each(i => Invariant($"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='r{i}'/>"))
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + Each(i =>
                        Invariant(
                            $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
                        )
                    )
                    + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='22' "
                    + "applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        Invariant($"xl/worksheets/sheet{i}.xml"),
                        $"<worksheet {Main}><sheetData>"
                            + string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                            + "</sheetData></worksheet>"
                    )
            ),
        ]);
    }

    [Fact]
    public void A_sheet_with_titles_units_dates_and_numbers_typed_as_text_reads_like_a_clean_table()
    {
        var bytes = Workbook(
            (
                "Cut",
                [
                    ["Test 3"],
                    [],
                    ["when", "Fc", "note"],
                    [null, "kN"],
                    [45365.4375m, 1.234, "new"],
                    [45365.4375m + 0.5m / 86_400, 987],
                    [45365.4375m + 1m / 86_400, "2,5"],
                    ["Mean", 330.2],
                ]
            )
        );

        var file = Culture.With("de-DE", () => ReadFile.Of(bytes));

        Assert.Equal(("xlsx", "when [s]|Fc [kN]"), (file.Format, file.Titles));
        Assert.Equal(
            [
                [0, 0.5, 1],
                [1.234, 987, 2.5],
            ],
            new[] { file[0], file[1] }
        );
        Assert.Equal(new DateTime(2024, 3, 14, 10, 30, 0), file.Layout.Started?.DateTime);
        Assert.Contains("line 8", Assert.Single(file.Warnings));
    }

    [Fact]
    public void The_longest_sheet_is_read_unless_another_is_named()
    {
        var bytes = Workbook(
            (
                "Setup",
                [
                    ["gain"],
                    [5],
                ]
            ),
            (
                "Cut",
                [
                    ["Fc"],
                    [1],
                    [2],
                ]
            ),
            ("Spare", [])
        );

        Assert.Equal([1, 2], ReadFile.Of(bytes)[0]);
        Assert.Contains("--sheet", Assert.Single(ReadFile.Of(bytes).Warnings));
        Assert.Equal([5], ReadFile.Of(bytes, new ReadOptions { Sheet = "setup" })[0]);
        Assert.Contains(
            "2 \"Cut\"",
            Assert.Throws<InputException>(() => ReadFile.Of(bytes, new ReadOptions { Sheet = "4" })).Message
        );
    }

    [Fact]
    public void A_table_is_read_from_the_first_sheet_with_rows_that_have_no_number()
    {
        using var folder = new TempFolder();

        var table = TextTable.Read(
            folder.Write(
                "plan.xlsx",
                Workbook(
                    (
                        "Plan",
                        [
                            ["file", "feed"],
                            ["a"],
                            ["b", 0.125],
                            ["c", 0.25],
                        ]
                    )
                )
            )
        );

        Assert.Equal(["a", "b", "c"], table.Rows.Select(row => row[0]));
        Assert.Equal([double.NaN, 0.125, 0.25], table.Rows.Select(row => table.Number(row, 1)));
    }

    [Fact]
    public void A_broken_xls_file_is_refused_as_a_workbook() =>
        Assert.Contains(
            "Excel",
            Assert.Throws<InputException>(() => ReadFile.Of([0xD0, 0xCF, 0x11, 0xE0, .. new byte[600]])).Message
        );

    [Fact]
    public void An_archive_that_unpacks_a_thousandfold_or_is_no_workbook_is_refused()
    {
        var bomb = Zip([("xl/workbook.xml", "<workbook/>"), ("xl/worksheets/sheet1.xml", new string(' ', 20 << 20))]);

        Assert.Contains("unpacks to 20 MB", Assert.Throws<InputException>(() => ReadFile.Of(bomb)).Message);
        Assert.Contains(
            "Unpack it",
            Assert.Throws<InputException>(() => ReadFile.Of(Zip([("cut.csv", "1,2")]))).Message
        );
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_by_name_and_never_crashes()
    {
        var bytes = Workbook(
            (
                "Cut",
                [
                    ["t", "Fc"],
                    [0, 1.5],
                    [1, 2.5],
                ]
            )
        );

        ReadFile.Damage.Check(edits => ReadFile.Survives(bytes, edits), count: 300);
    }

    private static byte[] Zip((string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = zip.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }
}
