using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>Finds a device, and the options with which it gives sound values. It only reads.</summary>
internal sealed class ModbusSearch
{
    /// <summary>
    /// A device may still be choking on the questions of other protocols, and miss the first requests.
    /// </summary>
    private const int Tries = 3;

    /// <summary>
    /// Replies name their sender, so a slower one is still recognised while later addresses are called.
    /// </summary>
    private const double CallS = 0.02;
    private const int LastUsualAddress = 16;
    private const int LastAddress = ModbusPlan.LastSerialAddress;

    private readonly Conversation talk;
    private readonly ModbusCaller caller;
    private readonly bool tcp;
    private readonly DeviceOptions given;
    private readonly ModbusPlan plan;
    private readonly Dictionary<string, string> found = [];

    public ModbusSearch(Conversation talk, DeviceOptions options, bool tcp)
    {
        this.talk = talk;
        this.tcp = tcp;
        given = options;
        plan = PlanOf(options);
        caller = new ModbusCaller(talk, plan, options.Baud);
    }

    private DeviceOptions Options => (given with { Values = found }).Or(given.Values);

    /// <summary>At the address that the options give, and over TCP at those that mean the server itself.</summary>
    public DeviceAnswer? Ask() =>
        tcp
            ? Call([plan.Addresses[0], 255, 0], plan.TimeoutS, CancellationToken.None)
            : Call(Enumerable.Repeat(plan.Addresses[0], Tries), plan.TimeoutS / Tries, CancellationToken.None);

    /// <summary>A gateway with nothing behind it is the last resort, so that its exception is shown.</summary>
    public DeviceAnswer? Search(bool everywhere, CancellationToken stop) =>
        everywhere
            ? Call(Enumerable.Range(LastUsualAddress + 1, LastAddress - LastUsualAddress - 1), CallS, stop)
                ?? (caller.HeardGateway ? Describe(plan.Addresses[0]) : null)
            : Call(Enumerable.Range(1, LastUsualAddress).Prepend(LastAddress), CallS, stop);

    private ModbusPlan PlanOf(DeviceOptions options) => new(options, tcp);

    private DeviceAnswer? Call(IEnumerable<int> addresses, double waitS, CancellationToken stop)
    {
        var requests = addresses.Select(called => plan.Requests[0] with { Address = called });
        if (caller.Call(requests, waitS, stop) is not { } address)
            return null;
        if (address != plan.Addresses[0])
            found["modbus-address"] = Invariant($"{address}");
        return Describe(address);
    }

    private DeviceAnswer Describe(int address)
    {
        ChooseRegisters();
        var polls = Poll(PlanOf(Options), OrderCheck.Polls / 2);
        var doubt = ChooseCoding(polls);
        var events = new List<SourceEvent>();
        var decoder = new ModbusDecoder(Options, tcp);
        polls.ForEach(record => decoder.Decode(record, events.Add));
        if (polls.Count == 0)
            events.Add(new DeviceWarning(ModbusProblems.Silence(PlanOf(Options).Requests[^1], plan.Framing)));
        if (doubt is not null)
            events.Add(new DeviceWarning(doubt));
        var device = Invariant($"Modbus {(tcp ? "TCP" : "RTU")} device at address {address}");
        return new DeviceAnswer(device, events) { Settings = found };
    }

    /// <summary>What the options say, unless it is refused or only zeros and the other function gives more.</summary>
    private void ChooseRegisters()
    {
        var start = Options;
        var first = PlanOf(start);
        Dictionary<string, string> other = new() { ["modbus-function"] = first.Requests[0].Function == 3 ? "4" : "3" };
        Dictionary<string, string> single = new() { ["modbus-registers"] = Invariant($"{first.Registers[0]}") };
        Dictionary<string, string>[] changes = start.Word("modbus-registers") is null
            ?
            [
                [],
                other,
                single,
                other.Concat(single).ToDictionary(),
            ]
            :
            [
                [],
                other,
            ];
        Dictionary<string, string>? best = null;
        foreach (var change in changes)
        {
            var tried = PlanOf((start with { Values = change }).Or(start.Values));
            if (Poll(tried, 1) is not [var record] || !tried.IsWhole(record))
                continue;
            var blank = tried.Fields(record).All(field => field.All(octet => octet == 0));
            best = blank ? best ?? change : change;
            if (!blank || start.Word("modbus-function") is not null)
                break;
        }

        foreach (var (name, value) in best ?? [])
            found[name] = value;
    }

    /// <summary>Registers do not say what they hold, so whatever is changed here comes with a warning.</summary>
    private Problem? ChooseCoding(List<byte[]> polls)
    {
        var read = PlanOf(Options);
        if (read.Width == 1)
            return null;
        var check = new OrderCheck(read.Channels);
        foreach (var field in polls.Where(record => read.IsWhole(record)).SelectMany(read.Fields))
            check.Add(field);
        if (check.IsAllZero)
            return null;
        var type = read.Type;
        var order = check.BetterOrder(type, read.Order) ?? read.Order;

        // A float that varies does so in its lowest bits, so in no order would it pass for a small integer.
        if (given.Word("modbus-type") is null && check.Fitting("int32").FirstOrDefault() is { } whole)
        {
            var noisyCounts = check.Varies && !check.Fitting(type).Contains(read.Order) && whole is "abcd" or "cdab";
            if (!check.Fitting(type).Contains(order) || noisyCounts)
            {
                type = found["modbus-type"] = "int32";
                order = whole;
            }
        }

        if (order != read.Order)
            found["modbus-order"] = order;
        return type == read.Type && order == read.Order
            ? null
            : new Problem(
                "coding-guessed",
                $"The registers are taken as {type} in the order {order}, which gives plausible values. Compare the "
                    + $"readings with the device's display; if they differ, set {Say.Setting("modbus-type")} and "
                    + $"{Say.Setting("modbus-order")} from its manual."
            );
    }

    private List<byte[]> Poll(ModbusPlan asked, int count)
    {
        var line = caller.LineFor(asked);
        using var poller = new ModbusPoller(talk, line, asked);
        var records = new List<byte[]>();
        for (var endS = line.NowS + 3; records.Count < count && line.NowS < endS && !talk.IsOver; )
        {
            var record = new byte[asked.RecordBytes];
            if (poller.Read(record, TimeSpan.FromSeconds(0.1)) > 0 && !asked.IsUnanswered(record))
                records.Add(record);
        }

        return records;
    }
}
