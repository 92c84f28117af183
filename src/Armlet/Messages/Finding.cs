namespace Armlet.Messages;

/// <summary>Something that was assumed, left out or doubted. Programs should go by its code, as its text may change.</summary>
public sealed record Finding
{
    /// <summary>Stable, and in kebab-case, such as <c>forearm-unsure</c>.</summary>
    public string Code { get; init; } = "";

    /// <summary><c>serious</c> if the numbers may be materially wrong or cover little; otherwise <c>note</c>.</summary>
    public string Severity { get; init; } = "";

    /// <summary><c>left</c> or <c>right</c>; null if it is not about one wrist.</summary>
    public string? Wrist { get; init; }

    /// <summary>Its subject, cause and remedy, in plain sentences.</summary>
    public string Text { get; init; } = "";

    /// <summary>The setting that could settle it, such as <c>zone</c>; null if there is none.</summary>
    public string? Setting { get; init; }

    internal bool IsSerious => Severity == FindingKind.SeriousName;

    /// <summary>The text, and where the setting is found in the front end that is at work.</summary>
    public override string ToString() =>
        Setting is not null && Wording.Current.Locate(new Setting(Setting)) is { } place ? $"{Text} See {place}." : Text;

    /// <summary>For a serious kind that was measured to matter little here.</summary>
    internal Finding AsNote() => this with { Severity = FindingKind.NoteName };

    internal Finding About(string subject) => this with { Text = $"{subject}: {Text}" };
}
