namespace Dyno.Analysis.Problems;

/// <summary>What a value was given as: a setting, or plain words such as a column's heading or a key.</summary>
internal sealed record InputName(Wording Wording)
{
    public static implicit operator InputName(Wording wording) => new(wording);

    public static implicit operator InputName(string words) => new(Say.Value("subject", words));

    public override string ToString() => Wording.ForCommandLine();
}
