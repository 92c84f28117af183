namespace Armlet.Clinic.Web;

internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}

/// <summary>Building blocks of pages, beside those that <see cref="Page"/> shares with the reports.</summary>
internal static class Parts
{
    public static Html Panel(string heading, params IEnumerable<Html> content) =>
        Html.Of($"<section class=\"panel\"><h2>{heading}</h2>\n{content}</section>\n");

    public static Html PlainPanel(params IEnumerable<Html> content) => Html.Of($"<div class=\"panel\">{content}</div>");

    /// <summary>Keeps several panels in one of <see cref="Page.Columns"/>.</summary>
    public static Html Stack(params IEnumerable<Html> panels) => Html.Of($"<div>{panels}</div>");

    /// <summary>Scrolls sideways on a phone, where shrinking would make it unreadable.</summary>
    public static Html Charts(string label, params IEnumerable<Html> charts) =>
        Html.Of($"<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{label}\"><div class=\"chart\">{charts}</div></div>");

    public static Html Toolbar(string heading, Html actions) => Html.Of($"<div class=\"toolbar\"><h2>{heading}</h2>{actions}</div>");

    public static Html Notice(Html text, Tone tone) => Html.Of($"<p class=\"notice {tone.ToString().ToLowerInvariant()}\">{text}</p>");

    public static Html Empty(string heading, string advice, Html action = default) =>
        Html.Of($"<div class=\"empty\"><p><strong>{heading}</strong></p><p>{advice}</p>{action}</div>");

    public static Html Link(string address, string text) => Html.Of($"<a href=\"{address}\">{text}</a>");

    public static Html LinkButton(string address, string text, bool isQuiet = false) =>
        Html.Of($"<a class=\"button {(isQuiet ? "quiet" : "")}\" href=\"{address}\">{text}</a>");

    public static Html Actions(params IEnumerable<Html> buttons) => Html.Of($"<div class=\"actions\">{buttons}</div>");

    public static Html Badge(string text, Tone tone = Tone.Plain) =>
        Html.Of($"<span class=\"badge {tone.ToString().ToLowerInvariant()}\">{text}</span> ");

    public static Html Lines(Html main, string? minor) => string.IsNullOrEmpty(minor) ? main : Html.Of($"{main}<small>{minor}</small>");

    public static Html Hint(string text) => Html.Of($"<p class=\"source\">{text}</p>");

    public static Html Folded(string summary, params IEnumerable<Html> content) =>
        Html.Of($"<details><summary>{summary}</summary>{content}</details>");

    /// <summary>Something to copy, such as a token that is shown once.</summary>
    public static Html Copyable(string text) => Html.Of($"<p><code class=\"secret\">{text}</code></p>");

    public static Html QrCode(string text, string description)
    {
        string png = Convert.ToBase64String(QRCoder.PngByteQRCodeHelper.GetQRCode(text, QRCoder.QRCodeGenerator.ECCLevel.M, 5));
        return Html.Of($"<img src=\"data:image/png;base64,{png}\" alt=\"{description}\">");
    }

    /// <summary>Unlike <see cref="Page.Table"/>, its cells are markup. The first of each row is its heading.</summary>
    public static Html Table(string label, IEnumerable<string> headings, IEnumerable<IEnumerable<Html>> rows) => Html.Of($"""
        <div class="scroll" tabindex="0" role="group" aria-label="{label}"><table class="list">
        <thead><tr>{headings.Select(heading => Html.Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>\n"))}</tbody></table></div>
        """);

    private static Html Cell(Html content, int column) =>
        column == 0 ? Html.Of($"<th scope=\"row\">{content}</th>") : Html.Of($"<td>{content}</td>");
}
