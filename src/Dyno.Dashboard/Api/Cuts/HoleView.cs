using Dyno.Analysis.Cuts;
using Dyno.Analysis.Holes;
using Dyno.Application.Cuts;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Microsoft.AspNetCore.Http;

namespace Dyno.Dashboard.Api.Cuts;

/// <summary>A hole: the numbers of its cuts in order, and its thrust and torque over the depth.</summary>
internal sealed record HoleView(int Number, IReadOnlyList<long> Cuts, IReadOnlyList<HolePoint> Profile)
{
    public static HoleView Of(Store store, Cut cut)
    {
        var hole = store.HoleOf(cut)
            ?? throw Problems.Refusal(
                StatusCodes.Status422UnprocessableEntity,
                "not-drilling",
                $"Cut {cut.Id} is not a drilling cut, so it belongs to no hole."
            );
        return new HoleView(hole.Number, [.. hole.Cuts.Select(peck => peck.Id)], hole.Profile);
    }
}
