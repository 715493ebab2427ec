using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Detection;

/// <summary>Surveys the frames again and again for someone who watches, more often while something happens.</summary>
internal sealed class LiveOpinion(RecordingSetup setup, Hindsight hindsight, Orders orders)
{
    private const double IdleStrideS = 1;

    /// <summary>A survey takes longer as its frames grow in number, so it is made less often.</summary>
    private const double StrideOfLength = 0.001;

    private readonly FrameClock clock = new(setup.RateHz);
    private int framesWaited;
    private int framesSpared;

    public LiveTool Tool { get; } = new(setup, orders);

    public Publisher Publisher { get; } = new(setup.RateHz, orders);

    /// <summary>Comes after each frame. Gives a verdict when there is news.</summary>
    /// <param name="maySpare">True to survey a steady cut no more often than the air.</param>
    public Verdict? Update(bool maySpare)
    {
        if (!Tool.See(hindsight.Frames))
            return null;
        var leastS = Tool.IsBusy ? LiveTool.BusyStrideS : IdleStrideS;
        var strideS = Math.Max(leastS, StrideOfLength * hindsight.Frames.Count * clock.FrameS);
        if (++framesWaited < clock.Frames(strideS))
            return null;

        // The turn passes even without a survey, so those that are made come when they would have.
        framesSpared += framesWaited;
        framesWaited = 0;
        if (maySpare && Tool.IsSteady && !Publisher.IsWaiting && framesSpared < clock.Frames(IdleStrideS))
            return null;

        framesSpared = 0;
        var reading = hindsight.Read(goesOn: true);
        Tool.Follow(reading.Survey);
        return Publisher.News(reading);
    }
}
