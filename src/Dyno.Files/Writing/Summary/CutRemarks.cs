using Dyno.Analysis.Cuts;

namespace Dyno.Files.Writing.Summary;

/// <summary>What a reader must know before trusting a cut's numbers, in words.</summary>
internal sealed class CutRemarks(IReadOnlyList<Cut> cuts)
{
    public const string Simulated = "Simulated";

    /// <summary>The model behind every shear angle, if there is one. It is then said once, not for each cut.</summary>
    public string? SharedModel { get; } =
        cuts.Where(cut => cut.Results.ShearAngleDeg is not null).Select(ModelOf).Distinct().ToList() is [var only]
            ? only
            : null;

    public IEnumerable<string> Of(Cut cut)
    {
        if (cut.Simulated)
            yield return Simulated;
        if (cut.Excluded)
            yield return "Excluded from fits";
        foreach (var flag in cut.Flags)
            yield return InWords(flag);
        if (SharedModel is null && ModelOf(cut) is { } model)
            yield return $"Shear angle from the {model}";
    }

    public static string Capitalised(string name) =>
        name == "" ? name : char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    private static string? ModelOf(Cut cut) =>
        cut.Results.ShearAngleSource switch
        {
            null or "chip" or "given" => null,
            "merchant-modified" => "modified Merchant model",
            "lee-shaffer" => "Lee and Shaffer model",
            var name => $"{Capitalised(name)} model",
        };

    /// <summary>The same words as on the page.</summary>
    private static string InWords(string flag) =>
        flag switch
        {
            CutFlag.Clipped => "Signal clipped",
            CutFlag.Gap => "Samples missing",
            CutFlag.Unsteady => "Never steady",
            CutFlag.LargeDrift => "Zero drifted",
            CutFlag.WrongSign => "Sign looks wrong",
            CutFlag.SwappedChannels => "Channels look swapped",
            CutFlag.Breakage => "Tool broken?",
            CutFlag.Interrupted => "Interrupted cut",
            CutFlag.NoFullEngagement => "Never fully engaged",
            CutFlag.NoIdleBefore => "No zero before",
            CutFlag.NoIdleAfter => "No zero after",
            CutFlag.ZeroReset => "Zero reset under load",
            CutFlag.Spikes => "Wild samples left out",
            CutFlag.Recovered => "Recovered after a crash",
            CutFlag.Undersampled => "Teeth not resolved",
            _ => Capitalised(flag),
        };
}
