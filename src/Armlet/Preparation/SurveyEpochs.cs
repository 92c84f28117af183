using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Armlet.Preparation.Forearms;
using Armlet.Recordings;
using Armlet.Signals;

namespace Armlet.Preparation;

/// <summary>Gathers a survey's quarter seconds into ten-second windows, a movement trace and evidence of the forearm's direction.</summary>
/// <param name="keepsMovement">False where no clocks will be aligned, which is all that the trace is for.</param>
internal sealed class SurveyEpochs(RecordingHeader header, bool keepsMovement = true)
{
    private const int StepsPerWindow = SensorSurvey.WindowS * SummaryRun.StepsPerSecond;

    /// <summary>actipy's limit of stillness.</summary>
    private const float StillSdG = 0.015f;

    /// <summary>Above the noise of common sensors, which would otherwise dominate a logarithm.</summary>
    private const float RestVarianceG2 = 3e-4f;

    /// <summary>GGIR's share of clipped samples that makes a block unusable.</summary>
    private const double MostClippedShare = 0.3;

    /// <summary>GGIR's level is the range less 0.5 g, but ordinary movement passes that on a ±2 g sensor.</summary>
    private readonly float _clipLevelG = header.RangeG is { } rangeG
        ? (float)Math.Max(rangeG - 0.5, 0.93 * rangeG)
        : float.PositiveInfinity;

    private readonly List<SurveyWindow> _windows = [];
    private readonly List<byte> _movement = [];
    private WindowSums _sums;
    private int _nextStep;
    private long _steps, _weightlessSteps, _heavySteps;

    public ForearmFinder Forearm { get; } = new();

    /// <summary>The windows that later samples cannot change.</summary>
    public IReadOnlyList<SurveyWindow> Closed => _windows;

    public GravityLevel Gravity => (2 * _weightlessSteps > _steps, 2 * _heavySteps > _steps) switch
    {
        (true, _) => GravityLevel.Absent,
        (_, true) => GravityLevel.TooLarge,
        _ => GravityLevel.Plausible,
    };

    /// <param name="step">Counts quarter seconds from the survey's origin, and rises from call to call.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int step, ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z, float temperatureC)
    {
        var (meanG, varianceG2) = QuarterSeconds.MeanAndVariance(x, y, z);
        Add(step, meanG, varianceG2, temperatureC);
        _sums.Samples += x.Length;

        // No sample lies further from the mean than √n standard deviations, which spares most steps a second look.
        if (Vector3.GreaterThanAny(Vector3.Abs(meanG) + Vector3.SquareRoot(varianceG2 * x.Length), new Vector3(_clipLevelG)))
            CountClipping(x, y, z);
    }

    /// <summary>For a quarter second that comes summed up already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int step, Vector3 meanG, Vector3 varianceG2, float temperatureC)
    {
        if (step > _nextStep)
            SkipTo(step);
        if (step / StepsPerWindow > _windows.Count)
            CloseWindowsBefore(step / StepsPerWindow);

        _nextStep = Math.Max(_nextStep, step) + 1;
        if (keepsMovement)
            _movement.Add(Loudness(Vector3.Sum(varianceG2)));
        Forearm.Add(step, meanG, varianceG2);
        float squaredNorm = meanG.LengthSquared();
        _steps++;
        _weightlessSteps += squaredNorm < 0.5f * 0.5f ? 1 : 0;
        _heavySteps += squaredNorm > 2.5f * 2.5f ? 1 : 0;

        if (_sums.Steps++ == 0)
            (_sums.FirstMeanG, _sums.TemperatureC) = (meanG, temperatureC);
        var offsetG = meanG - _sums.FirstMeanG;
        _sums.OffsetsG += offsetG;
        _sums.SquaresG2 += (offsetG * offsetG) + varianceG2;
        _sums.FlatSteps += header.MayHoldFill && varianceG2 == Vector3.Zero ? 1 : 0;
    }

    public byte[] Movement() => [.. _movement];

    /// <summary>As far as it is known: the latest window is summed up from the steps that it has so far.</summary>
    public SurveyWindow WindowSoFar(int window)
    {
        if (window >= 0 && window < _windows.Count)
            return _windows[window];
        return window == _windows.Count && _sums.Steps > 0 ? Summarise(_sums) : SurveyWindow.Missing;
    }

    /// <param name="idleSleeps">In seconds from the survey's origin.</param>
    public SurveyWindow[] Windows(IEnumerable<(double StartS, double EndS)> idleSleeps)
    {
        CloseWindowsBefore(_windows.Count + 1);
        foreach (var (startS, endS) in idleSleeps)
        {
            int end = (int)Math.Ceiling(endS / SensorSurvey.WindowS);
            CloseWindowsBefore(end);
            for (int i = (int)(startS / SensorSurvey.WindowS); i < end; i++)
                _windows[i] = _windows[i].Kind == WindowKind.Missing ? _windows[i] with { Kind = WindowKind.IdleSleep } : _windows[i];
        }

        return [.. _windows];
    }

    /// <summary>A float's bits, read as a whole number, are nearly its logarithm. This gives 16 levels to a doubling.</summary>
    private static byte Loudness(float varianceG2) =>
        (byte)Math.Clamp(
            (BitConverter.SingleToInt32Bits(varianceG2 + RestVarianceG2) - BitConverter.SingleToInt32Bits(RestVarianceG2)) >> 19, 0, 255);

    private void SkipTo(int step)
    {
        if (!keepsMovement)
            return;
        int known = _movement.Count;
        CollectionsMarshal.SetCount(_movement, step);
        CollectionsMarshal.AsSpan(_movement)[known..].Clear();
    }

    private void CountClipping(ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z)
    {
        int clipped = 0;
        for (int i = 0; i < x.Length; i++)
            clipped += MathF.Abs(x[i]) > _clipLevelG || MathF.Abs(y[i]) > _clipLevelG || MathF.Abs(z[i]) > _clipLevelG ? 1 : 0;
        _sums.Clipped += clipped;
    }

    private void CloseWindowsBefore(int window)
    {
        for (; _windows.Count < window; _sums = default)
            _windows.Add(_sums.Steps == 0 ? SurveyWindow.Missing : Summarise(_sums));
    }

    private static SurveyWindow Summarise(in WindowSums sums)
    {
        var shiftG = sums.OffsetsG / sums.Steps;
        var varianceG2 = (sums.SquaresG2 / sums.Steps) - (shiftG * shiftG);
        float sdG = MathF.Sqrt(MathF.Max(0, MathF.Max(varianceG2.X, MathF.Max(varianceG2.Y, varianceG2.Z))));
        var kind = sums.FlatSteps == sums.Steps && sdG == 0 ? WindowKind.IdleSleep : sdG < StillSdG ? WindowKind.Still : WindowKind.Moving;
        bool isMeasuredThroughout = sums.Steps - sums.FlatSteps >= 0.75 * StepsPerWindow;
        return new SurveyWindow(
            kind, sums.FirstMeanG + shiftG, sdG, sums.TemperatureC, isMeasuredThroughout, sums.Clipped > MostClippedShare * sums.Samples);
    }

    private struct WindowSums
    {
        public Vector3 FirstMeanG, OffsetsG, SquaresG2;
        public int Steps, FlatSteps, Samples, Clipped;
        public float TemperatureC;
    }
}
