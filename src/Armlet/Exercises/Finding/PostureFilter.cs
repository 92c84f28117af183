using System.Numerics;
using Armlet.Signals;

namespace Armlet.Exercises.Finding;

/// <summary>Follows gravity through one stretch of evenly spaced samples, and separates intended movement from tremor.</summary>
internal sealed class PostureFilter(Action<Posture> onPosture)
{
    /// <summary>Passes a repetition a second whole, and leaves 3 % of a 4 Hz tremor.</summary>
    private const double CutoffHz = 1.8;

    /// <summary>The low-pass filter's delay. Samples are held back as long, so that they line up with its output.</summary>
    private const int DelaySteps = 6;

    private const double GravityGain = 0.2;
    private const float MostBiasDps = 4;
    private const float SteadyDps = 1;
    private const int BiasMemorySteps = 5 * Posture.RateHz;

    private static readonly Biquad[] s_lowPass = Butterworth.LowPass(4, CutoffHz, Posture.RateHz);

    private readonly OrientationFilter _orientation = new(Posture.RateHz, GravityGain);
    private readonly CausalFilter[] _filters = [.. Enumerable.Range(0, 6).Select(_ => new CausalFilter(s_lowPass))];
    private readonly Queue<(double TimeS, Vector3 AccelerationG, Vector3 GyroscopeDps)> _waiting = new();
    private Vector3 _gravity, _rotationDps, _up, _steadyDps, _biasDps;
    private int _steadySteps, _biasSteps;

    public void Add(double timeS, Vector3 accelerationG, Vector3 gyroscopeDps)
    {
        bool hasGyroscope = !float.IsNaN(gyroscopeDps.X);
        _rotationDps = hasGyroscope ? gyroscopeDps - _biasDps : Vector3.Zero;
        if (hasGyroscope)
            _orientation.Step(accelerationG, _rotationDps);
        else
            _orientation.Restart();
        _gravity = hasGyroscope ? _orientation.Gravity : accelerationG;
        _waiting.Enqueue((timeS, accelerationG, gyroscopeDps));

        var turnDps = Advance(release: _waiting.Count > DelaySteps);
        if (hasGyroscope)
            LearnBias(turnDps + _biasDps);
    }

    /// <summary>Lets out the samples held back, as if the sensor had stopped where it was.</summary>
    public void Flush()
    {
        _rotationDps = Vector3.Zero;
        while (_waiting.Count > 0)
            Advance(release: true);
    }

    private Vector3 Advance(bool release)
    {
        Vector3 up = Directions.Unit(Filter(_gravity, 0)), turnDps = Filter(_rotationDps, 3);
        var tiltDeg = Directions.Unit(Vector3.Cross(up, _up)) * (float)Directions.AngleDeg(up, _up);
        _up = up;
        if (release)
        {
            var (timeS, accelerationG, gyroscopeDps) = _waiting.Dequeue();
            var turnDeg = float.IsNaN(gyroscopeDps.X) ? Vector3.NaN : turnDps / Posture.RateHz;
            onPosture(new Posture(timeS, accelerationG, gyroscopeDps, up, tiltDeg, turnDeg));
        }

        return turnDps;
    }

    private Vector3 Filter(Vector3 value, int first) =>
        new((float)_filters[first].Step(value.X), (float)_filters[first + 1].Step(value.Y), (float)_filters[first + 2].Step(value.Z));

    /// <summary>A small reading that stays the same for a second is the gyroscope's own: no arm turns so evenly.</summary>
    private void LearnBias(Vector3 readingDps)
    {
        if (readingDps.Length() > MostBiasDps || Vector3.Distance(readingDps, _steadyDps) > SteadyDps)
            (_steadyDps, _steadySteps) = (readingDps, 0);
        else if ((_steadySteps = Math.Min(_steadySteps + 1, Posture.RateHz)) == Posture.RateHz)
            _biasDps += (readingDps - _biasDps) / (_biasSteps = Math.Min(_biasSteps + 1, BiasMemorySteps));
    }
}
