using System.ComponentModel;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;

namespace Dyno.Application.Cuts;

[Description("The first known result of a milling or drilling cut, which has no cutting force to be recognised by.")]
internal sealed record LeadingResult(string Key, string Symbol, double Value)
{
    /// <summary>Null in turning.</summary>
    public static LeadingResult? Of(Cut cut) =>
        cut.Process != CuttingProcess.Turning
        && cut.Process.Headline().FirstOrDefault(result => result.Get(cut.Results) is not null) is { } first
            ? new(first.Key, first.Symbol, first.Get(cut.Results)!.Value)
            : null;
}
