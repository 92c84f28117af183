using Armlet.Devices;
using Armlet.Recordings;
using Armlet.Simulation;
using Armlet.Studies;
using NodaTime;

namespace Armlet.Tests.Simulation;

public sealed class SimulatedPatientTests
{
    [Fact]
    public void TheFilesReadBackWithTheirFaultsAndTheirMark()
    {
        using var folder = new TempFolder();
        var options = new SimulatedPatientOptions { Hours = 1, RateHz = 25, OffWristAfterHours = 0.5 };
        var files = SimulatedPatient.Write(folder.Root, options);
        foreach (var wrist in new[] { files.Left, files.Right })
        {
            using var reader = DeviceFile.Open(wrist.Path);
            var chunk = new SampleChunk(reader.Header.Channels);
            List<double> timesS = [];
            List<float> temperaturesC = [];
            while (reader.Read(chunk))
            {
                timesS.AddRange(chunk.TimeS[..chunk.Count]);
                temperaturesC.AddRange(chunk.TemperatureC![..chunk.Count]);
            }

            Assert.True(reader.Header.IsSimulated);
            Assert.Empty(reader.Gaps);
            Assert.Equal(wrist.Samples, timesS.Count);
            Assert.Equal(wrist.Band.ClockS((wrist.Samples - 1) / wrist.Band.TrueRateHz) - wrist.Band.ClockOffsetS, timesS[^1], 0.001);
            Assert.Equal(
                wrist.Band.ClockOffsetS, Period.Between(options.Start, reader.Header.Origin!.Value.Time).ToDuration().TotalSeconds, 0.001);
            Assert.InRange(temperaturesC[0] - temperaturesC[^1], 8, 11);
        }
    }

    [Fact]
    public void AStreamIsTheSameWhereverItStartsAndHoweverItIsCut()
    {
        var options = new SimulatedPatientOptions { RateHz = 25 };
        const double FromS = (400 * 86_400) + 600;
        float[] whole = new SimulatedPatient(options).Stream(FromS, 700).First().Right.AccelerationG.Z;
        var pieces = new SimulatedPatient(options).Stream(FromS + 140, 7).Take(80).SelectMany(chunk => chunk.Right.AccelerationG.Z);
        Assert.Equal(whole[(140 * 25)..], pieces);
    }

    [Fact]
    public void ADayAndANightHoldNoJump()
    {
        var patient = new SimulatedPatient(new SimulatedPatientOptions { RateHz = 10, OffWristAfterHours = 3 });
        foreach (var (left, right) in patient.Stream(0, 3600).Take(24))
            Assert.InRange(Math.Max(left.AccelerationG.Magnitude().Max(), right.AccelerationG.Magnitude().Max()), 1, 4);
    }

    [Fact]
    public void TheWeakerTheArmTheLessItIsUsed()
    {
        static double UseRatio(double impairment)
        {
            var patient = new SimulatedPatient(new SimulatedPatientOptions { Impairment = impairment, Affected = Side.Right });
            double UsedS(Side side) =>
                patient.Use(side, 0, 8 * 3600).Where(use => use.Label == ClassSet.Functional).Sum(use => use.DurationS);
            return UsedS(Side.Right) / UsedS(Side.Left);
        }

        Assert.InRange(UseRatio(0), 0.85, 1.05);
        Assert.InRange(UseRatio(0.5), 0.3, 0.6);
        Assert.InRange(UseRatio(1), 0.02, 0.2);
    }

    [Fact]
    public void ARateThatNoDeviceHasIsRefused()
    {
        using var folder = new TempFolder();
        Assert.Contains("12.5", Assert.Throws<InputException>(() => SimulatedPatient.Write(folder.Root, new() { RateHz = 60 })).Message);
    }
}
