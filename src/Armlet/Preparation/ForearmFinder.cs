using System.Numerics;
using System.Runtime.CompilerServices;
using Armlet.Recordings;

namespace Armlet.Preparation;

/// <param name="Note">Names the assumption when the recording could not tell.</param>
internal sealed record ForearmEstimate(ForearmAxis Axis, bool IsCertain, string? Note);

/// <summary>
/// Finds the axis that points from elbow to hand, from how a moving arm behaves: it rolls about that axis and shakes across it,
/// hangs more often than it points up, above all in walking, and is pulled towards the elbow when it swings.
/// </summary>
internal sealed class ForearmFinder
{
    private const float MovingVarianceG2 = 0.03f * 0.03f;
    private const float SteepShare = 0.85f;
    private const int GaitSteps = 5 * SummaryRun.StepsPerSecond;
    private const int LeastMovingSteps = 10 * 60 * SummaryRun.StepsPerSecond;
    private const double LeastMargin = 1.5;

    private readonly double[] _roll = new double[3], _shake = new double[3], _pull = new double[3];

    // Indexed by 2 × axis, plus 1 for the axis's negative direction.
    private readonly int[] _pointingDown = new int[6], _hangingInGait = new int[6];
    private double _turned;
    private int _swingSteps, _gaitWindows;
    private Vector3? _lastMeanG;
    private (int Steps, int Vigorous, Vector3 SumG, float NormSum, float NormSquares) _window;

    public int MovingSteps { get; private set; }

    public static ForearmEstimate Find(IReadOnlyList<SummaryRun> runs)
    {
        var finder = new ForearmFinder();
        foreach (var (_, mean, variance) in runs)
        {
            finder.Break();
            for (int i = 0; i < mean.Length; i++)
                finder.Add(new Vector3(mean.X[i], mean.Y[i], mean.Z[i]), new Vector3(variance.X[i], variance.Y[i], variance.Z[i]));
        }

        return finder.Estimate();
    }

    /// <summary>Takes the next quarter second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Vector3 meanG, Vector3 varianceG2)
    {
        float normG = meanG.Length(), totalVarianceG2 = Vector3.Sum(varianceG2);
        WatchForGait(meanG, normG, totalVarianceG2);
        if (totalVarianceG2 > MovingVarianceG2 && normG > 0.2f)
        {
            var up = meanG / normG;
            MovingSteps++;
            AddTo(_shake, varianceG2 / totalVarianceG2);
            CountDownward(_pointingDown, up);
            if (_lastMeanG is { } last && last.Length() is > 0.2f and var lastNormG)
                WatchTurn(up, Vector3.Cross(up, last / lastNormG), (normG + lastNormG) / 2);
        }

        _lastMeanG = meanG;
    }

    /// <summary>Marks a gap.</summary>
    public void Break() => (_lastMeanG, _window) = (null, default);

    public ForearmEstimate Estimate()
    {
        int[] ranked = [.. Enumerable.Range(0, 6).OrderByDescending(Evidence)];
        var axis = new ForearmAxis(ranked[0] / 2, ranked[0] % 2 == 0 ? 1 : -1);
        string? doubt = MovingSteps < LeastMovingSteps ? "The recording is too short, or has too little movement, to tell"
            : Evidence(ranked[0]) - Evidence(ranked[1]) < LeastMargin ? "The movements do not show clearly"
            : null;
        return new(axis, doubt is null,
            doubt is null ? null : $"{doubt} which way the forearm points: {axis} was assumed to run from elbow to hand.");
    }

    /// <summary>
    /// Log odds, with weights rounded from a fit to 53 wrists of known direction (see docs/analysis.md).
    /// The constants in the denominators keep a few seconds of movement from counting as much evidence.
    /// </summary>
    private double Evidence(int direction)
    {
        int axis = direction / 2, sign = direction % 2 == 0 ? 1 : -1;
        return (13 * _roll[axis] / (_turned + 1))
            - (10 * _shake[axis] / (MovingSteps + 10))
            + (6 * Math.Sqrt(_pointingDown[direction] / (MovingSteps + 20.0)))
            + (1.5 * Math.Sqrt(_pointingDown[direction ^ 1] / (MovingSteps + 20.0)))
            + (10.0 * _hangingInGait[direction] / (_gaitWindows + 6))
            - (20 * sign * _pull[axis] / (_swingSteps + 20))
            - (axis == 2 ? 2 : 0); // In nearly every wrist device, z points out of the face.
    }

    private void WatchTurn(Vector3 up, Vector3 turn, float normG)
    {
        float angle = turn.Length();
        if (angle > 0.05f)
        {
            AddTo(_roll, turn * turn / angle);
            _turned += angle;
        }

        if (angle > 0.1f)
        {
            AddTo(_pull, up * Math.Clamp(normG - 1, -0.2f, 0.2f));
            _swingSteps++;
        }
    }

    /// <summary>Gait is five seconds of unbroken movement in one posture, with the body bobbing up and down.</summary>
    private void WatchForGait(Vector3 meanG, float normG, float totalVarianceG2)
    {
        _window.Vigorous += totalVarianceG2 > 0.04f * 0.04f ? 1 : 0;
        _window.SumG += meanG;
        _window.NormSum += normG;
        _window.NormSquares += normG * normG;
        if (++_window.Steps < GaitSteps)
            return;

        float bobbingG2 = (_window.NormSquares - (_window.NormSum * _window.NormSum / GaitSteps)) / GaitSteps;
        if (_window.Vigorous >= 0.9 * GaitSteps && _window.SumG.Length() > 0.95f * GaitSteps && bobbingG2 > 0.05f * 0.05f)
        {
            _gaitWindows++;
            CountDownward(_hangingInGait, Vector3.Normalize(_window.SumG));
        }

        _window = default;
    }

    private static void CountDownward(int[] counts, Vector3 up)
    {
        counts[up.X < 0 ? 0 : 1] += MathF.Abs(up.X) > SteepShare ? 1 : 0;
        counts[up.Y < 0 ? 2 : 3] += MathF.Abs(up.Y) > SteepShare ? 1 : 0;
        counts[up.Z < 0 ? 4 : 5] += MathF.Abs(up.Z) > SteepShare ? 1 : 0;
    }

    private static void AddTo(double[] sums, Vector3 value)
    {
        sums[0] += value.X;
        sums[1] += value.Y;
        sums[2] += value.Z;
    }
}
