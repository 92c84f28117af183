using System.Globalization;

namespace Armlet.Clinic.Web;

/// <summary>Checks what users send. The subject is the field's label.</summary>
internal static class Input
{
    public static string Text(string? text, string subject, int mostCharacters = 100) =>
        OptionalText(text, subject, mostCharacters) ?? throw Missing(subject);

    /// <summary>One line, trimmed; null if it is empty.</summary>
    public static string? OptionalText(string? text, string subject, int mostCharacters = 100) => text?.Trim() switch
    {
        null or "" => null,
        var line when line.Length > mostCharacters =>
            throw new InputException(subject, "it is too long", $"Use at most {Words.Count(mostCharacters, "character")}."),
        var line when line.Any(char.IsControl) =>
            throw new InputException(subject, "it holds a line break or control character", "Write it on one line."),
        var line => line,
    };

    /// <summary>Null if it is empty.</summary>
    public static double? Number(string? text, string subject) =>
        string.IsNullOrWhiteSpace(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number
        : throw new InputException(subject, "this is not a number", "Write it with digits and a point, such as 12.5.");

    public static double? InRange(double? number, string subject, double least, double most) =>
        number is null || (number >= least && number <= most)
            ? number
            : throw new InputException(subject, "it is out of range", $"Give a number from {Words.Number(least)} to {Words.Number(most)}.");

    public static DateOnly? Date(string? text, string subject) =>
        string.IsNullOrWhiteSpace(text) ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is > 1900 and < 2200 ? date
        : throw new InputException(subject, "this is not a date", "Write it as 2026-01-31.");

    public static TEnum Choice<TEnum>(string? text, string subject)
        where TEnum : struct, Enum => Enum.GetNames<TEnum>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<TEnum>(text!, ignoreCase: true)
            : throw new InputException(
                subject, "none was chosen", $"Choose {string.Join(" or ", Enum.GetNames<TEnum>()).ToLowerInvariant()}.");

    public static InputException Missing(string subject) => new(subject, "it is missing", "Fill it in.");
}
