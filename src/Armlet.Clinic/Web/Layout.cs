using Armlet.Clinic.Accounts;
using Armlet.Recordings;

namespace Armlet.Clinic.Web;

/// <summary>The frame around every page.</summary>
internal sealed class Layout(CurrentRequest current, Forms forms, ClinicOptions options)
{
    private static readonly (string Name, string Path)[] s_administration =
    [
        ("People", "/admin/people"),
        ("Teams", "/admin/teams"),
        ("Models", "/admin/models"),
        ("Mail", "/admin/mail"),
        ("Audit log", "/admin/audit"),
    ];

    public static Html Logo => Html.Of($"<img src=\"{Assets.Url("icon.svg")}\" alt=\"\" width=\"28\" height=\"28\">Armlet");

    public static IResult Content(Html document) => Results.Content(document.ToString(), "text/html; charset=utf-8");

    /// <summary>What every page has, also where there is no clinic around it.</summary>
    public static IResult Frame(string title, Html top, string width, Html main) => Content(Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{title} · Armlet</title>
        <link rel="icon" href="{Assets.Url("icon.svg")}">
        <link rel="stylesheet" href="{Assets.Url("report.css")}">
        <link rel="stylesheet" href="{Assets.Url("clinic.css")}">
        </head>
        <body>
        <header class="top">
        <a class="skip" href="#main">Skip to the content</a>
        {top}
        </header>
        <main id="main" class="{width}">
        {main}
        </main>
        <footer><p>Armlet {Product.Version}. {Product.Disclaimer}</p></footer>
        </body>
        </html>
        """));

    /// <param name="aside">Stands opposite the heading.</param>
    public IResult Wide(string title, Html subtitle, Html aside, params IEnumerable<Html> content) =>
        Document(title, "", Heading(title, subtitle, aside), content);

    /// <summary>For a single short form or message.</summary>
    public IResult Narrow(string title, params IEnumerable<Html> content) =>
        Document(title, "narrow", Heading(title, Html.Empty, Html.Empty), [Parts.PlainPanel(content)]);

    public IResult Administration(string tab, params IEnumerable<Html> content) =>
        Document(
            tab, "", Html.Join(Heading("Administration", Html.Empty, Html.Empty), Tabs("Administration", s_administration, tab)), content);

    /// <summary>The title leaves the name out, because browsers keep titles in their history.</summary>
    public IResult Patient(string tab, params IEnumerable<Html> content)
    {
        var patient = current.Patient;
        var tabs = ClinicModule.All.SelectMany(module => module.PatientTabs).Where(one => current.CanEdit || !one.NeedsEditor);
        string goal = patient.GoalMinutes is { } minutes ? $"Goal {Words.Hours(minutes / 60.0)} a day" : "No goal set";
        var heading = Heading(
            patient.Name,
            $"Affected arm: {patient.Affected.Name()} · {goal} · {patient.Zone}",
            patient.IsSimulated ? Parts.Badge("Simulated patient", Tone.Warning) : Html.Empty);
        return Document(
            tab, "", Html.Join(heading, Tabs("Patient", tabs.Select(one => (one.Name, patient.Address + one.Path)), tab)), content);
    }

    private static Html Heading(string title, Html subtitle, Html aside) =>
        Html.Of($"<div class=\"heading\"><div><h1>{title}</h1><p class=\"subtitle\">{subtitle}</p></div>{aside}</div>");

    private static Html Tabs(string label, IEnumerable<(string Name, string Path)> tabs, string current) => Html.Of($"""
        <nav class="tabs" aria-label="{label}">{tabs.Select(tab => NavigationLink(tab.Name, tab.Path, tab.Name == current))}</nav>
        """);

    private static Html NavigationLink(string name, string path, bool isCurrent) =>
        Html.Of($"<a href=\"{path}\" aria-current=\"{(isCurrent ? "true" : "false")}\">{name}</a>");

    private IResult Document(string title, string width, Html heading, IEnumerable<Html> content) => Frame(
        title,
        Html.Of($"<div class=\"bar\">\n<a class=\"logo\" href=\"/\">{Logo}</a>{Navigation()}\n</div>\n{DemoBanner()}"),
        width,
        Html.Of($"{heading}\n{Messages()}\n{content}"));

    private Html DemoBanner() => options.Demo
        ? Html.Of($"<p class=\"demo\">Demonstration. The example patients and all their numbers are simulated.</p>")
        : Html.Empty;

    private Html Messages() =>
        current.Error is { } error ? Html.Of($"<p class=\"notice bad\" role=\"alert\">{error}</p>")
        : current.TakeMessage() is { } message ? Html.Of($"<p class=\"notice good\" role=\"status\">{message}</p>")
        : Html.Empty;

    private Html Navigation()
    {
        if (current.SignedIn is not { } account)
            return Html.Empty;

        var path = current.Http.Request.Path;
        bool inAdministration = path.StartsWithSegments("/admin"), inAccount = path.StartsWithSegments("/account");
        return Html.Of($"""
            <nav aria-label="Main">{NavigationLink("Caseload", "/", !inAdministration && !inAccount)}
            {(account.Role == Role.Administrator ? NavigationLink("Administration", "/admin/people", inAdministration) : Html.Empty)}
            <span class="gap"></span>{NavigationLink(account.Name, "/account", inAccount)}{forms.Button("/sign-out", "Sign out")}</nav>
            """);
    }
}
