using Dyno.Analysis.Problems;

namespace Dyno.Storage.Integrity;

/// <summary>Rows that are not as Dyno wrote them, with how many it wrote and how many there are.</summary>
internal sealed record Mismatch(CheckedTable Table, long Item, long Written, long Found)
{
    public const string Code = "damaged-entry";

    /// <summary>What is damaged, to begin a sentence with.</summary>
    public string Subject => Table.Key is null ? $"The {Table.Words}" : $"{Owner}, {Table.Words}";

    public string Message
    {
        get
        {
            var isOneRow = Table == CheckedTable.Cuts || Table == CheckedTable.Recordings;
            if (isOneRow)
                return Found == 0 ? $"{Owner} is missing." : $"{Owner} is left out: its {Table.Words} are damaged.";
            var how = Found < Written ? Invariant($"incomplete ({Found} of {Written} are there)") : "damaged";
            return Table.Key is null ? $"The {Table.Words} are {how}." : $"{Owner}: its {Table.Words} are {how}.";
        }
    }

    private string Owner => Invariant($"{(Table.IsPerCut ? "Cut" : "Recording")} {Item}");

    /// <summary>For work that cannot do without these rows.</summary>
    public StoreException Refusal() =>
        new(new Problem(Code, $"{Say.Text(Message)} Run dyno check, which says how to repair it."));
}
