using System.Numerics;
using System.Runtime.CompilerServices;

namespace Armlet.Preparation.Forearms;

/// <summary>
/// Describes the last two seconds of movement from each axis's point of view. The telling sign needs no gait: a forearm that tilts up
/// lifts its wrist, so the tilt of its axis and the size of the acceleration change together. No cue depends on how the band is
/// turned about the axis.
/// </summary>
internal sealed class ForearmCues
{
    public const int Steps = 9;

    /// <summary>The first cues, which change sign with the axis.</summary>
    public const int Signed = 1 + Steps;

    public const int Count = Signed + Steps + (4 * Thirds);

    private const int Thirds = 3;
    private const float MovingVarianceG2 = 0.025f * 0.025f, RestVarianceG2 = 1e-4f;

    private readonly Vector3[] _meansG = new Vector3[Steps], _variancesG2 = new Vector3[Steps];
    private int _oldest, _held;

    /// <summary>True when the steps are unbroken and the middle one moves.</summary>
    public bool IsMoving => _held == Steps && Vector3.Sum(_variancesG2[At(Steps / 2)]) > MovingVarianceG2;

    /// <summary>Takes the next quarter second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector3 meanG, Vector3 varianceG2)
    {
        _meansG[_oldest] = meanG;
        _variancesG2[_oldest] = varianceG2;
        _oldest = At(1);
        _held = Math.Min(Steps, _held + 1);
    }

    /// <summary>Marks a gap.</summary>
    public void Break() => _held = 0;

    /// <summary>Each cue holds its value for x, y and z, scaled to about ±1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Span<Vector3> cues)
    {
        Span<Vector3> up = stackalloc Vector3[Steps];
        Span<float> sizeG = stackalloc float[Steps];
        Vector3 meanUp = default;
        float meanSizeG = 0;
        for (int step = 0; step < Steps; step++)
        {
            sizeG[step] = _meansG[At(step)].Length();
            up[step] = _meansG[At(step)] / MathF.Max(sizeG[step], 0.2f);
            meanUp += up[step] / Steps;
            meanSizeG += sizeG[step] / Steps;
        }

        cues[0] = 1.5f * meanUp;
        for (int step = 0; step < Steps; step++)
        {
            cues[1 + step] = Squash(up[step] - meanUp, 0.15f);
            cues[Signed + step] = Squash(new Vector3(sizeG[step] - meanSizeG), 0.05f);
        }
        for (int third = 0; third < Thirds; third++)
            WriteShakeAndRoll(up, third * (Steps / Thirds), cues.Slice(Signed + Steps + (4 * third), 4));
    }

    private static Vector3 Squash(Vector3 value, float scale) => value / Vector3.SquareRoot((value * value) + new Vector3(scale * scale));

    /// <summary>An arm shakes across its forearm, and rolls about it.</summary>
    private void WriteShakeAndRoll(ReadOnlySpan<Vector3> up, int first, Span<Vector3> cues)
    {
        Vector3 shakeG2 = default, roll = default;
        for (int step = first; step < first + (Steps / Thirds); step++)
        {
            var turn = Vector3.Cross(up[Math.Max(0, step - 1)], up[step]);
            shakeG2 += _variancesG2[At(step)];
            roll += turn * turn;
        }

        float allShakeG2 = Vector3.Sum(shakeG2) + (3 * RestVarianceG2), allRoll = Vector3.Sum(roll);
        cues[0] = new Vector3((MathF.Log(allShakeG2 / 3) / 2) + 2.5f);
        cues[1] = (3 * (shakeG2 + new Vector3(RestVarianceG2)) / allShakeG2) - Vector3.One;
        cues[2] = (2 * roll / (allRoll + 0.003f)) - new Vector3(0.5f);
        cues[3] = Squash(new Vector3(MathF.Sqrt(allRoll)), 0.2f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int At(int step) => _oldest + step >= Steps ? _oldest + step - Steps : _oldest + step;
}
