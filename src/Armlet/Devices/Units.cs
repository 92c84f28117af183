namespace Armlet.Devices;

/// <summary>Units as files spell them. Each method gives null for anything that is not such a unit.</summary>
internal static class Units
{
    public const double GPerMs2 = 1 / 9.80665;
    public const double DpsPerRadS = 180 / Math.PI;

    public static double? GPer(string unit) => Bare(unit) switch
    {
        "g" or "gs" => 1,
        "mg" or "millig" => 0.001,
        "ms2" or "mps2" or "mss" or "msec2" or "mpers2" => GPerMs2,
        _ => null,
    };

    public static double? DpsPer(string unit) => Bare(unit.Replace("°", "deg").Replace("º", "deg")) switch
    {
        "dps" or "degs" or "degs1" or "degsec" or "degreess" or "degreessec" or "degpers" or "degps" => 1,
        "mdps" => 0.001,
        "rads" or "rads1" or "radsec" or "radianss" or "radps" or "radpers" => DpsPerRadS,
        _ => null,
    };

    public static double? MicroteslaPer(string unit) => Bare(unit) switch
    {
        "ut" or "microtesla" => 1,
        "nt" => 0.001,
        "mt" => 1000,
        "t" or "tesla" => 1e6,
        "gauss" => 100,
        "mgauss" => 0.1,
        _ => null,
    };

    public static double? SecondsPer(string unit) => Bare(unit) switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "usec" or "micros" or "microseconds" => 1e-6,
        "ns" or "nsec" or "nanos" or "nanoseconds" => 1e-9,
        "min" or "minutes" => 60,
        _ => null,
    };

    private static string Bare(string unit) =>
        string.Concat(unit.ToLowerInvariant().Replace('²', '2').Replace('\u00B5', 'u').Replace('\u03BC', 'u')
            .Where(char.IsAsciiLetterOrDigit));
}
