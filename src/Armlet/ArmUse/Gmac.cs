using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.ArmUse;

/// <summary>The defaults are the generic set of Balasubramanian 2024, IEEE TNSRE 32:2513.</summary>
/// <param name="StartsFromZero">As published: gravity then rings through the high-pass as up to a minute of false use.</param>
internal sealed record GmacSettings(
    double PitchAverageS = 1,
    double HighPassHz = 0.01,
    double MovementAverageS = 0.5,
    double PitchOnDeg = 10,
    double PitchBandDeg = 40,
    bool StartsFromZero = false);

/// <summary>GMAC on one gap-free stream: an arm is in use while it is raised and moving.</summary>
internal sealed class Gmac
{
    public const string Name = "gmac";
    private const double MovingG = 0.1;

    private readonly ForearmAxis _forearm;
    private readonly Biquad _highPass;
    private readonly MovingAverage[] _gravity;
    private readonly MovingAverage _movement;
    private readonly (double State1, double State2)[] _states = new (double, double)[3];
    private readonly double _onSine, _offSine;
    private readonly bool _startsFromZero;
    private bool _started, _raised;

    public Gmac(double rateHz, ForearmAxis forearm, GmacSettings? settings = null)
    {
        settings ??= new();
        (_forearm, _startsFromZero) = (forearm, settings.StartsFromZero);
        _highPass = Butterworth.HighPass(2, settings.HighPassHz, rateHz)[0];
        _gravity = [.. Enumerable.Range(0, 3).Select(_ => new MovingAverage(settings.PitchAverageS * rateHz))];
        _movement = new MovingAverage(settings.MovementAverageS * rateHz);
        _onSine = Math.Sin(double.DegreesToRadians(settings.PitchOnDeg));
        _offSine = Math.Sin(double.DegreesToRadians(settings.PitchOnDeg - settings.PitchBandDeg));
    }

    /// <summary>The paper's α after the last sample.</summary>
    public double MovementG { get; private set; }

    public bool Step(Triaxial accelerationG, int sample)
    {
        double gravitySquared = 0, movementSquared = 0, alongForearmG = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            double valueG = accelerationG[axis][sample], meanG = _gravity[axis].Add(valueG);
            if (!_started && !_startsFromZero)
                _states[axis] = _highPass.SettledOn(valueG);
            double changeG = _highPass.Step(valueG, ref _states[axis].State1, ref _states[axis].State2);
            gravitySquared += meanG * meanG;
            movementSquared += changeG * changeG;
            alongForearmG += axis == _forearm.Axis ? _forearm.Sign * meanG : 0;
        }

        MovementG = _movement.Add(Math.Sqrt(movementSquared));
        double gravityG = Math.Sqrt(gravitySquared);
        _raised = _started && (_raised ? alongForearmG >= _offSine * gravityG : alongForearmG > _onSine * gravityG);
        _started = true;
        return _raised && MovementG > MovingG;
    }

    /// <summary>The share of use in each quarter second of the next samples, which start on a whole step.</summary>
    public float[] QuarterSeconds(SignalRun run, int firstSample, int endSample)
    {
        double stepsPerSample = SummaryRun.StepsPerSecond / run.RateHz;
        int steps = (int)(((endSample - firstSample - 1) * stepsPerSample) + 1e-9) + 1;
        float[] used = new float[steps], samples = new float[steps];
        for (int sample = firstSample; sample < endSample; sample++)
        {
            int step = (int)(((sample - firstSample) * stepsPerSample) + 1e-9);
            used[step] += Step(run.AccelerationG, sample) ? 1 : 0;
            samples[step]++;
        }

        for (int step = 0; step < steps; step++)
            used[step] = samples[step] > 0 ? used[step] / samples[step] : used[step - 1];
        return used;
    }

    /// <summary>Starts from zero and always divides by its full length, as the paper's does.</summary>
    private sealed class MovingAverage(double samples)
    {
        private readonly double[] _recent = new double[Math.Max(1, (int)Math.Round(samples))];
        private double _sum;
        private int _next;

        public double Add(double value)
        {
            _sum += value - _recent[_next];
            _recent[_next] = value;
            _next = _next + 1 == _recent.Length ? 0 : _next + 1;
            return _sum / _recent.Length;
        }
    }
}
