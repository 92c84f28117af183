namespace Armlet.Clinic.Labelling.Pages;

/// <summary>How a page reaches its visit.</summary>
/// <param name="Api">The address under which <see cref="LabellingRoutes"/> are mapped.</param>
/// <param name="Token">Against forgery; empty where the address itself is the secret.</param>
internal sealed record VisitLinks(Guid VisitId, string Api, string Token)
{
    /// <summary>Wraps a page's controls, which its script brings to life.</summary>
    public Html Around(string script, Html controls) => Html.Of($"""
        <link rel="stylesheet" href="{Assets.Url("label.css")}">
        <div class="labelling" id="labelling" data-api="{Api}" data-token="{Token}" data-visit="{VisitId.ToString()}">
        <noscript><p class="notice">Labelling needs JavaScript.</p></noscript>
        <p class="notice" id="loading" role="status">Loading the visit…</p>
        <div class="notice bad" id="save-trouble" role="alert" hidden><span id="save-trouble-text"></span>
        <span class="actions small" id="save-choice" hidden>
        <button class="quiet" id="keep-mine">Keep this page's labels</button>
        <button class="quiet" id="take-saved">Take the saved ones</button></span></div>
        <div id="controls" hidden>{controls}</div>
        </div>
        <script type="module" src="{Assets.Url(script)}"></script>
        """);
}

/// <summary>The video beside both arms' signals, and all that labels them. label.js runs it.</summary>
internal static class LabellingPage
{
    private static readonly (string Keys, string Effect)[] s_keys =
    [
        ("Space", "Play or pause"),
        ("← →", "One frame back or on; with Shift, one second"),
        ("< >", "Slower or faster"),
        ("+ −", "Zoom in or out; so does the wheel"),
        ("[ ]", "Select the label before or after"),
        ("1 2", "Move the selected label's start or end to the cursor"),
        ("Delete", "Remove the selected label"),
        ("Escape", "End the labels that are open"),
        ("Ctrl Z", "Undo; with Shift, redo"),
        ("Y T", "Accept the suggestion, or go to the next"),
    ];

    /// <summary>The choice of classes and of how keys act, which the live page has too.</summary>
    public static Html Settings => Html.Of($"""
        <label><span>Classes</span><select id="set"></select></label>
        <label><span>A key or button</span><select id="key-mode">
        <option value="hold">labels while held</option><option value="toggle">starts, then ends</option></select></label>
        <span class="actions"><button class="quiet" id="undo">Undo</button><button class="quiet" id="redo">Redo</button></span>
        <span class="badge" id="saved" role="status"></span>
        """);

    public static Html OwnClasses => Html.Of($"""
        <form class="own" id="own" hidden>
        <label><span>Your classes, with commas between</span><input id="own-classes" autocomplete="off" required></label>
        <label class="check"><input type="checkbox" id="own-whole"><span>They describe the whole person, not each arm</span></label>
        <button class="quiet">Use these classes</button></form>
        """);

    /// <summary>Also lets the response show a video from the user's own disk.</summary>
    public static Html Of(VisitLinks links, HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy += "; media-src blob:";
        return links.Around("label.js", Html.Of($"""
            <div class="panel bench">
            <div class="bench-bar">{Settings}</div>
            {OwnClasses}
            {Stage()}
            {Transport()}
            {ClapQuestion()}
            {SuggestionQuestion()}
            <p class="said" id="said" role="status"></p>
            <div class="pads" id="pads"></div>
            {Selection()}
            <p class="source" id="guide"></p>
            </div>
            {Page.Columns(Parts.Stack(LineUp(), Exchange()), Parts.Stack(Suggestions(), Keys()))}
            <details class="panel" id="notes-panel"><summary>Notes on the recordings</summary><ul id="notes"></ul></details>
            {ImportDialog()}
            """));
    }

    private static Html Stage() => Html.Of($"""
        <div class="stage">
        <div class="screen">
        <video id="video" playsinline aria-label="The visit's video" hidden></video>
        <label class="drop" id="video-drop"><strong id="video-prompt">Open the video</strong>
        <small>It plays from this computer, and is never uploaded.</small><input type="file" id="video-file" accept="video/*"></label>
        </div>
        <div class="timeline" id="timeline" tabindex="0" role="img" aria-label="Each arm's acceleration, with its labels beneath">
        <canvas id="traces"></canvas><canvas id="overlay"></canvas></div>
        </div>
        """);

    private static Html Transport() => Html.Of($"""
        <div class="transport small">
        <button id="play">Play</button>
        <button class="quiet" id="frame-back">Frame back</button><button class="quiet" id="frame-on">Frame on</button>
        <select id="speed" aria-label="Speed"></select>
        <input type="range" id="position" aria-label="Position" step="any"><span class="time" id="time"></span>
        <button class="quiet" id="zoom-out">Zoom out</button><button class="quiet" id="zoom-in">Zoom in</button>
        <button class="quiet" id="zoom-all">Show all</button>
        </div>
        """);

    private static Html ClapQuestion() => Html.Of($"""
        <div class="confirming" id="clap" role="group" aria-labelledby="clap-name" hidden>
        <p><strong id="clap-name"></strong> <span id="clap-advice"></span></p>
        <label><span>In the signals</span><select id="clap-jolt"></select></label>
        <label><span id="clap-moment-name"></span><select id="clap-moment"></select></label>
        <button id="clap-confirm">Confirm the clap</button><button class="quiet" id="clap-cancel">Not now</button></div>
        """);

    private static Html SuggestionQuestion() => Html.Of($"""
        <div class="confirming" id="suggestion" hidden><p id="suggestion-text" role="status"></p>
        <button id="suggestion-accept">Accept it</button><button class="quiet" id="suggestion-next">Next stretch</button>
        <button class="quiet" id="suggestion-accept-all">Accept all the rest</button>
        <button class="quiet" id="suggestion-hide">Hide suggestions</button></div>
        """);

    private static Html Selection() => Html.Of($"""
        <fieldset class="selection small" id="selection" hidden><legend id="selection-name">Selected label</legend>
        <label><span>Class</span><select id="selection-class"></select></label>
        <label><span>Start (s)</span><input type="number" step="0.01" id="selection-start"></label>
        <label><span>End (s)</span><input type="number" step="0.01" id="selection-end"></label>
        <button class="quiet" id="selection-remove">Remove</button></fieldset>
        """);

    private static Html LineUp() => Html.Of($"""
        <section class="panel small" id="line-up"><h2>Line up by the clap</h2>
        <p id="line-up-idle">Open the video, and the clap is suggested. Without a video, you can label from the signals alone.</p>
        <div id="line-up-sources"></div></section>
        """);

    private static Html Suggestions() => Html.Of($"""
        <section class="panel small" id="suggestions"><h2>The detector's suggestions</h2>
        <p>They save time, but what you label after seeing one can no longer check the detector.
        Label a few minutes without them first.</p>
        <p id="origins"></p><button class="quiet" id="suggestion-first">Show the least sure stretch</button></section>
        """);

    private static Html Exchange() => Html.Of($"""
        <section class="panel small"><h2>Export and import</h2>
        <div class="actions" id="exports"></div>
        <label class="import"><span>Import from ELAN, BORIS or CSV</span><input type="file" id="import-file"></label>
        <p class="notice bad" id="import-problem" role="alert" hidden></p>
        <label id="import-observation-field" hidden><span>The observation to import; then choose the file again</span>
        <input id="import-observation" autocomplete="off"></label></section>
        """);

    private static Html ImportDialog() => Html.Of($"""
        <dialog class="panel" id="import" aria-labelledby="import-title"><h2 id="import-title">Import labels</h2>
        <form class="fields" id="import-form"><ul id="import-notes"></ul>
        <label><span>The file's times are those of</span><select id="import-clock"></select></label>
        <fieldset><legend>Tiers</legend><div class="row" id="import-tiers"></div></fieldset>
        <fieldset><legend>Labels</legend><div class="row" id="import-labels"></div></fieldset>
        <p>They replace the labels that they overlap. You can undo this.</p>
        <p class="notice bad" id="import-refusal" role="alert" hidden></p>
        <div class="actions"><button>Import</button><button class="quiet" type="button" id="import-cancel">Cancel</button></div>
        </form></dialog>
        """);

    private static Html Keys() => Html.Of($"""
        <details class="panel"><summary>Keys and mouse</summary>
        <p>Each class's key is on its button. Drag a label's edge to move it, drag in an empty lane to draw one, and drag the signals
        to scroll. Time without a label is unknown, and is not learnt from.</p>
        {Parts.Table("Keys", ["Key", "What it does"], s_keys.Select(key => new Html[] { key.Keys, key.Effect }))}</details>
        """);
}
