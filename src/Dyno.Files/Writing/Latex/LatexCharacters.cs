namespace Dyno.Files.Writing.Latex;

/// <summary>How pdflatex sets a character with no package, in the OT1 and T1 font encodings alike.</summary>
internal static class LatexCharacters
{
    private const string Greek = "αβγδεζηθικλμµνξπρςστυφϕχψωΓΔ∆ΘΛΞΠΣΥΦΨΩ\u2126";

    private const string GreekNames =
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau "
        + "upsilon phi phi chi psi omega Gamma Delta Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega Omega";

    private const string Signs = "±∓×÷·⋅≤≥≠≈∞→←↔↑↓•∅⌀∼≡∑∂′";

    private const string SignNames =
        "pm mp times div cdot cdot leq geq neq approx infty rightarrow leftarrow leftrightarrow uparrow downarrow "
        + "bullet emptyset oslash sim equiv Sigma partial prime";

    // A table, since .NET does not decompose letters without the ICU library.
    private static readonly (char Mark, char Command, string Letters, string Bases)[] Accents =
    [
        ('\u0300', '`', "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
        ('\u0301', '\'', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"),
        ('\u0302', '^', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
        ('\u0303', '~', "ÃÑÕãñõĨĩŨũẼẽ", "ANOanoIiUuEe"),
        ('\u0304', '=', "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
        ('\u0306', 'u', "ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"),
        ('\u0307', '.', "ĊċĖėĠġİŻż", "CcEeGgIZz"),
        ('\u0308', '"', "ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"),
        ('\u030A', 'r', "ÅåŮů", "AaUu"),
        ('\u030B', 'H', "ŐőŰű", "OoUu"),
        ('\u030C', 'v', "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
        ('\u0323', 'd', "ẸẹẠạỌọṢṣỤụỊị", "EeAaOoSsUuIi"),
        ('\u0327', 'c', "ÇçĢģĶķĻļŅņŖŗŞşŢţȘșȚț", "CcGgKkLlNnRrSsTtSsTt"),
        ('\u0328', 'k', "ĄąĘęĮįŲų", "AaEeIiUu"),
    ];

    private static readonly Dictionary<char, string> InMath = (Greek + Signs)
        .Zip($"{GreekNames} {SignNames}".Split(' '))
        .ToDictionary(pair => pair.First, pair => "\\" + pair.Second);

    private static readonly Dictionary<char, string> InText = TextForms();

    /// <summary>The command for a Greek letter or a sign, in math mode.</summary>
    public static string? Math(char character) => InMath.GetValueOrDefault(character);

    /// <summary>Null if pdflatex cannot set it.</summary>
    public static string? Text(char character) =>
        InText.GetValueOrDefault(character) ?? (character is > ' ' and <= '~' ? character.ToString() : null);

    /// <summary>A letter with the combining accent after it, as macOS spells them. Null for any other pair.</summary>
    public static string? Combined(char letter, char mark) =>
        char.IsAsciiLetter(letter) && Array.FindIndex(Accents, each => each.Mark == mark) is >= 0 and var index
            ? Accented(Accents[index].Command, letter)
            : null;

    private static string Accented(char command, char letter)
    {
        var dotless = letter is 'i' or 'j' && command is not ('c' or 'd' or 'k');
        var accented = $"\\{command}{{{(dotless ? "\\" : "")}{letter}}}";
        return command == 'k' ? InT1(accented) : accented;
    }

    private static string InT1(string command) => $@"{{\fontencoding{{T1}}\selectfont{command}}}";

    private static Dictionary<char, string> TextForms()
    {
        var forms = InMath.ToDictionary(pair => pair.Key, pair => $"${{{pair.Value}}}$");
        void Add(string characters, string words, Func<string, string> form)
        {
            foreach (var (character, word) in characters.Zip(words.Split(' ')))
                forms[character] = form(word);
        }

        foreach (var (_, command, letters, bases) in Accents)
        {
            foreach (var (letter, plain) in letters.Zip(bases))
                forms[letter] = Accented(command, plain);
        }

        // OT1 has these in its typewriter font only. \_ would draw a rule, which cannot be searched or copied.
        foreach (var character in "_~^\"")
            forms[character] = Invariant($@"\texttt{{\symbol{{{(int)character}}}}}");
        forms['`'] = @"\`{}";

        // \$ would take a font that many installations have only as a bitmap.
        forms['$'] = @"\symbol{36}";
        Add("&%#{}", "& % # { }", sign => "\\" + sign);
        Add("[]*", "[ ] *", sign => $"{{{sign}}}");
        Add(
            @"\<>|–—‘’“”…¡¿",
            "backslash less greater bar endash emdash quoteleft quoteright quotedblleft "
                + "quotedblright ellipsis exclamdown questiondown",
            name => $@"\text{name}{{}}"
        );
        Add(
            "ßæÆœŒøØłŁı§¶†£©®™€‰¥",
            "ss ae AE oe OE o O l L i S P dag pounds copyright textregistered texttrademark "
                + "texteuro textperthousand textyen",
            name => $@"\{name}{{}}"
        );
        Add("ðÐþÞđĐ«»„‚", "dh DH th TH dj DJ guillemotleft guillemotright quotedblbase quotesinglbase", name =>
            InT1("\\" + name)
        );
        Add("ΑΒΕΖΗΙΚΜΝΟΡΤΧο‐‑", "A B E Z H I K M N O P T X o - -", latin => $"{{{latin}}}");
        Add("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻°º′″", @"0 1 2 3 4 5 6 7 8 9 + - \circ \circ \prime \prime\prime", raised =>
            $"$^{{{raised}}}$"
        );
        Add("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", lowered => $"$_{{{lowered}}}$");
        Add("−√½¼¾℃", @"- \surd \frac12 \frac14 \frac34 ^\circ\mathrm{C}", math => $"${math}$");
        return forms;
    }
}
