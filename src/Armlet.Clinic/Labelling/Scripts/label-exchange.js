// Export, and the import of ELAN, BORIS and CSV files. The server reads a file; the user says what its tiers and labels mean.
import { ask, byId, element, field, fillSelect, lengthText, say, timeText } from "./label-dom.js";
import { byStart, firstOverlap, outside, paint, retimed, totalS } from "./label-marks.js";

/** The first sign of a choice tells its kind, and the rest is the class: none for time that was not visible. */
const SKIP = "-", UNSEEN = "?";

/** Ends the name of a tier in which Armlet's own ELAN files mark what came from suggestions. */
const ORIGIN_TIER = " origin";

/** Annotation tools round, so neighbours may overlap by this much. */
const ROUNDING_S = 0.0025;

const outline = name => name.toLowerCase().replace(/[\s_.-]/g, "");

export function connectExchange(visit, span) {
  let shown;
  const showExports = () => {
    const { setKey, lanes } = visit;
    if (shown === `${setKey} ${lanes}`) return;
    shown = `${setKey} ${lanes}`;
    const link = (path, text) => {
      const made = element("a", { className: "button quiet", href: byId("labelling").dataset.api + path }, text);
      made.dataset.afterSaving = "";
      return made;
    };
    const tables = lanes.map(lane => link(`/labels.csv?set=${setKey}&lane=${lane}`, lane === "person" ? "CSV" : `CSV, ${lane} arm`));
    byId("exports").replaceChildren(...tables, link(`/labels.eaf?set=${setKey}`, "ELAN"));
  };
  visit.addEventListener("change", showExports);
  showExports();

  byId("import-cancel").onclick = () => byId("import").close();
  byId("import-file").onchange = async ({ target }) => {
    const [file] = target.files, problem = byId("import-problem");
    if (!file) return;
    try {
      const query = new URLSearchParams({ name: file.name, observation: byId("import-observation").value });
      const request = { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body: file };
      offer(await (await ask(`/import?${query}`, request)).json(), file.name, visit, span);
      problem.hidden = true;
    } catch (error) {
      Object.assign(problem, { hidden: false, textContent: error.message });
      byId("import-observation-field").hidden = false;
    }
    target.value = "";
  };
}

function offer(imported, fileName, visit, span) {
  const isOrigins = tier => imported.tiers.some(other => other.name + ORIGIN_TIER === tier.name);
  const tiers = imported.tiers.filter(tier => !isOrigins(tier));
  const laneChoices = [[SKIP, "Leave out"], ...visit.lanes.map(lane => [lane, visit.laneName(lane)])];
  const lanes = new Map(tiers.map(tier =>
    [tier, fillSelect(element("select"), laneChoices, likelyLane(tier.name || fileName, visit.lanes, tiers.length))]));
  byId("import-tiers").replaceChildren(...[...lanes].map(([tier, select]) => field(tier.name || fileName, select)));

  // A label that matches no class must be decided, since leaving it out by default would lose it in silence.
  const named = visit.set.classes.map(name => [`=${name}`, name]);
  const classChoices = [["", "Choose…"], [SKIP, "Leave out"], [UNSEEN, "not visible"], ...named];
  const classes = new Map(tiers.flatMap(tier => tier.marks).map(mark => [mark.label, null]));
  for (const label of classes.keys()) {
    const same = visit.set.classes.find(name => outline(name) === outline(label));
    classes.set(label, fillSelect(element("select", { required: true }), classChoices, label === "" ? UNSEEN : same ? `=${same}` : ""));
  }
  const chosenTiers = () => tiers.filter(tier => lanes.get(tier).value !== SKIP);
  const showLabels = () => {
    const used = new Set(chosenTiers().flatMap(tier => tier.marks).map(mark => mark.label));
    byId("import-labels").replaceChildren(...[...used].map(label => field(label || "(blank)", classes.get(label))));
  };
  lanes.forEach(select => (select.onchange = showLabels));
  showLabels();

  const hasVideo = visit.clocks.video.isKnown;
  const clockChoices = [["", "Choose…"], ["video", "the video"], ["signals", "the recording, as in a study"]];
  fillSelect(byId("import-clock"), clockChoices, imported.isPlain ? "signals" : hasVideo ? "video" : "").required = true;
  byId("import-notes").replaceChildren(...imported.notes.map(note => element("li", {}, note)));
  byId("import-refusal").hidden = true;
  byId("import-form").onsubmit = event => {
    event.preventDefault();
    const timedBy = byId("import-clock").value;
    const marks = chosenTiers().flatMap(tier => {
      const lane = lanes.get(tier).value, clock = visit.clocks[timedBy === "video" ? "video" : lane];
      return withOrigins(tier, imported.tiers).filter(mark => classes.get(mark.label).value !== SKIP).map(mark =>
        ({ ...retimed(mark, timeS => clock.toAxis(timeS)), lane, timedBy, label: classes.get(mark.label).value.slice(1) }));
    });
    const refusal = timedBy === "video" && !hasVideo ? "Open the video and confirm its clap first." : take(marks, visit, span);
    Object.assign(byId("import-refusal"), { hidden: !refusal, textContent: refusal ?? "" });
    if (!refusal) byId("import").close();
  };
  byId("import").showModal();
}

function likelyLane(name, lanes, tierCount) {
  const words = name.toLowerCase().split(/[^a-z]+/);
  const named = lanes.filter(lane => words.includes(lane) || (lane !== "person" && words.includes(lane[0])));
  return named.length === 1 ? named[0] : lanes[0] === "person" && tierCount === 1 ? "person" : SKIP;
}

/** A label that was moved in ELAN still counts as suggested where it meets a suggestion's time. */
function withOrigins(tier, tiers) {
  const origins = tiers.find(other => other.name === tier.name + ORIGIN_TIER)?.marks ?? [];
  return tier.marks.map(mark => {
    const met = origins.find(origin => origin.startS < mark.endS - ROUNDING_S && origin.endS > mark.startS + ROUNDING_S);
    const isAccepted = met?.label === "accepted" && met.startS === mark.startS && met.endS === mark.endS;
    return met ? { ...mark, origin: isAccepted ? "accepted" : "seen" } : mark;
  });
}

/** @returns why the marks were refused, or null */
function take(marks, visit, span) {
  const labelled = marks.filter(mark => mark.label !== "").sort(byStart);
  const overlap = firstOverlap(labelled.map(mark => ({ ...mark, endS: mark.endS - ROUNDING_S })));
  if (labelled.length === 0) return "Nothing is chosen. Give a tier its arm, and a label its class.";
  if (overlap) return `Two labels of one arm overlap at ${timeText(overlap.startS)}. Leave out one of their tiers or labels.`;

  const within = labelled.map(mark => ({ startS: Math.max(mark.startS, span.startS), endS: Math.min(mark.endS, span.endS) }));
  const beyondS = totalS(labelled) - totalS(within.filter(part => part.endS > part.startS));
  if (beyondS >= totalS(labelled) - ROUNDING_S) return "None of these labels falls on the signals. Check whose times the file has.";

  // Where the arm was not visible, nothing else is known.
  const hidden = marks.filter(mark => mark.label === "").reduce((joined, mark) => paint(joined, [mark]), []);
  const last = {};
  const apart = labelled.map(mark => (last[mark.lane] = { ...mark, startS: Math.max(mark.startS, last[mark.lane]?.endS ?? -Infinity) }));
  const suggested = visit.setKey === "use" ? apart.filter(mark => mark.origin !== "own") : [];
  visit.see(suggested.map(mark => retimed(mark, timeS => visit.clocks[mark.lane].toOwn(timeS))));
  visit.draw([...apart.flatMap(mark => outside(mark, hidden)), ...hidden]);
  say(`${labelled.length} labels were imported.${beyondS >= 1 ? ` ${lengthText(beyondS)} of them lie outside the signals.` : ""}`);
  return null;
}
