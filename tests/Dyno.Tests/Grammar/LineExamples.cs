namespace Dyno.Tests.Grammar;

/// <summary>Lines as devices print them, with the columns and rows that a person reads in them.</summary>
/// <param name="Lines">Repeated to make a stream. SS stands for seconds that count the rounds from 10.</param>
/// <param name="Layout">As <c>name[unit]|name[unit]</c>.</param>
/// <param name="Rows">Parted by bars. T stands for the round, from 0.</param>
internal sealed record LineExample(string Lines, string Layout, string Rows)
{
    public const int Rounds = 30;

    public string Before { get; init; } = "";

    public string Text =>
        Before + string.Concat(Enumerable.Range(10, Rounds).Select(s => Lines.Replace("SS", Invariant($"{s}"))));

    public IEnumerable<double> Values =>
        from round in Enumerable.Range(0, Rounds)
        from value in Rows.Split('|', ' ')
        select value == "T" ? round
        : value == "SS" ? round + 10
        : double.Parse(value, CultureInfo.InvariantCulture);
}

internal static class LineExamples
{
    private const string Boot =
        "ets Jul 29 2019 12:21:46\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n"
        + "load:0x3fff0030,len:1184\r\nload:0x40078000,len:13260\r\nload:0x40080400,len:3028\r\nentry 0x400805e4\r\n";

    public static LineExample[] All { get; } =
    [
        // Numbers
        new("fc:\u22124.5,ft:\u20132.5\n", "fc|ft", "-4.5 -2.5"),
        new("fc=4.5- ft=2.5\nfc=1.5 ft=0.5-\n", "fc|ft", "-4.5 2.5|1.5 -0.5"),
        new("-    4.50 N\r\n     3.25 N\r\n+    1.00 N\r\n", "[N]", "-4.5|3.25|1"),
        new("-   4.5\n    3.5\n", "", "-4.5|3.5"),
        new("Fc: - 4.5 kN Ft:   2 kN\nFc:   1 kN Ft: -  3 kN\n", "Fc[kN]|Ft[kN]", "-4.5 2|1 -3"),
        new("4.5-;2.5\n(1.5);3.5\n", "|", "-4.5 2.5|-1.5 3.5"),
        new("fc:1,5 ft:-2,25\n", "fc|ft", "1.5 -2.25"),
        new("fc=1,234.5;ft=987.5\n", "fc|ft", "1234.5 987.5"),
        new("Last: 1'234.5 N\n", "Last[N]", "1234.5"),
        new("987.5 N\n988.5 N\n989.5 N\n1,234.5 N\n", "[N]", "987.5|988.5|989.5|1234.5"),
        new("12,05 kg\n12,50 kg\n", "[kg]", "12.05|12.5"),
        new("0x00FF,0x1A2B\n", "|", "255 6699"),
        new("X1.5Y-2.5Z3.0\n", "X|Y|Z", "1.5 -2.5 3"),
        // Units
        new("500 N\n0.5 kN\n20 daN\n", "[N]", "500|500|200"),
        new("Weight: 500 g\nWeight: 1.5 kg\n", "Weight[gf]", "500|1500"),
        new("SS;2.5;lbs;\n", "|[lbs]", "SS 2.5"),
        new("SS,2.5,kN\nSS,500,N\n", "ms|load[kN]", "SS 2.5|SS 0.5") { Before = "ms,load,unit\n" },
        new("fc=1.5 ft=2.5 unit=kN\n", "fc[kN]|ft[kN]", "1.5 2.5"),
        new("kg  12.5\n", "[kg]", "12.5"),
        // Missing readings
        new("fc:1.5,ft:2\nfc:3,ft:ERR\nfc:,ft:4\nfc:----,ft:OL\n", "fc|ft", "1.5 2|3 NaN|NaN 4|NaN NaN"),
        new("1.5,,3\n1.5,2,3\n1.5,error,3\n", "||", "1.5 NaN 3|1.5 2 3|1.5 NaN 3"),
        new("<1.5,2>\n<None,2>\n", "|", "1.5 2|NaN 2"),
        new("fc:1.5 ft:2\nfc:2.5 ft:3\nfc:3.5 ft:4\nfc:5.5 ft:BUSY\n", "fc|ft", "1.5 2|2.5 3|3.5 4|5.5 NaN"),
        // Indicators
        new("ST,GS,+0012.50kg\r\nUS,GS,-0001.25kg\r\nOL,GS,+9999.99kg\r\n", "[kg]", "12.5|-1.25|NaN"),
        new("US,NT-  1.250,kg\r\nST,NT   2.500,kg\r\n", "[kg]", "-1.25|2.5"),
        new("ST,+00012.50  g\r\nUS,-00001.25  g\r\n", "[gf]", "12.5|-1.25"),
        new("S S     12.50 kg\r\nS D     -1.25 kg\r\nS D      2.00 kg\r\nS +\r\n", "[kg]", "12.5|-1.25|2|NaN"),
        new("N     +   12.50 kg \r\nN     -    1.25    \r\n", "[kg]", "12.5|-1.25"),
        new("   12.50 lb ?\r\n    1.25 lb  \r\n", "[lb]", "12.5|1.25"),
        new("wn0012.50kg\r\nwn-001.25kg\r\n", "[kg]", "12.5|-1.25"),
        new("stable;net;12.5;kg\nunstable;net;1.25;kg\n", "[kg]", "12.5|1.25"),
        // Frames
        new("\u0002  12.50G\u0003\u0002-  1.25M\u0003\u0002   2.00G\u0003\u0002   3.00G\u0003", "", "12.5|-1.25|2|3"),
        new("\u00021.5;2.5\u0003A\u00023.5;4.5\u0003\r", "|", "1.5 2.5|3.5 4.5"),
        new("\u0002+1.5 kN\r\n\u0003", "[kN]", "1.5"),
        new("/*1.5,-2.5*/", "|", "1.5 -2.5"),
        new("<1.5|-2.5|3>", "||", "1.5 -2.5 3"),
        new("$15 -25;", "|", "15 -25"),
        new("[1.5, -2.5]", "|", "1.5 -2.5"),
        new("fc=1.5,ft=2.5;", "fc|ft", "1.5 2.5"),
        new("1.5,2.5;", "|", "1.5 2.5"),
        new("{\"fc\":1.5,\"ft\":2.5}", "fc|ft", "1.5 2.5"),
        new("$WT,1.5,2.5*00\r\n", "WT|", "1.5 2.5"),
        // Plotters
        new("DATA,DATE,TIME,1.5,2.5,AUTOSCROLL_20\r\n", "Fz|Fx", "1.5 2.5")
        {
            Before = "CLEARSHEET\r\nLABEL,Date,Time,Fz,Fx\r\n",
        },
        new("DATA,TIME,1.5,2.5\r\n", "|", "1.5 2.5"),
        new(">Fz:1.5\n>Fx:2.5\n>Fy:-3\n", "Fz|Fx|Fy", "1.5 2.5 -3"),
        new(">fc:SS:1.5§kN|g\n>ft:SS:2.5§N\n", "time_ms|fc[kN]|ft[N]", "SS 1.5 2.5"),
        new("Fc = 1.5 N\r\nFt = 2.5 N\r\n-----\r\n", "Fc[N]|Ft[N]", "1.5 2.5"),
        new("{\"fc\": 1.5, \"ok\": true, \"ft\": null}\n{\"fc\":3,\"ft\":2}\n", "fc|ft", "1.5 NaN|3 2"),
        new("{\"fc\":1.5,\"ft\":2}\n{\"ft\":4,\"fc\":3}\n", "fc|ft", "1.5 2|3 4"),
        new("{\"id\":\"rig 7\",\"data\":{\"fc\":\"1.5\",\"f\":[2,3]}}\n", "fc|f1|f2", "1.5 2 3"),
        new("{\"at\":\"2025-03-04T10:00:SSZ\",\"fc\":1.5,\"unit\":\"kN\"}\n", "at[s]|fc[kN]", "T 1.5"),
        new("{'fc': 1.5, 'ft': None}\n", "fc|ft", "1.5 NaN"),
        new("(1.5, -2.5, 3)\r\n", "||", "1.5 -2.5 3"),
        new("(1.5,)\n", "", "1.5"),
        new("[np.float64(1.5), np.float64(-2.5)]\n", "|", "1.5 -2.5"),
        new("b'1.5,2.5\\r\\n'\n", "|", "1.5 2.5"),
        // Terminals and loggers
        new("09:15:SS.250 -> Fc:1.5\tFt:2.5\r\n", "time[s]|Fc|Ft", "T 1.5 2.5"),
        new("09:15:SS.250 -> 1.5,-2\r\n", "time[s]|fc|ft", "T 1.5 -2") { Before = "09:15:09.000 -> fc,ft\r\n" },
        new("09:15:SS.250 > 1.5 2.5\n", "time[s]||", "T 1.5 2.5"),
        new("[2025-03-04 09:15:SS.250] 1,5;2,5\n", "time[s]||", "T 1.5 2.5"),
        new("[09:15:SS] ST,GS,-  1.5kg\n", "time[s]|[kg]", "T -1.5"),
        new("09:15:SS.250 -> time_ms:SS fc:1.5\n", "stamp[s]|time_ms|fc", "T SS 1.5"),
        new("04.03.2025 09:15:SS\t1.5,2.5,3\n", "time[s]|||", "T 1.5 2.5 3"),
        new("Mar  4 09:15:SS rig: fc=1.5\n", "time[s]|fc", "T 1.5"),
        new("2025-03-04 09:15:SS,250 - INFO - fc=1.5 ft=2\n", "time[s]|fc|ft", "T 1.5 2"),
        new("INFO:rig:1.5,2.5\n", "|", "1.5 2.5"),
        new("\e[0;32mI (SS000) scale: Fz=1.5 N\e[0m\r\n", "time[s]|Fz[N]", "SS 1.5"),
        new("[ SS000][I][main.cpp:42] loop(): fc=1.5\n", "time[s]|fc", "SS 1.5"),
        new("[00:00:SS.250,000] <inf> adc: fc 1.5 ft 2\n", "time[s]|fc|ft", "T 1.5 2"),
        new("\e[31m1.5\e[0m,\e[1;34m2.5\e[0m\n", "|", "1.5 2.5"),
        new("state:RUN fc:1.5\nstate:RUN fc:2\nstate:RUN fc:3\nstate:IDLE fc:4\n", "fc", "1.5|2|3|4"),
        new("fc:1.5 ft:2.5\r\n", "fc|ft", "1.5 2.5") { Before = Boot },
        new("1.5\0,2.5\0\r\n", "|", "1.5 2.5"),
        new("1.5\0\0\0\0\0\0\0\0,2.5\0\0\0\0\0\0\0\0\r\n", "|", "1.5 2.5"),
        // Plain tables
        new("SS,1.5,-2\n", "time[s]|fc[N]|ft[kN]", "SS 1.5 -2") { Before = "time,fc,ft\ns,N,kN\n" },
        new("1,5\t-2,25\n", "fc|ft", "1.5 -2.25") { Before = "fc\tft\n" },
        new("1.5,2\n2.5,3\n3.5,4\n4.5,\n,5\n", "fc|ft", "1.5 2|2.5 3|3.5 4|4.5 NaN|NaN 5") { Before = "fc,ft\n" },
        new("2025-03-04,09:15:SS,1.5\n", "day|clock[s]|fc", "NaN T 1.5") { Before = "day,clock,fc\n" },
    ];
}
