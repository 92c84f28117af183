using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.ArmUse;

/// <summary>One or two wrists' epochs on their timeline, and which seconds count.</summary>
internal sealed class UseEpochs
{
    /// <param name="wrists">Left first.</param>
    /// <param name="affected">The arm on top of every ratio.</param>
    public UseEpochs(Timeline timeline, IReadOnlyList<WristEpochs> wrists, Side affected, DailyWindow? window = null)
    {
        (Timeline, Wrists, Affected) = (timeline, wrists, affected);
        IsInWindow = new bool[timeline.Seconds];
        foreach (var (first, end) in window?.Stretches(timeline) ?? [(0, timeline.Seconds)])
            IsInWindow.AsSpan(timeline.Clamp(first)..timeline.Clamp(end)).Fill(true);

        IsValid = new bool[timeline.Seconds];
        WearState[] one = wrists[0].States, other = wrists[^1].States;
        for (int second = 0; second < IsValid.Length; second++)
            IsValid[second] = IsInWindow[second] && one[second] == WearState.Worn && other[second] == WearState.Worn;
    }

    public Timeline Timeline { get; private set; }

    public IReadOnlyList<WristEpochs> Wrists { get; }

    public Side Affected { get; }

    public bool[] IsInWindow { get; }

    /// <summary>In the daily window, with every wrist worn and recording.</summary>
    public bool[] IsValid { get; }

    /// <summary>Null unless there are two wrists.</summary>
    public (WristEpochs Affected, WristEpochs Other)? Pair =>
        Wrists is [var left, var right] ? (Affected == Side.Left ? (left, right) : (right, left)) : null;

    public LongGaps LongGaps => field ??= new LongGaps(Wrists[0].States, Wrists[^1].States);

    public bool HasSecondCounts => Wrists.All(wrist => wrist.EpochS == 1);

    public WristEpochs? this[Side side] => Wrists.FirstOrDefault(wrist => wrist.Side == side);

    /// <summary>The same seconds, with their days cut otherwise.</summary>
    public UseEpochs On(Timeline timeline)
    {
        var copy = (UseEpochs)MemberwiseClone();
        copy.Timeline = timeline;
        return copy;
    }

    public List<(int First, int End)> ValidStretches(Range seconds) => [.. Stretches.Of(IsValid, seconds)];

    /// <summary>By either wrist, since a paretic arm may not swing. Null outside valid time, and where walking is unknown.</summary>
    public bool? IsWalking(int second) =>
        IsValid[second] && Wrists[0].IsWalking is { } one && Wrists[^1].IsWalking is { } other ? one[second] || other[second] : null;

    /// <summary>Null without valid time, and where walking is unknown.</summary>
    public int? WalkingS(Range seconds)
    {
        if (Wrists[0].IsWalking is null)
            return null;

        var (firstS, length) = seconds.GetOffsetAndLength(IsValid.Length);
        int? walkingS = null;
        for (int second = firstS; second < firstS + length; second++)
        {
            if (IsWalking(second) is { } isWalking)
                walkingS = walkingS.GetValueOrDefault() + (isWalking ? 1 : 0);
        }
        return walkingS;
    }
}
