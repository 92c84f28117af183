using System.Collections.Concurrent;
using Armlet.Simulation;
using NodaTime;

namespace Armlet.Clinic.Tests.Support;

/// <summary>Simulated recordings, each made once for all tests.</summary>
internal static class Recorded
{
    private static readonly TempFolder s_folder = new();
    private static readonly ConcurrentDictionary<SimulatedPatientOptions, Lazy<SimulatedFiles>> s_made = [];

    static Recorded() => AppDomain.CurrentDomain.ProcessExit += (_, _) => s_folder.Dispose();

    /// <summary>On 1 June 2026.</summary>
    public static (string Left, string Right) Wrists(int fromHour = 9, double hours = 0.5, int seed = 1, double rateHz = 25)
    {
        var options =
            new SimulatedPatientOptions { Start = new LocalDateTime(2026, 6, 1, fromHour, 0), Hours = hours, Seed = seed, RateHz = rateHz };
        var files = s_made.GetOrAdd(
            options, _ => new(() => SimulatedPatient.Write(s_folder.Path(Guid.NewGuid().ToString()), options))).Value;
        return (files.Left.Path, files.Right.Path);
    }
}
