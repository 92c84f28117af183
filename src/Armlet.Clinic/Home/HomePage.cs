namespace Armlet.Clinic.Home;

/// <summary>The shell of the patient's page. It is the same for everyone and holds no data, so it can be kept for use offline.</summary>
internal static class HomePage
{
    public const string Path = "/home";

    private static readonly (string Name, string Outline)[] s_icons =
    [
        ("hand", "M8 13V5.5a1.5 1.5 0 0 1 3 0V11V3.5a1.5 1.5 0 0 1 3 0V11V5a1.5 1.5 0 0 1 3 0v7V8a1.5 1.5 0 0 1 3 0v7c0 4-2.5 7-6.5 7"
            + "c-3 0-4.5-1.3-6-3.5l-3.3-5a1.5 1.5 0 0 1 2.4-1.8L8 13.5"),
        ("tick", "M4 12.5l5.5 5.5L20 6.5"),
        ("play", "M7 4l13 8-13 8z"),
        ("stop", "M6 6h12v12H6z"),
        ("back", "M20 12H5m6-7l-7 7 7 7"),
        ("moon", "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z"),
        ("bell", "M5 18h14l-1.5-2.5V10a5.5 5.5 0 0 0-11 0v5.5zm5 3h4"),
        ("speaker", "M3 9h4l5-4v14l-5-4H3zm13 0a4 4 0 0 1 0 6m2.5-9a8 8 0 0 1 0 12"),
        ("warning", "M12 3l10 18H2zm0 7v5m0 3v.1"),
        ("band", "M7 7h10v10H7zm2 0l1-5h4l1 5M9 17l1 5h4l1-5"),
        ("phone", "M7 2h10v20H7zm4 17h2"),
        ("slow", "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zm0 4v5l3.5 2.5"),
        ("far", "M3 12h18M7 7l-5 5 5 5M17 7l5 5-5 5"),
        ("path", "M3 20C14 20 8 6 21 6m-4-4l4 4-4 4"),
    ];

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Path, () => Layout.Content(Document())).Allow(Access.Anyone, audit: null).ExcludeFromDescription();

        // A service worker controls only what lies beside or below its own address.
        routes.MapGet("/home-worker.js", (HttpContext http) => Assets.Serve("home-worker.js", http))
            .Allow(Access.Anyone, audit: null).ExcludeFromDescription();
    }

    private static Html Icon(string name) => Html.Of($"<svg class=\"icon {name}\" aria-hidden=\"true\"><use href=\"#{name}\"/></svg>");

    private static Html Button(string id, string icon, string text, string style = "") =>
        Html.Of($"<button id=\"{id}\" class=\"{style}\">{Icon(icon)}<span>{text}</span></button>");

    private static Html Document() => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="theme-color" content="#0d2f47">
        <title>Armlet</title>
        <link rel="icon" href="{Assets.Url("icon.svg")}">
        <link rel="apple-touch-icon" href="{Assets.Url("home-192.png")}">
        <link rel="manifest" href="{Assets.Url("home.webmanifest")}">
        <link rel="stylesheet" href="{Assets.Url("home.css")}">
        {((string[])["home-base.js", "home-motion.js", "home-exercise.js", "home.js"]).Select(Script)}
        </head>
        <body>
        <svg hidden>{s_icons.Select(icon =>
            Html.Of($"<symbol id=\"{icon.Name}\" viewBox=\"0 0 24 24\"><path d=\"{icon.Outline}\"/></symbol>"))}</svg>
        <main>
        <noscript><p class="alert">This page needs JavaScript.</p></noscript>
        <p id="simulated" class="small" hidden>Simulated patient</p>
        <div id="alerts" role="alert"></div>
        {Pair()}{Today()}{Reminder()}{Exercise()}
        </main>
        </body>
        </html>
        """);

    private static Html Script(string name) => Html.Of($"<script src=\"{Assets.Url(name)}\" defer></script>");

    private static Html Pair() => Html.Of($"""
        <section id="pair" hidden><h1 tabindex="-1">Welcome</h1>
        <form id="pair-form"><label for="code">Type the code from your therapist</label>
        <input id="code" inputmode="numeric" autocomplete="one-time-code" required>{Button("pair-go", "tick", "Start")}</form></section>
        """);

    private static Html Today() => Html.Of($"""
        <section id="today" hidden><h1 tabindex="-1" id="today-title">Today</h1>
        <div class="card"><div class="dial">
        <svg viewBox="0 0 100 100" aria-hidden="true">
        <circle cx="50" cy="50" r="44"/><circle id="ring" cx="50" cy="50" r="44" pathLength="100"/></svg>
        <p><strong id="minutes">–</strong> minutes</p></div><p id="goal" class="large"></p></div>
        {Button("unlock", "bell", "Turn on alerts", "attention")}
        <div id="exercises" class="stack"></div>
        <div class="card"><h2>This week</h2><ol id="week"></ol></div>
        {Button("snooze", "moon", "Pause reminders", "plain")}{Button("speech", "speaker", "Read aloud", "plain")}</section>
        """);

    private static Html Reminder() => Html.Of($"""
        <section id="reminder" hidden>{Icon("hand")}<h1 tabindex="-1" id="reminder-text">Use both arms</h1>
        {Button("reminder-ok", "tick", "OK")}{Button("reminder-later", "moon", "Pause 1 hour", "plain")}</section>
        """);

    private static Html Exercise() => Html.Of($"""
        <section id="ready" hidden><h1 tabindex="-1" id="ready-name">Exercise</h1>
        <div class="card"><p id="instructions" class="large"></p><p id="ready-dose"></p></div>
        {Button("by-wrist", "band", "Start")}{Button("by-phone", "phone", "Start with this phone")}
        {Button("ready-back", "back", "Back", "plain")}</section>
        <section id="counting" hidden><h1 tabindex="-1" id="counting-name">Exercise</h1>
        <div class="card" role="status"><p id="tally"><strong id="count">0</strong> <span id="target"></span></p>
        <div id="beads" aria-hidden="true"></div><p id="verdict" class="large"></p></div>
        {Button("stop-set", "stop", "Stop", "plain")}{Button("next-set", "play", "Next set")}{Button("finish", "tick", "Done")}</section>
        """);
}
