// Opens the video from the user's disk. Only its name and size are saved, to know it again.
import { byId, say } from "./label-dom.js";
import { soundClaps } from "./label-sound.js";

export function connectVideo(visit, player, pens, lineUp) {
  const input = byId("video-file"), drop = byId("video-drop");

  function showScreen(isOpen) {
    const known = visit.clocks.video.isKnown && visit.document.video;
    player.video.hidden = !isOpen;
    drop.classList.toggle("compact", isOpen);
    byId("video-prompt").textContent = isOpen ? "Video" : known ? `Open the video again: ${known.name}` : "Open the video";
  }

  async function open(file) {
    pens.liftAll();
    lineUp.end();
    const wasAtS = player.timeS, known = visit.clocks.video.isKnown && visit.document.video;

    // Its name may change, but a trimmed or converted copy has other times.
    const isOther = known && known.bytes !== file.size;
    if (isOther && !confirm(`The claps were confirmed in ${known.name}, and this is another file. Line it up anew? The labels stay put.`)) {
      input.value = "";
      return;
    }

    showScreen(true);
    say("Opening the video…");
    try {
      await player.open(file);
    } catch (error) {
      showScreen(false);
      return say(`${file.name}: ${error.message}`);
    }

    if (isOther) forgetVideo(visit);
    if (player.isLinked) player.seek(wasAtS);
    lineUp.heard = await soundClaps(file);
    say("");
    if (!player.isLinked) lineUp.begin("video", 0);
    else byId("timeline").focus({ preventScroll: true });
  }

  input.onchange = () => input.files[0] && open(input.files[0]);
  for (const name of ["dragover", "drop"]) addEventListener(name, event => event.preventDefault());
  drop.parentElement.addEventListener("drop", event => {
    input.files = event.dataTransfer.files;
    input.onchange();
  });
  showScreen(false);
}

/** The old video's labels are tied to the signals first, so that they do not move with the new one's claps. */
function forgetVideo(visit) {
  const tied = marks => marks.map(mark => (mark.timedBy === "video" ? { ...mark, timedBy: "signals" } : mark));
  visit.record({ marks: Object.fromEntries(Object.entries(visit.document.marks).map(([set, marks]) => [set, tied(marks)])) });

  // Undoing would bring back the old video's claps under the new one.
  visit.past = [];
  visit.future = [];
  visit.record({ ...visit.withClaps(visit.document.claps.filter(clap => clap.source !== "video")), video: null });
}
