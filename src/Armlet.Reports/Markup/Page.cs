namespace Armlet.Reports.Markup;

/// <summary>The frame and building blocks of every report: one file, no scripts and no network.</summary>
internal static class Page
{
    /// <param name="simulated">Puts a banner on a report of simulated data.</param>
    public static Html Document(string title, string subtitle, bool simulated, params IEnumerable<Html> sections) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        <title>{title} · Armlet</title>
        <style>{Html.Trusted(StyleSheet())}</style>
        </head>
        <body>
        <header>
        <p class="brand">Armlet</p><h1>{title}</h1><p class="subtitle">{subtitle}</p>
        {(simulated ? Notice("Simulated data. No real person was recorded, and nothing here is a claim of accuracy.") : Html.Empty)}
        </header>
        <main>
        {sections}
        </main>
        <footer><p>Made by Armlet {Product.Version}. {Product.Disclaimer}</p></footer>
        </body>
        </html>
        """);

    public static Html Section(string heading, params IEnumerable<Html> content) =>
        Html.Of($"<section><h2>{heading}</h2>\n{content}</section>\n");

    public static Html Paragraph(Html text) => Html.Of($"<p>{text}</p>\n");

    public static Html Notice(Html text) => Html.Of($"<p class=\"notice\">{text}</p>\n");

    public static Html List(IEnumerable<string> items) =>
        items.Select(item => Html.Of($"<li>{item}</li>")).ToList() is { Count: > 0 } entries
            ? Html.Of($"<ul>{entries}</ul>\n")
            : Html.Empty;

    /// <summary>Headline figures, side by side.</summary>
    public static Html Cards(params IEnumerable<(string Name, string Value, string Detail)> cards)
    {
        var each = cards.Select(card => Html.Of($"<div><dt>{card.Name}</dt><dd class=\"value\">{card.Value}</dd><dd>{card.Detail}</dd></div>"));
        return Html.Of($"<dl class=\"cards\">{each}</dl>");
    }

    public static Html Figure(Html chart, string caption) => Html.Of($"<figure>{chart}<figcaption>{caption}</figcaption></figure>\n");

    /// <summary>Figures side by side where there is room.</summary>
    public static Html Columns(params IEnumerable<Html> figures) => Html.Of($"<div class=\"columns\">{figures}</div>\n");

    public static Html Legend(params IEnumerable<(string Colour, string Name)> entries) => Html.Of($"""
        <ul class="legend">{entries.Select(entry => Html.Of($"<li><span style=\"background:{entry.Colour}\"></span>{entry.Name}</li>"))}</ul>
        """);

    /// <summary>The first cell of each row is its heading.</summary>
    public static Html Table(string caption, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) => Html.Of($"""
        <div class="scroll" tabindex="0" role="group" aria-label="{caption}"><table><caption>{caption}</caption>
        <thead><tr>{headings.Select(heading => Html.Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(Row)}</tbody></table></div>
        """);

    private static Html Row(IEnumerable<string> cells) =>
        Html.Of($"<tr>{cells.Select((cell, column) => column == 0 ? Html.Of($"<th scope=\"row\">{cell}</th>") : Cell(cell))}</tr>\n");

    /// <summary>Numbers line up on the right, and sentences on the left.</summary>
    private static Html Cell(string text) =>
        text.Count(char.IsLetter) > 28 ? Html.Of($"<td class=\"sentence\">{text}</td>") : Html.Of($"<td>{text}</td>");

    private static string StyleSheet()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
