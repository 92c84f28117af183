namespace Armlet.Clinic.Benchmarks;

/// <summary>A load on a server that the scenario starts itself, on loopback, for a bounded time. Each is found by itself.</summary>
internal interface IScenario
{
    string Name { get; }

    /// <param name="setting">Gives the number that was asked for by name, or else the usual one.</param>
    /// <returns>Whether the targets were met.</returns>
    Task<bool> RunAsync(Func<string, double, double> setting);
}
