namespace Dyno.Analysis.Sampling;

/// <summary>Gathers a decoder's rows and rejected frames into few events, in stream order.</summary>
internal sealed class DecoderOutput
{
    private const int ShownBytes = 200;

    private readonly Queue<SourceEvent> ready = new();
    private readonly byte[] lastRejected = new byte[ShownBytes];
    private double[] values = [];
    private int width;
    private int rows;
    private int rejected;
    private int lastRejectedLength;

    /// <summary>Where to write a row. It counts only after <see cref="KeepRow"/>.</summary>
    public Span<double> NextRow => values.AsSpan(rows * width, width);

    public void KeepRow()
    {
        if (++rows == Rows.MaxCount)
            CloseRows();
    }

    public void AddDamagedRow()
    {
        NextRow.Fill(double.NaN);
        KeepRow();
    }

    public void Reject(ReadOnlySpan<byte> frame)
    {
        rejected++;
        lastRejectedLength = Math.Min(frame.Length, ShownBytes);
        frame[..lastRejectedLength].CopyTo(lastRejected);
    }

    public void Add(SourceEvent sourceEvent)
    {
        CloseRows();
        CloseRejected();
        ready.Enqueue(sourceEvent);
        if (sourceEvent is not SourceLayout layout)
            return;
        width = layout.Columns.Count;
        if (values.Length < width * Rows.MaxCount)
            values = new double[width * Rows.MaxCount];
    }

    public void Flush(Action<SourceEvent> emit)
    {
        CloseRows();
        CloseRejected();
        while (ready.TryDequeue(out var sourceEvent))
            emit(sourceEvent);
    }

    private void CloseRejected()
    {
        if (rejected > 0)
            ready.Enqueue(new Rejected(rejected, lastRejected[..lastRejectedLength]));
        rejected = 0;
    }

    private void CloseRows()
    {
        if (rows == 0)
            return;
        var columns = new double[width][];
        for (var c = 0; c < columns.Length; c++)
        {
            var column = columns[c] = GC.AllocateUninitializedArray<double>(rows);
            for (var row = 0; row < column.Length; row++)
                column[row] = values[row * columns.Length + c];
        }

        ready.Enqueue(new Rows(columns));
        rows = 0;
    }
}
