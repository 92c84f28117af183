using System.Numerics;
using Armlet.Preparation;
using Armlet.Tests.Analysis;

namespace Armlet.Tests.Preparation;

public class CalibrationTests
{
    private static readonly Vector3 s_offsetG = new(0.03f, -0.02f, 0.05f), s_scale = new(1.02f, 0.97f, 1.01f);

    private static readonly Vector3[] s_postures =
    [
        .. from i in Enumerable.Range(0, 27)
           where i != 13
           select (Vector3.Normalize(new Vector3((i % 3) - 1, (i / 3 % 3) - 1, (i / 9) - 1)) - s_offsetG) / s_scale,
    ];

    [Fact]
    public void Twenty_six_postures_give_the_worked_answer()
    {
        var calibration = AutoCalibration.Fit([.. s_postures, .. s_postures]);
        Assert.Equal(31.493, calibration.ErrorBeforeMg.Value, 3);
        Assert.InRange(calibration.ErrorAfterMg.Value, 0, 0.1);
        Assert.True(Vector3.LessThanAll(Vector3.Abs(calibration.OffsetG - s_offsetG), new Vector3(1e-4f)), $"{calibration.OffsetG}");
        Assert.True(Vector3.LessThanAll(Vector3.Abs(calibration.Scale - s_scale), new Vector3(1e-4f)), $"{calibration.Scale}");
    }

    [Fact]
    public void Postures_on_one_side_leave_the_samples_unchanged()
    {
        var calibration = AutoCalibration.Fit(Array.FindAll(s_postures, posture => posture.Z > -0.2));
        Assert.Equal((false, Vector3.Zero, Vector3.One), (calibration.Applied, calibration.OffsetG, calibration.Scale));
    }

    [Fact]
    public void A_recording_with_no_still_period_is_analysed_and_says_so()
    {
        var summary = Analyse.Wrists(new MadeUpWrist(300, MadeUpWrist.Busy), null);
        Assert.Equal((false, null), (summary.Left.Calibration.Applied, summary.Left.Calibration.ErrorBeforeMg));
        Assert.Contains(summary.Warnings, warning => warning.Contains("never lay still"));
        Assert.True(summary.Left.ActiveHours > 0.08);
    }

    [Theory]
    [InlineData(0.004f, true)]
    [InlineData(0f, false)]
    public void Idle_sleep_fill_is_no_evidence(float noiseG, bool applied)
    {
        var wrist = new MadeUpWrist(26 * 20, timeS => s_postures[(int)(timeS / 20)])
        {
            NoiseG = noiseG,
            Header = header => header with { MayHoldFill = true },
        };
        Assert.Equal(applied, Analyse.Wrists(wrist, null).Left.Calibration.Applied);
    }
}
