namespace Dyno.Acquisition.Ports.Network;

/// <summary>A client's side of Telnet (RFC 854): parts data from commands, and negotiates options.</summary>
/// <param name="send">Writes to the server.</param>
/// <param name="heard">Takes each sub-negotiation, from its option on.</param>
internal sealed class Telnet(Action<byte[]> send, Action<byte[]> heard)
{
    public const byte Binary = 0;
    public const byte ComPort = 44;

    private const byte SuppressGoAhead = 3;
    private const byte HighestOption = 49;
    private const byte End = 240;
    private const byte Begin = 250;
    private const byte Will = 251;
    private const byte Wont = 252;
    private const byte Do = 253;
    private const byte Dont = 254;
    private const byte Iac = 255;
    private const int LongestSubnegotiation = 256;

    private static readonly byte[] Wanted = [Binary, SuppressGoAhead, ComPort];

    /// <summary>
    /// By <see cref="Will"/> for Dyno's side and <see cref="Do"/> for the server's. Null while asked for.
    /// </summary>
    private readonly Dictionary<(byte Side, byte Option), bool?> options = [];
    private List<byte>? subnegotiation;
    private bool afterIac;
    private byte? verb;

    /// <summary>Data is dropped until this is set, which may happen in the middle of a read.</summary>
    public bool PassesData { get; set; }

    public static bool IsNegotiation(byte[] bytes) => bytes is [Iac, >= Will and <= Dont, <= HighestOption];

    /// <summary>Doubles each FF.</summary>
    public static byte[] Escape(ReadOnlySpan<byte> data)
    {
        var escaped = new List<byte>(data.Length);
        foreach (var code in data)
        {
            escaped.Add(code);
            if (code == Iac)
                escaped.Add(Iac);
        }

        return [.. escaped];
    }

    public static byte[] Subnegotiation(ReadOnlySpan<byte> content) => [Iac, Begin, .. Escape(content), Iac, End];

    /// <summary>Whether Dyno may use the option. Null until the server has answered.</summary>
    public bool? Ours(byte option) => options.GetValueOrDefault((Will, option));

    public bool? Theirs(byte option) => options.GetValueOrDefault((Do, option));

    public void Offer()
    {
        (byte Side, byte Option)[] offers =
        [
            (Will, Binary),
            (Do, Binary),
            (Will, SuppressGoAhead),
            (Do, SuppressGoAhead),
            (Will, ComPort),
        ];
        foreach (var offer in offers)
            options[offer] = null;
        send([.. offers.SelectMany(offer => new[] { Iac, offer.Side, offer.Option })]);
    }

    /// <summary>
    /// Moves the data among the bytes to their start, and gives its length. Any split gives the same.
    /// </summary>
    public int Filter(Span<byte> bytes)
    {
        var count = 0;
        foreach (var code in bytes)
        {
            if (IsData(code) && PassesData)
                bytes[count++] = code;
        }

        return count;
    }

    private bool IsData(byte code)
    {
        if (verb is { } said)
        {
            verb = null;
            Negotiate(said, code);
            return false;
        }

        var isCommand = afterIac && code != Iac;
        afterIac = !afterIac && code == Iac;
        if (isCommand)
            Obey(code);
        if (isCommand || afterIac)
            return false;
        if (subnegotiation is { Count: < LongestSubnegotiation })
            subnegotiation.Add(code);
        return subnegotiation is null;
    }

    private void Obey(byte command)
    {
        if (command == End && subnegotiation is not null)
            heard([.. subnegotiation]);
        subnegotiation = command == Begin ? [] : null;
        verb = command >= Will ? command : null;
    }

    /// <summary>Only a request for a change is answered, or the two sides would answer each other for ever.</summary>
    private void Negotiate(byte said, byte option)
    {
        var side = said is Do or Dont ? Will : Do;
        var asksOn = said is Do or Will;
        var before = options.GetValueOrDefault((side, option), false);
        var isOn = asksOn && Wanted.Contains(option);
        options[(side, option)] = isOn;
        if (before is null || before == asksOn)
            return;
        var refusal = side == Will ? Wont : Dont;
        send([Iac, isOn ? side : refusal, option]);
    }
}
