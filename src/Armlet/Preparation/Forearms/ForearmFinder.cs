using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;

namespace Armlet.Preparation.Forearms;

/// <summary>Gathers, minute by minute, the evidence of which axis points from elbow to hand.</summary>
internal sealed class ForearmFinder(ForearmNetwork network)
{
    private const int StepsPerMinute = 60 * SummaryRun.StepsPerSecond;

    /// <summary>Neighbouring steps say much the same, so after this many only some are scored.</summary>
    private const int AllScoredSteps = 20 * StepsPerMinute, LaterStride = 7;

    private readonly ForearmCues _cues = new();
    private readonly Vector3[] _values = new Vector3[ForearmCues.Count];
    private readonly List<ForearmEvidence> _minutes = [];
    private long _movingSteps;
    private int _nextStep;

    public ForearmFinder()
        : this(ForearmNetwork.Shipped)
    {
    }

    /// <summary>Takes the next quarter second.</summary>
    /// <param name="step">Counts from the survey's origin, and rises from call to call.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int step, Vector3 meanG, Vector3 varianceG2)
    {
        if (step > _nextStep)
            _cues.Break();
        _nextStep = step + 1;
        _cues.Add(meanG, varianceG2);
        if (!_cues.IsMoving)
            return;

        int stride = ++_movingSteps <= AllScoredSteps ? 1 : LaterStride;
        if (_movingSteps % stride == 0)
            Score(step / StepsPerMinute, (float)stride / StepsPerMinute);
    }

    /// <summary>From the survey's origin to the last minute with movement.</summary>
    public ForearmEvidence[] Minutes() => [.. _minutes];

    private void Score(int minute, float standsForMinutes)
    {
        while (_minutes.Count <= minute)
            _minutes.Add(default);
        _cues.Write(_values);
        _minutes[minute] += new ForearmEvidence(network.Score(_values) * standsForMinutes, standsForMinutes);
    }
}
