using System.Numerics;
using Armlet.Analysis;
using Armlet.Models;
using Armlet.Models.Rules;
using Armlet.Preparation;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Tests.Preparation;
using static Armlet.Tests.Analysis.Analyse;

namespace Armlet.Tests.Analysis;

/// <summary>Two days of a simulated patient with a weak left arm, from 09:00 on Monday 2 March 2026, to make mistakes with.</summary>
internal static class SimulatedDays
{
    public const double Hours = 48;
    private const double RateHz = 12.5;

    private static readonly Lazy<(SignalRun Left, SignalRun Right)> s_patient = new(() => Simulate(seed: 1, Hours, RateHz));

    public static MadeUpWrist Left => Playing(s_patient.Value.Left);

    public static MadeUpWrist Right => Playing(s_patient.Value.Right);

    public static AnalysisSummary Unedited => field ??= ByGmac(Left, Right).Run();

    /// <summary>That rule is quick, and depends on the forearm's direction.</summary>
    public static AnalysisRequest ByGmac(MadeUpWrist left, MadeUpWrist right) => Request(left, right) with
    {
        Models = new AnalysisModels(LoadedModel.OfRule(new GmacRule()), []),
        Clock = new ClockSettings(NodaTime.DateTimeZone.Utc),
    };

    /// <summary>The sensors have no error, so that turning or exchanging samples does to them just what it does to a band.</summary>
    public static (SignalRun Left, SignalRun Right) Simulate(int seed, double hours, double rateHz)
    {
        var patient = new SimulatedPatient(new SimulatedPatientOptions { Seed = seed, RateHz = rateHz, OffWristHours = 0 });
        var runs = patient.Stream(0, hours * Hour).First();
        foreach (var (signal, sensor) in new[]
            { (runs.Left.AccelerationG, patient.Band(Side.Left).Sensor), (runs.Right.AccelerationG, patient.Band(Side.Right).Sensor) })
        {
            new Calibration(sensor.OffsetG, sensor.Scale, null, null, null).Apply([signal.X, signal.Y, signal.Z]);
        }
        return runs;
    }

    public static MadeUpWrist Playing(SignalRun run) => new(run.EndS, timeS => At(run, timeS))
    {
        RateHz = run.RateHz,
        NoiseG = 0,
        TemperatureC = _ => 31,
    };

    /// <summary>Seconds from the start to an hour counted from Monday's midnight.</summary>
    public static double AtHour(double hour) => (hour - 9) * Hour;

    /// <summary>The same wrist, with other samples and perhaps another temperature for a while.</summary>
    public static MadeUpWrist During(
        this MadeUpWrist wrist, Func<double, bool> holds, Func<double, Vector3> accelerationG, float? warmthC = null) =>
        wrist with
        {
            AccelerationG = timeS => holds(timeS) ? accelerationG(timeS) : wrist.AccelerationG(timeS),
            TemperatureC = warmthC is null ? wrist.TemperatureC : timeS => holds(timeS) ? warmthC.Value : wrist.TemperatureC(timeS),
        };

    public static MadeUpWrist Between(this MadeUpWrist wrist, double fromHour, double toHour) => wrist.AheadBy(AtHour(fromHour)) with
    {
        Seconds = (toHour - fromHour) * Hour,
        AccelerationG = timeS => wrist.AccelerationG(timeS + AtHour(fromHour)),
    };

    public static MadeUpWrist AheadBy(this MadeUpWrist wrist, double seconds) =>
        wrist with { Origin = wrist.Origin.Value with { Time = wrist.Origin.Value.Time.PlusMilliseconds((long)(1000 * seconds)) } };

    /// <summary>A real file's longest run, without its temperature.</summary>
    public static MadeUpWrist PlayingFile(string path)
    {
        using var reader = Armlet.Devices.DeviceFile.Open(path);
        var run = WholeRecording.Read(reader).MaxBy(run => run.Length);
        return Playing(run with { StartS = 0 }).AheadBy(run.StartS) with { TemperatureC = null };
    }

    public static string[] Codes(this AnalysisSummary summary) => [.. summary.Findings.Select(finding => finding.Code)];

    private static Vector3 At(SignalRun run, double timeS)
    {
        int i = Math.Clamp((int)Math.Round(timeS * run.RateHz), 0, run.Length - 1);
        return new Vector3(run.AccelerationG.X[i], run.AccelerationG.Y[i], run.AccelerationG.Z[i]);
    }
}
