using System.Runtime.Intrinsics;

namespace Armlet.Simulation.Kinematics;

/// <summary>A rhythm laid over a move, with its own size, frequency and phase at each joint.</summary>
internal sealed record Sway(Joints Amplitude, Joints FrequencyHz, Joints PhaseRad = default);

/// <summary>A minimum-jerk move between two poses (Flash and Hogan 1985), which starts and ends without speed or acceleration.</summary>
/// <param name="Roughness">From 0 to 1: how far the move breaks up into separate pushes, as it does after a stroke.</param>
internal sealed record Move(double StartS, double EndS, Joints From, Joints To, Sway? Sway, double Roughness)
{
    private const float SwayRampS = 0.6f;
    private const double PushS = 0.45;

    private readonly float _durationS = (float)(EndS - StartS);
    private readonly float _pushesRad = (float)(Math.Tau * Math.Round((EndS - StartS) / PushS));

    public Vector256<float> At(double timeS)
    {
        float elapsedS = (float)(timeS - StartS), share = elapsedS / _durationS;
        if (Roughness > 0 && _pushesRad > 0)
            share -= (float)Roughness * MathF.Sin(_pushesRad * share) / _pushesRad;

        var pose = From.Values + ((To.Values - From.Values) * MinimumJerk(share));
        if (Sway is null)
            return pose;

        float ramp = MathF.Min(elapsedS, _durationS - elapsedS) / MathF.Min(SwayRampS, _durationS / 2);
        var wave = Vector256.Sin((Sway.FrequencyHz.Values * (MathF.Tau * elapsedS)) + Sway.PhaseRad.Values);
        return pose + (Sway.Amplitude.Values * wave * MinimumJerk(MathF.Min(ramp, 1)));
    }

    private static float MinimumJerk(float share) => share * share * share * (10 + (share * ((6 * share) - 15)));
}
