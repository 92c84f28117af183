namespace Armlet.Simulation.Behaviour;

/// <summary>Repeatable random numbers.</summary>
internal static class Draws
{
    /// <summary>A generator of its own for each list of keys. They are hashed because neighbouring seeds give related sequences.</summary>
    public static Random For(params ReadOnlySpan<long> keys)
    {
        ulong hash = 0;
        foreach (long key in keys)
        {
            hash = (hash + (ulong)key + 1) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 31)) * 0xBF58476D1CE4E5B9;
            hash ^= hash >> 29;
        }

        return new Random((int)(hash >> 33));
    }

    public static double Between(this Random random, double least, double most) => least + (random.NextDouble() * (most - least));

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;
}
