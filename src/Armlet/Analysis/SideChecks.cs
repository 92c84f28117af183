using Armlet.ArmUse;
using Armlet.Messages;
using Armlet.Recordings;
using Armlet.Signals;
using MathNet.Numerics.Statistics;

namespace Armlet.Analysis;

/// <summary>Asks whether the two wrists tell a plausible story. It never swaps them: a weak arm can truly be used more.</summary>
internal sealed class SideChecks
{
    /// <summary>Healthy people's ratios lie between about 0.8 and 1.1 over a day, and wander further over an hour.</summary>
    private const double FarMore = 1.3, FarMoreWhileShort = 2.5, FarMoreInHealth = 1.6;

    private const double LongHours = 3, LeastHours = 1;

    /// <summary>In minutes of one arm's lead over the other: what a change of places must explain.</summary>
    private const double ChangeCost = 8;

    /// <summary>Where one arm usually leads this far, an hour in which the other does is already out of character.</summary>
    private const double Marked = 1.7;

    private const int LeastUseMinutes = 45, LeastBriefUseMinutes = 20;

    private readonly UseEpochs _epochs;
    private readonly AnalysisRequest _request;

    /// <summary>In each minute's valid time, the minutes of use of the arm on top of the ratios, and of the other.</summary>
    private readonly (double Top, double Other)[] _use;

    private SideChecks(UseEpochs epochs, AnalysisRequest request, WristEpochs top, WristEpochs other)
    {
        _epochs = epochs;
        _request = request;
        _use = new (double, double)[(epochs.Timeline.Seconds + 59) / 60];
        foreach (var (first, end) in epochs.ValidStretches(..))
        {
            for (int second = first; second < end; second++)
            {
                _use[second / 60].Top += UseS(top, second) / 60;
                _use[second / 60].Other += UseS(other, second) / 60;
            }
        }
    }

    /// <param name="shareMovement">True where shared movement has aligned the clocks.</param>
    public static IEnumerable<Finding> Doubts(UseEpochs epochs, AnalysisRequest request, bool shareMovement)
    {
        if (epochs.Pair is not var (top, other))
            return [];
        if (!shareMovement && MoveApart(epochs, top, other))
        {
            return [FindingKind.NotTogether.Of(
                "Both wrists move much, but never at the same moments, as one person's arms would. The ratio may compare two people.",
                "Check that both files are this person's and from the same days, and that the clocks show the right date.")];
        }

        var checks = new SideChecks(epochs, request, top, other);
        return (checks.Change() ?? checks.Reversal()) is { } finding ? [finding] : [];
    }

    private static Setting Swap(params string[] times) => Setting.SwapSides.As(string.Join("; ", times));

    /// <summary>Long epochs of counts do not tell seconds of use, so an epoch with counts stands for its length.</summary>
    private static double UseS(WristEpochs wrist, int second) => wrist.FunctionalS(second) ?? (wrist.IsActive(second) ? wrist.EpochS : 0);

    /// <summary>Walking, transfers and two-handed work make even a weak arm's busy moments those of the other.</summary>
    private static bool MoveApart(UseEpochs epochs, WristEpochs one, WristEpochs other)
    {
        const double LeastCorrelation = 0.25, LeastMovingS = 20 * 60;
        const int Neighbours = 30;
        int binS = Math.Max(10, one.EpochS);
        int[] firsts =
        [
            .. from run in epochs.ValidStretches(..)
               from bin in Enumerable.Range(0, (run.End - run.First) / binS)
               select run.First + (bin * binS),
        ];
        double[] Levels(WristEpochs wrist) => Array.ConvertAll(
            firsts, first => Math.Log(1 + (Enumerable.Range(first, binS).Sum(second => wrist.Counts[second].VectorMagnitude) / binS)));

        // Any two people are busy by day and still at night, so only departures from the minutes around count.
        static IEnumerable<double> Departures(double[] levels) => levels.Select((level, i) =>
            level - Signals.Statistics.Mean(levels.AsSpan(Math.Max(0, i - Neighbours)..Math.Min(levels.Length, i + Neighbours + 1))) ?? 0);
        bool MovesMuch(double[] levels) => levels.Count(level => level > Math.Log(10)) * binS >= LeastMovingS;
        double[] own = Levels(one), others = Levels(other);
        return MovesMuch(own) && MovesMuch(others) && Correlation.Pearson(Departures(own), Departures(others)) < LeastCorrelation;
    }

    private Finding? Reversal()
    {
        var (top, other) = Sum(0, _use.Length);
        double validHours = _epochs.IsValid.AsSpan().Count(true) / 3600.0;
        double limit = validHours < LongHours ? FarMoreWhileShort : _request.Affected is null ? FarMoreInHealth : FarMore;
        if (_request.WeakerSide is not { } side || validHours < LeastHours || top < 5 || top <= limit * other)
            return null;

        string arm = $"{(_request.Affected is null ? "non-dominant" : "affected")} arm ({side.Name()})";
        Phrase times = other > 0 ? Phrase.Of($"{top / other:0.0} times as much as") : Phrase.Of($"instead of");
        return FindingKind.SidesReversed.Of(
            $"The {arm} was used {times} the other. That happens, but more often the bands or their files were swapped.",
            $"Ask which band was on which wrist, and check the side that was given. If they were swapped, exchange the two files, "
            + $"or {Swap("start")}.");
    }

    private Finding? Change()
    {
        double Lead(int minute) => _use[minute].Top - _use[minute].Other;
        var runs = StatePath.Best(_use.Length, 2, (minute, state) => state == 0 ? -Lead(minute) / 2 : Lead(minute) / 2, _ => ChangeCost);

        // A spell in which neither arm leads clearly belongs with its neighbours.
        bool LeadsLong(int first, int end, double lead) => end - first >= LongHours * 60 && Leads(first, end, lead, LeastUseMinutes);
        bool isMarked = runs.Exists(run => LeadsLong(run.First, run.End, Marked));
        var clear = runs.FindAll(run => LeadsLong(run.First, run.End, FarMore)
            || (isMarked && run.End - run.First >= LeastHours * 60 && Leads(run.First, run.End, Marked, LeastBriefUseMinutes)));
        var changes = clear.Zip(clear.Skip(1)).Where(pair => pair.First.State != pair.Second.State).ToList();
        if (changes.Count == 0)
            return null;

        var timeline = _epochs.Timeline;
        var times = changes.ConvertAll(change => Pause(change.Second.First));
        string At((int First, int End) pause) => timeline.Show(30.0 * (pause.First + pause.End));
        string Told((int First, int End) pause) => pause.End - pause.First < 30 ? $"at about {At(pause)}"
            : $"at about {At(pause)} (between {timeline.Show(60.0 * pause.First)} and {timeline.Show(60.0 * pause.End)})";
        var busierFirst = clear[0].State == 1 ? _epochs.Affected : _epochs.Affected.Other();
        string[] swaps = [.. busierFirst == _request.WeakerSide ? ["start"] : Array.Empty<string>(), .. times.Select(At)];
        return FindingKind.SidesChange.Of(
            $"The arms seem to change places {string.Join(", and ", times.Select(Told))}. At first the {busierFirst.Name()} one was "
            + $"used far more, and then the {busierFirst.Other().Name()}. The bands may have been put back on the wrong wrists.",
            _request.HasSwaps
                ? Phrase.Of($"This is after the swaps that were given, so check those. If they are right, also {Swap(swaps)}.")
                : Phrase.Of($"Ask the wearer. If so, {Swap(swaps)}, or say so in the wear diary."));
    }

    /// <summary>One hobby can favour an arm for an hour or two, so the lead must also hold through most of the spell.</summary>
    private bool Leads(int first, int end, double lead, int leastUseMinutes)
    {
        const int PartUseMinutes = 10;
        var (top, other) = Sum(first, end);
        int parts = 0, agreeing = 0;
        (double Top, double Other) part = default;
        for (int minute = first; minute < end; minute++)
        {
            part = (part.Top + _use[minute].Top, part.Other + _use[minute].Other);
            if (Math.Max(part.Top, part.Other) < PartUseMinutes)
                continue;
            parts++;
            agreeing += part.Top > part.Other == top > other ? 1 : 0;
            part = default;
        }
        return Math.Max(top, other) >= Math.Max(leastUseMinutes, lead * Math.Min(top, other)) && agreeing >= 0.8 * parts;
    }

    /// <summary>The minutes around one in which neither arm was much used, and so the change may lie.</summary>
    private (int First, int End) Pause(int minute)
    {
        bool IsQuiet(int i) => _use[i].Top + _use[i].Other < 0.25;
        int first = minute, end = minute;
        while (first > 0 && IsQuiet(first - 1))
            first--;
        while (end < _use.Length && IsQuiet(end))
            end++;
        return (first, end);
    }

    private (double Top, double Other) Sum(int first, int end) =>
        (_use[first..end].Sum(minute => minute.Top), _use[first..end].Sum(minute => minute.Other));
}
