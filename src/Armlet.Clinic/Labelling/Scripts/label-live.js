// Marks on a tablet while the patient works. Times are the tablet's, until a clap puts them on the recordings.
import { byId, lengthText, say, startPage } from "./label-dom.js";
import { paint, totalS } from "./label-marks.js";
import { Pens } from "./label-pens.js";
import { connectSettings, isTyping } from "./label-settings.js";
import { Visit } from "./label-visit.js";

const KEEP_OPEN_MARKS_MS = 5000;

/** Without it the screen would lock in the middle of a task. Browsers grant it only over HTTPS or on loopback. */
const stayAwake = () => document.hidden || navigator.wakeLock?.request("screen").catch(() => {});

startPage(async () => {
  const visit = await Visit.open("liveMarks");
  const tablet = {
    timedBy: "live",
    get timeS() {
      return Date.now() / 1000;
    },
    get whyNot() {
      return visit.document.liveClapsS.length === 0 ? "Begin with the clap: without one, the marks cannot be put on the recordings." : null;
    },
  };
  byId("key-mode").value = "toggle";
  byId("controls").hidden = false;
  const pens = new Pens(visit, tablet);
  connectSettings(visit, pens);

  byId("clap").onpointerdown = byId("clap").onclick = event => {
    // The moment is when the finger comes down. A click without a pointer is from the keyboard.
    if (event.type === "click" && (event.detail > 0 || event.pointerType)) return;
    visit.change({ liveClapsS: [...visit.document.liveClapsS, tablet.timeS] });
    say(`A clap is noted at ${new Date().toLocaleTimeString()}.`);
  };
  byId("pause").onclick = () => pens.liftAll();
  addEventListener("keydown", event => isTyping(event) || event.ctrlKey || event.metaKey || pens.pressKey(event));

  // Nobody watches the patient through a page that is out of sight.
  document.addEventListener("visibilitychange", () => (document.hidden ? pens.liftAll() : stayAwake()));
  stayAwake();

  const withOpenMarks = () => paint(visit.marks, pens.drafts);
  const showTotals = () => {
    const marks = withOpenMarks();
    const sums = visit.lanes.map(lane => `${visit.laneName(lane)}: ${lengthText(totalS(marks.filter(mark => mark.lane === lane)))}.`);
    byId("live-totals").textContent = `${sums.join(" ")} Claps: ${visit.document.liveClapsS.length}.`;
  };
  visit.addEventListener("change", showTotals);
  setInterval(showTotals, 1000);
  showTotals();

  // A flat battery gives no warning, so what is open is saved as far as it has come.
  let hasSavedOpenMarks = false;
  setInterval(() => {
    const hasOpenMarks = pens.drafts.length > 0;
    if (hasOpenMarks || hasSavedOpenMarks) {
      visit.saver.save({ ...visit.document, liveMarks: { ...visit.document.liveMarks, [visit.setKey]: withOpenMarks() } });
    }
    hasSavedOpenMarks = hasOpenMarks;
  }, KEEP_OPEN_MARKS_MS);
});
