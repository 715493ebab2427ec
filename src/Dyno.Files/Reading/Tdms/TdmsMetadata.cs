using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Tdms;

/// <summary>The objects of a TDMS file, as the metadata of one segment after another changes them.</summary>
internal sealed class TdmsMetadata
{
    public const int MaxBytes = 16 << 20;

    private const int MaxEntries = 500_000;
    private const uint NoData = 0xFFFFFFFF,
        SameIndex = 0,
        FormatScaler = 0x1269,
        DigitalScaler = 0x126A,
        OldDigitalScaler = 0x1369;

    private readonly OrderedDictionary<string, TdmsChannel> objects = [];
    private readonly OrderedDictionary<TdmsChannel, TdmsShare?> listed = [];
    private ReadOnlyMemory<byte> rest;
    private bool bigEndian;
    private int entries;

    /// <summary>Each with its group and its file, whose scales it takes if it has none.</summary>
    public IEnumerable<TdmsChannel> Channels
    {
        get
        {
            var file = objects.GetValueOrDefault("/");
            var groups = objects.Values.Where(item => item.Name is null && item != file).ToLookup(item => item.Group);
            foreach (var item in objects.Values.Where(item => item != file))
                item.Owner = item.Name is null ? file : groups[item.Group].FirstOrDefault() ?? file;
            return objects.Values.Where(channel => channel.Name is not null);
        }
    }

    /// <summary>The channels that have data in the current segment, in its order.</summary>
    public List<(TdmsChannel Channel, TdmsShare Share)> Shares { get; private set; } = [];

    /// <exception cref="InvalidDataException">The bytes are not metadata.</exception>
    public void Apply(ReadOnlyMemory<byte> bytes, bool isBigEndian, bool newList)
    {
        rest = bytes;
        bigEndian = isBigEndian;
        if (newList)
            listed.Clear();
        for (var count = Word(); count > 0; count--)
        {
            var path = String();
            if (!objects.TryGetValue(path, out var channel))
                objects[path] = channel = new TdmsChannel(path);
            var kind = Word();
            var share = kind switch
            {
                NoData => null,
                SameIndex => channel.Share
                    ?? throw new InvalidDataException("a channel refers to an index that was never given"),
                FormatScaler or DigitalScaler or OldDigitalScaler => DaqmxShare(digital: kind != FormatScaler),
                _ => PlainShare(),
            };
            listed[channel] = share;
            channel.Share = share ?? channel.Share;
            ReadProperties(channel);
        }
        var shares = listed.Where(pair => pair.Value?.Bytes > 0).Select(pair => (pair.Key, pair.Value!)).ToList();
        Shares = shares.SequenceEqual(Shares) ? Shares : shares;
    }

    private void ReadProperties(TdmsChannel channel)
    {
        entries -= channel.Properties.Count;
        for (var count = Word(); count > 0; count--)
        {
            var name = String();
            var type = (TdmsType)Word();
            channel.Properties[name] = type == TdmsType.String ? String() : type.Read(Take(type.Size()), bigEndian);
        }
        if ((entries += channel.Properties.Count) + objects.Count > MaxEntries)
            throw new InvalidDataException(Invariant($"it has more than {MaxEntries} objects and properties"));
    }

    private TdmsShare PlainShare()
    {
        var type = (TdmsType)Word();
        var count = ValueCount();
        return new TdmsShare(type, count, type == TdmsType.String ? Size() : count * type.Size());
    }

    private TdmsShare DaqmxShare(bool digital)
    {
        Word();
        var count = ValueCount();
        var scalers = Word();
        if (scalers == 0)
            throw new InvalidDataException("a DAQmx channel has no raw input");
        var type = TdmsTypes.OfDaqmx(Word());
        var buffer = Word();
        var place = Word();
        Take(digital ? 5 : 8);
        Take((scalers - 1L) * (digital ? 17 : 20));
        var widths = new List<long>();
        for (var n = Word(); n > 0; n--)
            widths.Add(Word());
        var offset = digital ? place / 8 : place;
        if (
            buffer >= widths.Count
            || (long)offset + type.Size() > widths[(int)buffer]
            || widths.Sum() > ushort.MaxValue
        )
        {
            throw new InvalidDataException("a DAQmx channel lies outside its buffer");
        }
        var scaler = new DaqmxScaler(
            offset,
            widths[(int)buffer],
            widths.Take((int)buffer).Sum(),
            digital ? (int)(place % 8) : null
        )
        {
            Inputs = scalers,
        };
        return new TdmsShare(type, count, count * widths.Sum(), scaler);
    }

    private long ValueCount() =>
        Word() == 1 ? Size() : throw new InvalidDataException("a channel has more than one dimension");

    /// <summary>The bound keeps every sum of sizes within 64 bits.</summary>
    private long Size() =>
        TdmsTypes.Bits(Take(8), 8, bigEndian) is var size and < 1UL << 38
            ? (long)size
            : throw new InvalidDataException("a channel states an impossible size");

    private uint Word() => (uint)TdmsTypes.Bits(Take(4), 4, bigEndian);

    /// <summary>It should be UTF-8, but old programs wrote their code page.</summary>
    private string String() => TextEncoding.Decode(Take(Word()), out _).TrimEnd('\0');

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > rest.Length)
            throw new InvalidDataException("its description of the channels states more bytes than it has");
        var taken = rest.Span[..(int)count];
        rest = rest[(int)count..];
        return taken;
    }
}
