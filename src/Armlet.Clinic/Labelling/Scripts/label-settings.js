// What both pages have at their top: the class set, undoing, and links that must wait for a save.
import { byId, fillSelect, say } from "./label-dom.js";

const MOST_CLASSES = 40, MOST_CHARACTERS = 60;

/** Whether a key is meant for a field or a dialog, and not for the page. */
export const isTyping = event => event.target.closest("input:not([type=range], [type=file], [type=checkbox]), textarea, dialog") !== null;

export function undo(visit, pens) {
  if (!pens.cancel()) visit.undo();
}

export function connectSettings(visit, pens) {
  fillSelect(byId("set"), visit.sets.map(set => [set.key, set.name]), visit.setKey);
  byId("set").onchange = event => {
    pens.liftAll();
    visit.chooseSet(event.target.value);
  };
  byId("undo").onclick = () => undo(visit, pens);
  byId("redo").onclick = () => visit.redo();
  byId("own-classes").value = visit.document.own?.classes.join(", ") ?? "";
  byId("own-whole").checked = visit.document.own?.isWholePerson ?? false;
  byId("own").onsubmit = event => {
    event.preventDefault();
    pens.liftAll();
    const classes = byId("own-classes").value.split(",").map(name => name.trim().normalize()).filter(Boolean);
    const own = { classes, isWholePerson: byId("own-whole").checked };
    const problem = problemWith(own, visit);
    say(problem ?? "");
    if (!problem) visit.change({ own });
  };

  document.addEventListener("click", async event => {
    const link = event.target.closest("a[data-after-saving]");
    if (!link) return;
    event.preventDefault();
    pens.liftAll();
    await visit.saver.settled();
    location.assign(link.href);
  });

  const show = () => {
    byId("undo").disabled = visit.past.length === 0 && pens.drafts.length === 0;
    byId("redo").disabled = visit.future.length === 0;
    byId("own").hidden = visit.setKey !== "own";
    byId("guide").textContent = visit.set.guide;
  };
  [visit, pens].forEach(source => source.addEventListener("change", show));
  show();
}

/** The server checks the same, but by then the labels would be waiting behind the refusal. */
function problemWith(own, visit) {
  const marks = [...(visit.document.marks.own ?? []), ...(visit.document.liveMarks.own ?? [])];
  const outlines = own.classes.map(name => name.toLowerCase().replace(/[\s_.-]/g, ""));
  const lost = marks.find(mark => mark.label !== "" && !own.classes.includes(mark.label));
  if (own.classes.length === 0 || own.classes.length > MOST_CLASSES) return `Name from 1 to ${MOST_CLASSES} classes.`;
  if (own.classes.some(name => name.length > MOST_CHARACTERS || /^(na|nan|n\/a|<undefined>)$/i.test(name))) {
    return `Use names of at most ${MOST_CHARACTERS} letters, and not NA or the like.`;
  }
  if (new Set(outlines).size < outlines.length) return "Two of these differ at most in case or spacing.";
  if (lost) return `There are labels of “${lost.label}”. Keep that class, or remove them first.`;
  if (marks.some(mark => (mark.lane === "person") !== own.isWholePerson)) return "Remove the labels before you change whom they describe.";
  return null;
}
