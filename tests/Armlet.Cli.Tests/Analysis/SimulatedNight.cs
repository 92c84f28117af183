using Armlet.Simulation;

namespace Armlet.Cli.Tests.Analysis;

/// <summary>A simulated evening, night and morning on both wrists, analysed once for all the tests that read it.</summary>
public sealed class SimulatedNight : IDisposable
{
    private readonly TempFolder _folder = new();

    public SimulatedNight()
    {
        var files = SimulatedPatient.Write(_folder.Root, new SimulatedPatientOptions
        {
            Start = new(2026, 6, 1, 17, 0),
            Hours = 18,
            RateHz = 25,
            OffWristAfterHours = 1,
            OffWristHours = 1,
        });
        (Left, Right, Results) = (files.Left.Path, files.Right.Path, _folder.Path("results"));
        Cli.Succeed([.. Analyze, "--valid-hours", "10", "--out", Results]);
    }

    public string Left { get; }

    public string Right { get; }

    public string Results { get; }

    public string[] Wrists => ["--left", Left, "--right", Right, "--affected", "left", "--zone", "America/Chicago"];

    public string[] Analyze => ["analyze", .. Wrists];

    public void Dispose() => _folder.Dispose();
}

[CollectionDefinition(nameof(SimulatedNight))]
public sealed class SimulatedNightUsers : ICollectionFixture<SimulatedNight>;
