namespace Armlet.Clinic.Labelling.Pages;

/// <summary>Large buttons for marking on a tablet while the patient works. label-live.js runs it.</summary>
internal static class LivePage
{
    public static Html Of(VisitLinks links) => links.Around("label-live.js", Html.Of($"""
        <div class="panel bench live">
        <div class="bench-bar">{LabellingPage.Settings}</div>
        {LabellingPage.OwnClasses}
        <p>With both sensors recording, have the patient clap once, and press <strong>Clap</strong> at that moment. Do the same at the end.
        The claps put your marks on the recordings, which you can add later.</p>
        <div class="actions"><button class="clap" id="clap">Clap</button><button class="quiet" id="pause">End the open marks</button></div>
        <p class="said" id="said" role="status"></p>
        <div class="pads" id="pads"></div>
        <p id="live-totals"></p>
        <p class="source" id="guide"></p>
        </div>
        """));
}
