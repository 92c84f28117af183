using System.Numerics;
using Armlet.Signals;

namespace Armlet.Preparation.Wear;

/// <summary>What each ten seconds of one sensor show of being worn: stillness, changes of posture, and warmth.</summary>
internal sealed class WearSigns
{
    public const int Minute = 60 / SensorSurvey.WindowS, Hour = 60 * Minute;

    /// <summary>Zhou et al. 2015, BMJ Open 5:e007447: a worn sensor reads above this.</summary>
    public const float SkinC = 26;

    /// <summary>Few rooms are warmer, and few worn sensors colder.</summary>
    public const float RoomC = 24.5f;

    /// <summary>A coarse sensor at rest flickers between two values by up to this much, while its mean stays put.</summary>
    private const float FlickerSdG = 0.04f, FlickerDriftShare = 0.4f;

    private const float TurnDegrees = 15;

    /// <summary>An arm that is up and about turns this often in five minutes. A carried sensor keeps its posture.</summary>
    private const int LivelyTurns = 5;

    private const float VigorousSdG = 0.08f;

    private readonly bool[] _isStill, _isLively;

    public WearSigns(SurveyWindow[] windows)
    {
        Windows = windows;
        _isStill = new bool[windows.Length];
        _isLively = new bool[windows.Length];
        TurnsDegrees = new float[windows.Length];
        for (int i = 0; i < windows.Length; i++)
        {
            _isStill[i] = windows[i].Kind is WindowKind.Still or WindowKind.IdleSleep || Flickers(i);
            TurnsDegrees[i] = i > 0 && HasPosture(i - 1) && HasPosture(i) ? DegreesBetween(windows[i - 1].MeanG, windows[i].MeanG) : 0;
        }

        const int Reach = 5 * Minute / 2;
        for (int i = -Reach, turns = 0; i < windows.Length; i++)
        {
            turns += (Turns(i + Reach) ? 1 : 0) - (Turns(i - Reach - 1) ? 1 : 0);
            if (i >= 0)
                _isLively[i] = turns >= LivelyTurns && !_isStill[i];
        }
        WornC = FindWornC();
    }

    public SurveyWindow[] Windows { get; }

    public int Length => Windows.Length;

    /// <summary>The change of posture since the window before.</summary>
    public float[] TurnsDegrees { get; }

    /// <summary>What the sensor usually reads on the arm; null where that does not show.</summary>
    public double? WornC { get; }

    public static float DegreesBetween(Vector3 a, Vector3 b) =>
        float.RadiansToDegrees(MathF.Atan2(Vector3.Cross(a, b).Length(), Vector3.Dot(a, b)));

    public static double Share(int first, int end, Func<int, bool> holds) =>
        Enumerable.Range(first, end - first).Count(holds) / (double)(end - first);

    public bool IsRecorded(int i) => i >= 0 && i < Length && Windows[i].Kind != WindowKind.Missing;

    public bool IsStill(int i) => IsRecorded(i) && _isStill[i];

    public bool IsMoving(int i) => IsRecorded(i) && !_isStill[i];

    /// <summary>Moving, amid frequent changes of posture.</summary>
    public bool IsLively(int i) => IsRecorded(i) && _isLively[i];

    public bool Turns(int i) => i >= 0 && i < Length && TurnsDegrees[i] > TurnDegrees;

    /// <summary>NaN where there is none.</summary>
    public float TemperatureC(int i) => i >= 0 && i < Length ? Windows[i].TemperatureC : float.NaN;

    public double? MedianC(int first, int end) => Statistics.Median(TemperaturesC(first, end, _ => true));

    /// <summary>A walk keeps one posture too, and cools a wrist.</summary>
    public bool MayBeWalk(int first, int end) =>
        end - first < 3 * Hour && Share(first, end, i => Windows[i].LargestSdG > VigorousSdG) > 0.7;

    public bool IsMostlyIdle(int first, int end) => Share(first, end, i => Windows[i].Kind == WindowKind.IdleSleep) > 0.5;

    /// <summary>A sensor takes a while to cool, so the second half of a stretch tells.</summary>
    public bool IsCold(int first, int end) => MedianC((first + end) / 2, end) is { } lateC
        && (WornC is { } wornC ? lateC <= wornC - 3 && lateC < SurveyWindow.SurelySkinC : lateC < SkinC - 3);

    public bool IsWarm(int first, int end) => MedianC((first + end) / 2, end) is { } lateC && lateC >= SkinC
        && (lateC >= SurveyWindow.SurelySkinC || !(lateC < WornC - 1.5));

    private bool HasPosture(int i) => IsRecorded(i) && Windows[i].MeanG != Vector3.Zero;

    private bool Flickers(int i) => Windows[i] is { Kind: WindowKind.Moving, LargestSdG: < FlickerSdG and var sdG, MeanG: var meanG }
        && Vector3.Distance(meanG, Windows[Math.Max(0, i - 1)].MeanG) < FlickerDriftShare * sdG
        && Vector3.Distance(meanG, Windows[Math.Min(Length - 1, i + 1)].MeanG) < FlickerDriftShare * sdG;

    /// <summary>Warm readings come first, or a week in the post would pass for the usual.</summary>
    private double? FindWornC()
    {
        double? MedianOf(Func<int, bool> holds) =>
            TemperaturesC(0, Length, holds) is { Length: >= 3 * Minute } temperaturesC ? Statistics.Median(temperaturesC) : null;
        return MedianOf(i => IsLively(i) && TemperatureC(i) >= RoomC)
            ?? MedianOf(i => IsMoving(i) && TemperatureC(i) >= SkinC)
            ?? (Share(0, Length, IsLively) > 0.2 ? MedianOf(IsLively) : null);
    }

    private double[] TemperaturesC(int first, int end, Func<int, bool> holds)
    {
        List<double> temperaturesC = [];
        for (int i = Math.Max(0, first); i < Math.Min(end, Length); i++)
        {
            if (float.IsFinite(Windows[i].TemperatureC) && holds(i))
                temperaturesC.Add(Windows[i].TemperatureC);
        }
        return [.. temperaturesC];
    }
}

/// <summary>The other wrist, as one wrist's rules see it.</summary>
/// <param name="At">From one of this wrist's windows to the other's at the same time, which may lie outside its recording.</param>
internal sealed record OtherWrist(WearSigns Signs, Func<int, int> At)
{
    public static OtherWrist None { get; } = new(new WearSigns([]), _ => -1);

    public bool IsMoving(int window) => Signs.IsMoving(At(window));
}
