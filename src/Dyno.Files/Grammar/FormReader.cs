namespace Dyno.Files.Grammar;

/// <summary>Reads the lines of one form into rows.</summary>
internal sealed class FormReader(SampleForm form, LineAccount account)
{
    private const Wrapping Sums = Wrapping.GoodSum | Wrapping.BadSum;

    private readonly ShapeMatch[] parts = [.. form.Parts.Select(part => new ShapeMatch(part.Shape!, account))];
    private readonly double[] values = new double[form.Parts.Max(part => part.Shape!.Columns.Count)];
    private readonly double[] row = [.. form.Layout.Columns.Select(_ => double.NaN)];
    private readonly bool readsRaw = form.Parts is [{ HasTime: false } only] && !only.Has(Sums);
    private readonly StampClock clock = new(form.FirstStamps);
    private byte[] rowLines = [];
    private int lastPart = -1;

    public SampleForm Form => form;

    /// <summary>The fast path, for a line that needs no respelling.</summary>
    public bool TryTakeRaw(ReadOnlySpan<byte> line)
    {
        if (!readsRaw || account.WantsSample || !parts[0].TryReadExact(line, account.Output.NextRow))
            return false;
        account.Output.KeepRow();
        return true;
    }

    /// <summary>Which part of the form the line is, or -1. Its values wait for <see cref="Keep"/>.</summary>
    public int Match(Line line, Leeway leeway)
    {
        if (parts.Length == 1)
            return Fits(line, 0) && parts[0].TryRead(line, leeway, values) ? 0 : -1;
        for (var p = 0; p < parts.Length; p++)
        {
            if (Fits(line, p) && parts[p].TryReadExact(line.Bytes, ValuesOf(p)))
                return p;
        }
        for (var p = 0; p < parts.Length; p++)
        {
            var allowed = parts[p].Shape.HasNamedValues ? leeway : Leeway.SameKind;
            if (Fits(line, p) && parts[p].TryRead(line, allowed, ValuesOf(p)))
                return p;
        }
        return -1;
    }

    public void Keep(Line line, int part)
    {
        if (part <= lastPart)
            Flush();
        lastPart = part;
        if (parts[part].Shape.StampColumn is >= 0 and var stamp)
            values[stamp] = line.UptimeS ?? clock.SecondsAt(line.Stamp!.Value);
        var targets = form.Targets[part];
        for (var c = 0; c < targets.Length; c++)
            row[targets[c]] = double.IsNaN(row[targets[c]]) ? values[c] : row[targets[c]];
        if (account.WantsSample)
            rowLines = [.. rowLines, .. "  "u8, .. line.Raw];
        if (part == parts.Length - 1)
            Flush();
    }

    /// <summary>Ends the sample under way. Its absent lines are missing values.</summary>
    public void Flush()
    {
        if (lastPart < 0)
            return;
        if (account.WantsSample)
            account.ShowSample(rowLines, form.Layout.Columns, row);
        row.CopyTo(account.Output.NextRow);
        account.Output.KeepRow();
        Array.Fill(row, double.NaN);
        rowLines = [];
        lastPart = -1;
    }

    /// <summary>Whether a line that cannot be read stood for a whole sample.</summary>
    public bool WasSample(Line line)
    {
        if (parts is not [var only])
            return false;
        if (line.Text.Length == 0)
            return line.Raw.Length > 0 && only.Shape.Resembles(line.Raw);
        if (only.Shape.Texts[0] is ['$', _, ..] sentence && line.Has(Wrapping.GoodSum))
            return line.Words.StartsWith(sentence, StringComparison.Ordinal);
        return only.IsVoid(line) || only.Shape.Resembles(System.Text.Encoding.UTF8.GetBytes(line.Words + " "));
    }

    private Span<double> ValuesOf(int part) => values.AsSpan(0, parts[part].Shape.Columns.Count);

    private bool Fits(Line line, int part)
    {
        var model = form.Parts[part];
        var sumFits = model.Has(Wrapping.GoodSum) ? line.Has(Wrapping.GoodSum) : line.Has(Sums) == model.Has(Sums);
        return sumFits
            && line.HasTime == model.HasTime
            && (line.UptimeS is null) == (model.UptimeS is null)
            && (!line.Has(Wrapping.Nuls) || model.Has(Wrapping.Nuls));
    }
}
