using Dyno.Analysis.Problems;

namespace Dyno.Files.Reading.Tdms;

/// <summary>
/// The channels of a TDMS file and where their values are, from one pass over the heads of its segments.
/// </summary>
internal sealed class TdmsIndex
{
    private const int LeadInBytes = 28;
    private const int MaxPlaces = 2_000_000;

    private readonly TdmsMetadata metadata = new();
    private readonly FileWindow window;
    private readonly long length;
    private (object? Shares, Contents Layout, TdmsChunk? Chunk) current;
    private long places;

    public TdmsIndex(InputFile input)
    {
        window = new FileWindow(input);
        length = input.Length;
        var at = 0L;
        try
        {
            while (at < length)
                at = ReadSegment(at);
        }
        catch (InvalidDataException damage)
        {
            Warning =
                Runs.Count > 0 && places <= MaxPlaces
                    ? new Problem(
                        "damaged-file",
                        $"The file was read up to byte {at} of {length}. From there on {damage.Message}."
                    )
                    : throw input.Error(
                        "damaged-file",
                        $"this TDMS file cannot be read at byte {at}: {damage.Message}. Copy it again, or export it "
                            + $"as text."
                    );
        }
    }

    [Flags]
    private enum Contents : uint
    {
        Metadata = 1 << 1,
        NewList = 1 << 2,
        RawData = 1 << 3,
        Interleaved = 1 << 5,
        BigEndian = 1 << 6,
    }

    public IEnumerable<TdmsChannel> Channels => metadata.Channels;

    public List<TdmsRun> Runs { get; } = [];

    public Problem? Warning { get; private set; }

    /// <summary>Returns where the next one starts.</summary>
    private long ReadSegment(long at)
    {
        if (length - at < LeadInBytes)
            throw new InvalidDataException("it is truncated");
        var leadIn = window.Read(at, LeadInBytes).Span;
        if (!leadIn.StartsWith("TDSm"u8))
            throw new InvalidDataException("it has no segment where one should start");
        var contents = (Contents)TdmsTypes.Bits(leadIn[4..], 4, bigEndian: false);
        var bigEndian = contents.HasFlag(Contents.BigEndian);
        var stated = TdmsTypes.Bits(leadIn[12..], 8, bigEndian);
        var metadataBytes = TdmsTypes.Bits(leadIn[20..], 8, bigEndian);
        var body = at + LeadInBytes;
        var held = Math.Min(stated, (ulong)(length - body));
        if (metadataBytes > Math.Min(held, TdmsMetadata.MaxBytes))
            throw new InvalidDataException("it is truncated, or states an impossible size");

        if (contents.HasFlag(Contents.Metadata))
            metadata.Apply(window.Read(body, (int)metadataBytes), bigEndian, contents.HasFlag(Contents.NewList));
        if (held < stated)
        {
            Warning = new Problem(
                "file-cut-short",
                $"The file is truncated, as after a crash or an unfinished copy. The values that it holds "
                    + $"were read."
            );
        }
        if (contents.HasFlag(Contents.RawData) && held > metadataBytes && metadata.Shares.Count > 0)
            AddData(contents, body + (long)metadataBytes, (long)(held - metadataBytes), whole: held == stated);
        return body + (long)held;
    }

    private void AddData(Contents contents, long start, long bytes, bool whole)
    {
        var shares = metadata.Shares;
        var layout = contents & (Contents.Interleaved | Contents.BigEndian);
        var interleaved = layout.HasFlag(Contents.Interleaved);
        var bigEndian = layout.HasFlag(Contents.BigEndian);
        if (current.Shares != shares || current.Layout != layout)
            current = (shares, layout, TdmsChunk.Of(shares, interleaved, bigEndian));
        var chunk = current.Chunk!;
        var over = bytes % chunk.Bytes;
        if (!whole || over == 0 || interleaved || shares[0].Share.Scaler is not null)
        {
            Add(chunk, start, bytes);
            return;
        }

        // A finished segment may end in a smaller chunk, in which every channel is shorter by the same share.
        long Part(long full) => (long)((Int128)full * over / chunk.Bytes);
        var shorter = shares.ConvertAll(pair =>
            (pair.Channel, Share: pair.Share with { Count = Part(pair.Share.Count), Bytes = Part(pair.Share.Bytes) })
        );
        if (
            shorter.Exists(pair => pair.Share.Type == TdmsType.String)
            || shorter.Sum(pair => pair.Share.Count * pair.Share.Type.Size()) != over
        )
        {
            throw new InvalidDataException("a segment's data does not have the size that its channels state");
        }
        Add(chunk, start, bytes - over);
        Add(TdmsChunk.Of(shorter, interleaved, bigEndian), start + bytes - over, over);
    }

    private void Add(TdmsChunk chunk, long start, long bytes)
    {
        foreach (var (channel, place) in chunk.Places)
            channel.Count += bytes / chunk.Bytes * place.Count + place.CountWithin(bytes % chunk.Bytes);
        var last = Runs.LastOrDefault();
        var alike = ReferenceEquals(last?.Chunk, chunk);
        if (
            alike
            && last!.Bytes == bytes
            && (last.Segments == 1 || start == last.Start + last.Segments * last.Distance)
        )
        {
            last.Distance = (start - last.Start) / last.Segments++;
            return;
        }
        if ((places += 1 + (alike ? 0 : 4 + chunk.Places.Count)) > MaxPlaces)
        {
            throw new InvalidDataException(
                "it has too many different segments, which LabVIEW's TDMS Defragment would join"
            );
        }
        Runs.Add(new TdmsRun(chunk, start, bytes));
    }
}
