using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Armlet.Preparation.Forearms;

/// <summary>
/// One hidden layer that scores a direction from its <see cref="ForearmCues"/>. The same weights serve all six directions.
/// benchmarks/Armlet.Wearing fits them.
/// </summary>
/// <param name="Weights">For each hidden unit: one for each cue, then its bias and its weight in the score.</param>
internal sealed record ForearmNetwork(float[] Weights)
{
    public const int PerUnit = ForearmCues.Count + 2;

    public static ForearmNetwork Shipped { get; } = ReadShipped();

    /// <summary>The scores of x, y and z, and of their opposites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DirectionScores Score(ReadOnlySpan<Vector3> cues)
    {
        Vector3 forward = default, backward = default;
        for (int first = 0; first < Weights.Length; first += PerUnit)
        {
            var unit = Weights.AsSpan(first, PerUnit);
            var (signed, unsigned) = Inputs(unit, cues);
            forward += unit[^1] * Vector3.MaxNative(unsigned + signed, Vector3.Zero);
            backward += unit[^1] * Vector3.MaxNative(unsigned - signed, Vector3.Zero);
        }
        return new DirectionScores(forward, backward);
    }

    /// <summary>What one unit gets from the cues that change sign with the axis, and from the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector3 Signed, Vector3 Unsigned) Inputs(ReadOnlySpan<float> unit, ReadOnlySpan<Vector3> cues)
    {
        Vector3 signed = default, unsigned = new(unit[^2]);
        for (int cue = 0; cue < ForearmCues.Signed; cue++)
            signed += unit[cue] * cues[cue];
        for (int cue = ForearmCues.Signed; cue < ForearmCues.Count; cue++)
            unsigned += unit[cue] * cues[cue];
        return (signed, unsigned);
    }

    private static ForearmNetwork ReadShipped()
    {
        using var reader = new StreamReader(typeof(ForearmNetwork).Assembly.GetManifestResourceStream("forearm.weights")!);
        string[] numbers = reader.ReadToEnd().Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return new ForearmNetwork(Array.ConvertAll(numbers, number => float.Parse(number, CultureInfo.InvariantCulture)));
    }
}
