using Armlet.Preparation.Wear;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation.Forearms;

/// <summary>A time in which a band sat one way round. Minutes count from the survey's origin.</summary>
/// <param name="IsDoubted">A wear period within it leans the other way, but too little to be told apart.</param>
internal sealed record ForearmPeriod(int FirstMinute, int EndMinute, ForearmEstimate Estimate, bool IsDoubted = false)
{
    public bool IsCertain => Estimate.IsCertain && !IsDoubted;
}

/// <summary>Finds the forearm's direction for each wear period, since a band is put back either way round.</summary>
internal sealed class ForearmPeriods
{
    /// <summary>The evidence, in score times minutes, that a turn needs: little where the band was seen to be off.</summary>
    private const double CostAfterRemoval = 4, CostOtherwise = 40;

    /// <summary>The lead that each side of a turn must give its own direction over the other side's.</summary>
    private const double LeadAfterRemoval = 0.75, LeadOtherwise = ForearmEstimate.SureMargin;

    /// <summary>One odd activity can point the wrong way for a while, so a turn that nothing else shows must last.</summary>
    private const int LeastMinutesOtherwise = 180, LeastMovingMinutesOtherwise = 30;

    private readonly ForearmEvidence[] _minutes;
    private readonly bool[] _isOff;
    private readonly DirectionScores _prior;

    private ForearmPeriods(ForearmEvidence[] minutes, Func<int, bool> isOff, DirectionScores prior)
    {
        _isOff = [.. Enumerable.Range(0, minutes.Length).Select(isOff)];
        _minutes = [.. minutes.Select((evidence, minute) => _isOff[minute] ? default : evidence)];
        _prior = prior;
    }

    /// <param name="causes">For each window; empty where wear is not judged.</param>
    /// <param name="movedMinutes">Those in which the band is known to have been moved, however briefly.</param>
    /// <returns>In order, and never empty.</returns>
    public static List<ForearmPeriod> Find(
        ForearmEvidence[] minutes, SurveyWindow[] windows, OffCause[] causes, DirectionScores prior, params int[] movedMinutes)
    {
        bool IsOff(int window) =>
            window >= windows.Length || windows[window].Kind == WindowKind.Missing || causes.ElementAtOrDefault(window) != OffCause.None;
        bool IsOffThroughout(int minute) => Enumerable.Range(minute * WearSigns.Minute, WearSigns.Minute).All(IsOff);
        return new ForearmPeriods(minutes, minute => IsOffThroughout(minute) || movedMinutes.Contains(minute), prior).Find();
    }

    /// <summary>One direction for all of a recording.</summary>
    public static ForearmPeriod Whole(ForearmEvidence[] minutes, DirectionScores prior) =>
        new(0, minutes.Length, ForearmEstimate.Of(ForearmEvidence.Sum(minutes), prior));

    private List<ForearmPeriod> Find()
    {
        var directions = DirectionScores.Directions;
        var path = StatePath.Best(
            _minutes.Length,
            directions.Count,
            (minute, state) => _minutes[minute].Sums[directions[state]] + (_minutes[minute].MovingMinutes * _prior[directions[state]]),
            minute => _isOff[minute] ? CostAfterRemoval : CostOtherwise);
        var periods = path.Count == 0 ? [Period(0, 0)] : path.ConvertAll(run => Period(run.First, run.End));

        // The weakest turn goes first, since joining its sides may settle the next.
        while (periods.Count > 1)
        {
            int weakest = Enumerable.Range(1, periods.Count - 1).MinBy(i => Strength(periods[i - 1], periods[i]));
            if (Strength(periods[weakest - 1], periods[weakest]) >= 1)
                break;
            periods[weakest - 1] = Period(periods[weakest - 1].FirstMinute, periods[weakest].EndMinute);
            periods.RemoveAt(weakest);
        }
        return periods.ConvertAll(period => period with { IsDoubted = HasContraryWear(period) });
    }

    private ForearmPeriod Period(int first, int end) => new(first, end, ForearmEstimate.Of(Evidence(first, end), _prior));

    private ForearmEvidence Evidence(int first, int end) => ForearmEvidence.Sum(_minutes.AsSpan(first..end));

    /// <summary>At least 1 for a turn that is to be believed.</summary>
    private double Strength(ForearmPeriod before, ForearmPeriod after)
    {
        bool wasOff = _isOff[after.FirstMinute];
        double Support(ForearmPeriod own, ForearmAxis other)
        {
            var scores = Evidence(own.FirstMinute, own.EndMinute).Scores + _prior;
            double lead = scores[own.Estimate.Axis] - scores[other], movingMinutes = own.Estimate.MovingMinutes;
            double length = wasOff
                ? movingMinutes / (ForearmEstimate.SureMinutes / 2)
                : Math.Min(movingMinutes / LeastMovingMinutesOtherwise, (own.EndMinute - own.FirstMinute) / (double)LeastMinutesOtherwise);
            return Math.Min(length, lead / (wasOff ? LeadAfterRemoval : LeadOtherwise));
        }

        return Math.Min(Support(before, after.Estimate.Axis), Support(after, before.Estimate.Axis));
    }

    private bool HasContraryWear(ForearmPeriod period) => Stretches.Where(period.FirstMinute, period.EndMinute, minute => !_isOff[minute])
        .Select(worn => ForearmEstimate.Of(Evidence(worn.First, worn.End), _prior))
        .Any(own => own.MovingMinutes >= ForearmEstimate.SureMinutes && own.Axis != period.Estimate.Axis);
}
