namespace Armlet.Signals;

/// <summary>A cascade of sections for a stream. It starts settled on its first sample.</summary>
internal sealed class CausalFilter(Biquad[] sections)
{
    private readonly (double State1, double State2)[] _states = new (double, double)[sections.Length];
    private bool _started;

    public double Step(double value)
    {
        for (int i = 0; i < sections.Length; i++)
        {
            if (!_started)
                _states[i] = sections[i].SettledOn(value);
            value = sections[i].Step(value, ref _states[i].State1, ref _states[i].State2);
        }

        _started = true;
        return value;
    }

    /// <summary>Forgets the past, as after a gap.</summary>
    public void Restart() => _started = false;
}
