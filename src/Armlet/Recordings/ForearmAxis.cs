namespace Armlet.Recordings;

/// <summary>The sensor axis that points from elbow to hand. It reads -1 g when the arm hangs.</summary>
internal readonly record struct ForearmAxis
{
    public ForearmAxis(int axis, int sign) => (Axis, IsReversed) = (axis, sign < 0);

    /// <summary>0, 1 or 2 for x, y or z.</summary>
    public int Axis { get; }

    public int Sign => IsReversed ? -1 : 1;

    private bool IsReversed { get; }

    /// <summary>Reads <c>+x</c>, <c>-y</c>, <c>z</c> and the like; null for anything else.</summary>
    public static ForearmAxis? Parse(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        [var name and >= 'x' and <= 'z'] => new ForearmAxis(name - 'x', 1),
        ['+', var name and >= 'x' and <= 'z'] => new ForearmAxis(name - 'x', 1),
        ['-' or '\u2212', var name and >= 'x' and <= 'z'] => new ForearmAxis(name - 'x', -1),
        _ => null,
    };

    /// <summary>Null where nothing was given; anything but an axis is refused.</summary>
    public static ForearmAxis? ParseSetting(string? text, string subject) => string.IsNullOrWhiteSpace(text)
        ? null
        : Parse(text) ?? throw new InputException(subject, $"'{text}' is not an axis", "Give +x, -x, +y, -y, +z or -z.");

    public override string ToString() => $"{(IsReversed ? '-' : '+')}{"xyz"[Axis]}";
}
