using System.Buffers.Binary;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Tells from 32-bit readings whether their bytes are taken in the wrong order. It speaks only if they are absurd as
/// they are read, and sound in another order.
/// </summary>
internal sealed class OrderCheck(int channels)
{
    public const int Polls = 16;

    /// <summary>No load-cell converter resolves more than 24 bits.</summary>
    private const double LargestCount = 1 << 24;

    /// <summary>An integer of up to 28 bits, read as a float, is smaller than this, and no real reading is.</summary>
    private const double TiniestFloat = 1e-28;

    private readonly List<uint> sent = [];

    public static IReadOnlyList<string> Orders { get; } = ["abcd", "cdab", "badc", "dcba"];

    public bool IsFull => sent.Count >= Polls * channels;

    public bool IsAllZero => sent.TrueForAll(bits => bits == 0);

    public bool Varies => Roughness(Values("uint32", "abcd")) > 0;

    /// <summary>Each poll's values, in the order of their channels.</summary>
    public void Add(ReadOnlySpan<byte> value) => sent.Add(BinaryPrimitives.ReadUInt32BigEndian(value));

    public void Clear() => sent.Clear();

    public Problem? Verdict(string type, string order)
    {
        if (BetterOrder(type, order) is { } better)
        {
            return new Problem(
                "other-order",
                $"The Modbus values are implausible in the order {order}, but would fit in the order {better}. Set "
                    + $"{Say.Setting("modbus-order")} to {better}, unless {Say.Setting("modbus-type")} is wrong."
            );
        }

        return type == "float32" && IsOften(Values(type, order), value => Math.Abs(value) is > 0 and < TiniestFloat)
            ? new Problem(
                "implausible-floats",
                $"The registers do not hold plausible floats. Check {Say.Setting("modbus-type")} (many "
                    + $"transmitters send int32) and {Say.Setting("modbus-order")}."
            )
            : null;
    }

    public string? BetterOrder(string type, string order)
    {
        var read = Values(type, order);
        var fitting = Fitting(type).Where(other => other != order);
        if (type == "float32")
        {
            return IsOften(read, value => double.IsFinite(value) && !IsSoundFloat(value))
                ? fitting.FirstOrDefault()
                : null;
        }

        // Any integer may be meant, but noise belongs in the lowest byte. Swapped words multiply it by 65536.
        var huge = IsOften(read, value => Math.Abs(value) >= LargestCount && !IsLimit(value));
        var roughness = Roughness(read);
        var gain = huge ? 16 : 30_000;
        return fitting.FirstOrDefault(other =>
            roughness > 0
                ? (huge || read.Distinct().Count() > 2 * channels) && gain * Roughness(Values(type, other)) < roughness
                : huge && Values(type, other).TrueForAll(value => Math.Abs(value) < LargestCount / 8)
        );
    }

    /// <summary>The orders in which every value is sound, the likeliest first.</summary>
    public IEnumerable<string> Fitting(string type) =>
        type == "float32"
            ? Orders
                .Where(order => Values(type, order).TrueForAll(IsSoundFloat))
                .OrderBy(order => Values(type, order).Sum(DecadesFromUsual))
            : Orders
                .Where(order => Values(type, order).TrueForAll(value => Math.Abs(value) < LargestCount))
                .OrderBy(order => Roughness(Values(type, order)))
                .ThenBy(order => Values(type, order).Sum(Math.Abs));

    private static bool IsSoundFloat(double value) => Math.Abs(value) is 0 or (> 1e-7 and < 1e7);

    /// <summary>Transmitters send these for an overload or a missing cell.</summary>
    private static bool IsLimit(double value) => value is int.MinValue or int.MaxValue or 2147483648d or uint.MaxValue;

    private static double DecadesFromUsual(double value) =>
        value == 0 ? 0 : Math.Abs(Math.Log10(Math.Abs(value) / 100));

    /// <summary>In a third of one channel's readings or more.</summary>
    private bool IsOften(List<double> values, Func<double, bool> absurd) =>
        values
            .Index()
            .Where(item => absurd(item.Item))
            .CountBy(item => item.Index % channels)
            .Any(channel => 3 * channel.Value * channels >= values.Count);

    private double Roughness(List<double> values) =>
        values.Zip(values.Skip(channels), (before, after) => Math.Abs(after - before)).Sum();

    private List<double> Values(string type, string order) =>
        sent.ConvertAll(bits => ModbusPlan.Value(bits, type, order));
}
