// One visit's labels and their history. Every part of a page changes them here, and redraws on "change".
import { ask } from "./label-dom.js";
import { clocksOf } from "./label-clock.js";
import { followClocks, outside, paint, retimed } from "./label-marks.js";
import { Saver } from "./label-saving.js";

const MOST_UNDONE = 500, NONE = [];

/** The parts of the document that undoing brings back. What was seen, and which video it is, stay. */
const undoable = ({ marks, claps, own, liveMarks, liveClapsS }) => ({ marks, claps, own, liveMarks, liveClapsS });

export class Visit extends EventTarget {
  past = [];
  future = [];
  selected = null;

  /** @param part "marks", or "liveMarks" for the page that marks on a tablet's clock */
  static async open(part) {
    return new Visit(await (await ask("/labels")).json(), part);
  }

  constructor(view, part) {
    super();
    Object.assign(this, { part, signals: view.signals, affected: view.affected, standardSets: view.sets });
    this.saver = new Saver(view.saved);
    this.#adopt(this.saver.document);
    const isUsed = set => this.document.marks[set.key]?.length || this.document.liveMarks[set.key]?.length;
    this.setKey = (this.sets.find(isUsed) ?? this.sets[0]).key;
  }

  get sets() {
    const own = this.document.own ?? { classes: [], isWholePerson: false };
    return [...this.standardSets, { key: "own", name: "Own classes", background: null, guide: "", ...own }];
  }

  get set() {
    return this.sets.find(set => set.key === this.setKey);
  }

  get lanes() {
    return this.lanesOf(this.set);
  }

  get marks() {
    return this.document[this.part][this.setKey] ?? NONE;
  }

  lanesOf(set) {
    return set.isWholePerson ? ["person"] : this.signals?.arms.map(arm => arm.side) ?? ["left", "right"];
  }

  laneName(lane) {
    const name = { left: "Left arm", right: "Right arm", person: "Whole person" }[lane];
    return lane === this.affected ? `${name} (affected)` : name;
  }

  /** On the axis. Only functional use has suggestions. */
  seenOf(setKey) {
    const hasSuggestions = setKey === "use" && this.part === "marks";
    return hasSuggestions ? this.document.seen.map(seen => retimed(seen, timeS => this.clocks[seen.lane].toAxis(timeS))) : [];
  }

  /** Notes for good that the suggestions for these stretches, timed by their own sensors, are known to the user. */
  see(stretches) {
    const { seen } = this.document;
    const fresh = stretches.flatMap(stretch => outside(stretch, seen)).map(({ lane, startS, endS }) => ({ lane, startS, endS }));
    if (fresh.length > 0) this.record({ seen: [...seen, ...fresh] });
  }

  chooseSet(key) {
    this.setKey = key;
    this.select(null);
  }

  select(mark) {
    this.selected = mark;
    this.dispatchEvent(new Event("change"));
  }

  /** Lays marks over those of the present set, in one step that can be undone. */
  draw(fresh, replaced = []) {
    const marks = paint(this.marks.filter(mark => !replaced.includes(mark)), fresh, this.seenOf(this.setKey));
    this.change({ [this.part]: { ...this.document[this.part], [this.setKey]: marks } });
  }

  /** Gives a mark other ends or another class. A neighbour that touched it keeps touching. */
  amend(mark, changes) {
    const touched = one => ({ ...one, origin: one.origin === "own" ? "own" : "seen" });
    const amended = touched({ ...mark, ...changes });
    const before = this.marks.find(one => one.lane === mark.lane && one.endS === mark.startS && amended.startS > mark.startS);
    const after = this.marks.find(one => one.lane === mark.lane && one.startS === mark.endS && amended.endS < mark.endS);
    const neighbours = [before && touched({ ...before, endS: amended.startS }), after && touched({ ...after, startS: amended.endS })];
    this.draw([amended, ...neighbours.filter(Boolean)], [mark, before, after]);
    this.select(this.markAt(mark.lane, (amended.startS + amended.endS) / 2));
  }

  markAt(lane, timeS) {
    return this.marks.find(mark => mark.lane === lane && mark.startS <= timeS && timeS < mark.endS) ?? null;
  }

  /** What the document becomes with other claps: its labels move with the clocks that timed them. */
  withClaps(claps) {
    const clocks = clocksOf(claps, this.signals.rightClock);
    const moved = Object.entries(this.document.marks).map(([set, marks]) => [set, followClocks(marks, this.clocks, clocks)]);
    return { claps, marks: Object.fromEntries(moved) };
  }

  change(changes) {
    this.past = [...this.past.slice(-MOST_UNDONE), undoable(this.document)];
    this.future = [];
    this.record(changes);
  }

  /** A change that cannot be undone, or that belongs to the last step. */
  record(changes) {
    this.#adopt({ ...this.document, ...changes });
    this.saver.save(this.document);
    this.select(this.marks.includes(this.selected) ? this.selected : null);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  #travel(from, to) {
    if (from.length === 0) return;
    to.push(undoable(this.document));
    this.record(from.pop());
  }

  #adopt(document) {
    this.document = document;
    this.clocks = clocksOf(document.claps, this.signals?.rightClock ?? []);
  }
}
