using Dyno.Analysis.Sampling;
using Dyno.Files.Units;

namespace Dyno.Application.Figures;

internal enum FigureKind
{
    Forces,
    Circle,
    Spectrum,
    Compare,
    Kienzle,
    Edge,
    Milling,
    Wear,
}

internal enum FigureFormat
{
    Svg,
    Pdf,
    Png,
}

/// <summary>What to draw. A time that is null stands for that end of the cut's plot or of the recording.</summary>
internal sealed record FigureRequest(FigureKind Kind)
{
    public const double UsualWidthMm = 85;
    public const double LeastWidthMm = 40;
    public const double MostWidthMm = 200;

    public IReadOnlyList<long> Cuts { get; init; } = [];

    public long? Recording { get; init; }

    public string? Series { get; init; }

    public double? FromS { get; init; }

    public double? ToS { get; init; }

    public double? WearLimitMm { get; init; }

    public double WidthMm { get; init; } = UsualWidthMm;

    public UnitSystem Units { get; init; }

    public TimeWindow Within(TimeWindow whole) => new(FromS ?? whole.FromS, ToS ?? whole.ToS);
}
