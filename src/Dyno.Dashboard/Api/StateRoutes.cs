using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Dashboard.Api.Import;
using Dyno.Files.Units;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api;

internal sealed record ConditionInfo(string Name, string Key, string Label, Dimension Dimension, ValueRange Range);

internal sealed record ResultInfo(string Key, string Symbol, string Label, Dimension Dimension, bool PerSample);

internal sealed record DimensionUnits(DisplayUnit Metric, DisplayUnit Imperial);

/// <summary>All that forms and tables are made from, so that the page restates none of it.</summary>
internal sealed record Fields(
    IReadOnlyList<ConditionInfo> Conditions,
    IReadOnlyList<ResultInfo> Results,
    IReadOnlyDictionary<string, DimensionUnits> Dimensions,
    IReadOnlyList<string> ShearModels,
    IReadOnlyList<string> ChipTypes,
    long UploadLimitBytes,
    IReadOnlyDictionary<string, ProcessInfo> Processes
);

internal static class StateRoutes
{
    public static void MapState(this RouteGroupBuilder api)
    {
        api.MapGet("/status", (LiveRig live) => live.Monitor.Status)
            .WithSummary("The connection's state, the loss counters and the next cut's details.");
        api.MapGet("/fields", DescribeFields)
            .WithSummary("The processes, conditions and results, with their labels, ranges and units.");
    }

    private static Fields DescribeFields() =>
        new(
            [
                .. ConditionField.All.Select(field => new ConditionInfo(
                    field.Name,
                    field.Key,
                    field.Label,
                    field.Dimension,
                    field.Range
                )),
            ],
            ProcessInfo.Of(CuttingProcess.Turning).Results,
            Enum.GetValues<Dimension>()
                .ToDictionary(
                    dimension => dimension.Spelling(),
                    dimension => new DimensionUnits(dimension.In(UnitSystem.Metric), dimension.In(UnitSystem.Imperial))
                ),
            [.. Words.Choices<ShearModel>()],
            [.. Words.Choices<ObservedChip>()],
            Uploads.LargestBytes,
            Enum.GetValues<CuttingProcess>().ToDictionary(process => process.Spelling(), ProcessInfo.Of)
        );
}
