using System.Numerics;
using Armlet.Recordings;

namespace Armlet.Exercises.Finding;

/// <summary>Turns samples at any rate and uneven times into evenly spaced postures.</summary>
/// <param name="onBreak">Is called after the last posture before a gap or the end.</param>
internal sealed class PostureTracker(Action<Posture> onPosture, Action onBreak)
{
    /// <summary>Shorter gaps, such as a lost radio packet, are bridged.</summary>
    public const double LongestBridgeS = 0.4;

    private const double StepS = 1.0 / Posture.RateHz;
    private const float MostAccelerationG = 1e3f;
    private const float MostRotationDps = 1e4f;

    private PostureFilter? _filter;
    private (double TimeS, Vector3 AccelerationG, Vector3 GyroscopeDps) _last = (double.NegativeInfinity, default, default);
    private (double Seconds, Vector3 Acceleration, Vector3 Gyroscope) _sums;
    private double _originS;
    private long _step;

    /// <summary>Those that were not finite, or not later than the one before.</summary>
    public long SkippedSamples { get; private set; }

    /// <summary>The postures of a whole recording, one array for each stretch without a gap.</summary>
    public static IReadOnlyList<Posture[]> Track(IEnumerable<SignalRun> runs)
    {
        List<Posture[]> stretches = [];
        List<Posture> postures = [];
        var tracker = new PostureTracker(postures.Add, () =>
        {
            stretches.Add([.. postures]);
            postures.Clear();
        });
        foreach (var run in runs)
            tracker.Push(run);
        tracker.Break();
        return stretches;
    }

    public void Push(SignalRun run)
    {
        static Vector3 At(Triaxial signal, int i) => new(signal.X[i], signal.Y[i], signal.Z[i]);
        for (int i = 0; i < run.Length; i++)
            Push(run.TimeS(i), At(run.AccelerationG, i), run.GyroscopeDps is { } gyroscope ? At(gyroscope, i) : null);
    }

    public void Push(double timeS, Vector3 accelerationG, Vector3? gyroscopeDps)
    {
        if (!(double.IsFinite(timeS) && timeS > _last.TimeS && accelerationG.Length() < MostAccelerationG))
        {
            SkippedSamples++;
            return;
        }

        var gyroscope = gyroscopeDps is { } given && given.Length() < MostRotationDps ? given : Vector3.NaN;
        if (timeS - _last.TimeS > LongestBridgeS)
            Break();
        if (_filter is null)
            (_filter, _originS, _step, _sums) = (new PostureFilter(onPosture), timeS, 0, default);
        else
            Average(_filter, timeS, accelerationG, gyroscope);
        _last = (timeS, accelerationG, gyroscope);
    }

    public void Break()
    {
        if (_filter is null)
            return;
        _filter.Flush();
        _filter = null;
        onBreak();
    }

    /// <summary>A step is the mean, over its own span, of the straight lines between samples. That keeps fast vibration out.</summary>
    private void Average(PostureFilter filter, double timeS, Vector3 accelerationG, Vector3 gyroscopeDps)
    {
        // Times are taken from the first sample, so that a clock far from zero costs no precision.
        double lastS = _last.TimeS - _originS, nowS = timeS - _originS;
        for (double fromS = lastS; fromS < nowS;)
        {
            double stepEndS = (_step + 0.5) * StepS, toS = Math.Min(nowS, stepEndS);
            float share = (float)((((fromS + toS) / 2) - lastS) / (nowS - lastS)), seconds = (float)(toS - fromS);
            _sums.Seconds += seconds;
            _sums.Acceleration += seconds * Vector3.Lerp(_last.AccelerationG, accelerationG, share);
            _sums.Gyroscope += seconds * Vector3.Lerp(_last.GyroscopeDps, gyroscopeDps, share);
            if (toS == stepEndS)
            {
                filter.Add(_originS + (_step++ * StepS), _sums.Acceleration / (float)_sums.Seconds, _sums.Gyroscope / (float)_sums.Seconds);
                _sums = default;
            }

            fromS = toS;
        }
    }
}
