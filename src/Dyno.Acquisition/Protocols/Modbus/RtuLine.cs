namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Pairs RTU replies with their requests. A reply carries no number, and no wait is long enough to rule out a late one.
/// So doubt is settled by a marker: a read whose reply looks like none of the plan's. Once that reply is here, all
/// earlier ones have come or are lost. Markers and values take turns as in the alternating-bit protocol, so a late
/// marker cannot pass for a new one either.
/// </summary>
internal sealed class RtuLine : IModbusLine
{
    /// <summary>The most timeouts that one request can take, with getting in step and markers.</summary>
    public const int MostWaits = 2 + UnguardedTimeouts;

    /// <summary>For so long after a stray reply, every reply is checked, even at a cost in rate.</summary>
    private const double WaryS = 60;
    private const int RememberedReplies = 256;
    private const int MarkerTries = 4;

    /// <summary>Without a marker, a late reply is waited for this many timeouts.</summary>
    private const int UnguardedTimeouts = 4;

    private readonly RtuWire wire;
    private readonly ModbusPlan plan;
    private readonly Dictionary<int, Device> devices;
    private readonly Queue<byte[]> recent = new();
    private double waryUntilS = double.NegativeInfinity;

    public RtuLine(RtuWire wire, ModbusPlan plan)
    {
        this.wire = wire;
        this.plan = plan;
        devices = plan.Addresses.ToDictionary(address => address, address => new Device(MarkersFor(address)));
        wire.Stray = NoteStray;
    }

    public double NowS => wire.NowS;

    public ModbusDoubts Doubts { get; private set; }

    /// <summary>A marker after each request still leaves a third of the time free.</summary>
    private bool HasTimeToSpare => 3 * wire.QuickestS * plan.Requests.Length < 1 / plan.RateHz;

    public void WaitUntil(double endS) => wire.WaitUntil(endS);

    public ModbusReply Ask(ModbusRequest request)
    {
        var device = devices[request.Address];
        if (!device.InStep && GetInStep(device, request) is { } failure)
            return failure;
        var reply = AskValues(device, request);
        device.InStep &= reply.IsAnswer;
        if (!reply.IsAnswer)
            return reply;

        // A repeated reply is mostly a steady reading, so it is checked only if that is free or channels could mix.
        var suspect = Remember(reply.Data) || device.OwesReply;
        var check = !device.InStep || NowS < waryUntilS || (suspect && (HasTimeToSpare || plan.HasLookAlikes));
        if (!check || device.IsUnguarded)
            return reply;
        device.Strays.Clear();
        if (Mark(device) is { } unconfirmed)
            return unconfirmed;
        var rivalled = device.Strays.Exists(other =>
            other.Fits(request) && !other.Reply.Data.SequenceEqual(reply.Data)
        );
        return rivalled ? ModbusReply.OutOfTurn : reply;
    }

    /// <summary>Null once no earlier reply can still be on its way.</summary>
    private ModbusReply? GetInStep(Device device, ModbusRequest request)
    {
        if (!device.ValuesCameLast && AskValues(device, request) is { IsAnswer: false } failure)
            return failure;
        if (!device.IsUnguarded)
            return Mark(device);
        Doubts |= ModbusDoubts.Unguarded;
        wire.WaitUntil(NowS + Math.Min(UnguardedTimeouts * plan.TimeoutS, 4));
        device.InStep = true;
        return null;
    }

    private ModbusReply AskValues(Device device, ModbusRequest request)
    {
        var reply = wire.Exchange(request, plan.TimeoutS, frame => frame.Fits(request));
        device.ValuesCameLast |= reply.IsAnswer;
        device.OwesReply |= reply.Outcome == ModbusOutcome.Silence;
        return reply;
    }

    /// <summary>Null if the marker was answered.</summary>
    private ModbusReply? Mark(Device device)
    {
        var marker = device.Marker ?? device.Markers[device.Tries++ % device.Markers.Length];
        var reply = wire.Exchange(marker, plan.TimeoutS, frame => IsMarker(device, frame));
        device.InStep = reply.IsAnswer;

        // Until a marker is known to work, values must show between the tries that the device is there at all.
        device.ValuesCameLast = !reply.IsAnswer && device.Marker is not null;
        return reply.IsAnswer ? null : reply;
    }

    /// <summary>Also learns which marker the device answers.</summary>
    private bool IsMarker(Device device, RtuFrame frame)
    {
        if (plan.Requests.Any(frame.Fits) || Array.Find(device.Markers, frame.Fits) is not { } marker)
            return false;
        device.Marker ??= marker;
        return true;
    }

    private void NoteStray(RtuFrame frame)
    {
        if (!devices.TryGetValue(frame.Address, out var device))
            return;
        Doubts |= ModbusDoubts.StrayReplies;
        waryUntilS = NowS + WaryS;
        if (IsMarker(device, frame))
            return;
        device.InStep = false;
        device.ValuesCameLast = true;
        if (device.Strays.Count < RememberedReplies)
            device.Strays.Add(frame);
    }

    /// <summary>True if the same bytes came lately.</summary>
    private bool Remember(byte[] data)
    {
        var known = recent.Any(earlier => earlier.SequenceEqual(data));
        recent.Enqueue(data);
        if (recent.Count > RememberedReplies)
            recent.Dequeue();
        return known;
    }

    /// <summary>
    /// The other read function, to which an exception is as good an answer; for a device that ignores it, a length
    /// that the plan does not use.
    /// </summary>
    private ModbusRequest[] MarkersFor(int address)
    {
        var longest = plan.Requests.Where(request => request.Address == address).MaxBy(request => request.Count)!;
        var unused = Enumerable.Range(1, 125).Prepend(plan.Width).Except(plan.Requests.Select(other => other.Count));
        return
        [
            longest with
            {
                Function = longest.Function == 3 ? 4 : 3,
                Count = plan.Width,
            },
            longest with
            {
                Count = unused.First(),
            },
        ];
    }

    private sealed class Device(ModbusRequest[] markers)
    {
        public ModbusRequest[] Markers => markers;

        /// <summary>The one that the device has answered.</summary>
        public ModbusRequest? Marker { get; set; }

        public int Tries { get; set; }

        public bool IsUnguarded => Marker is null && Tries >= MarkerTries;

        /// <summary>The next reply is to the next request.</summary>
        public bool InStep { get; set; }

        /// <summary>Values came after the last marker, so no reply to an earlier marker is on its way.</summary>
        public bool ValuesCameLast { get; set; }

        /// <summary>A request went unanswered. A gateway could still deliver its reply, after later ones.</summary>
        public bool OwesReply { get; set; }

        public List<RtuFrame> Strays { get; } = [];
    }
}
