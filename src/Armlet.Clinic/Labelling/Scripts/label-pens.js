// Turns keys and buttons into labels: each lane has at most one that is open, and it ends at the present moment.
import { byId, element, say } from "./label-dom.js";

/** Each hand labels its own side, from the index finger outwards. */
const KEYS = { left: "fdsarewqvc", right: "jklmuiopnb", person: "fdsarewqvc" };
const UNSEEN_KEYS = { left: "g", right: "h", person: "g" };

/** Dark text can be read on each. They differ also for the colour-blind, and every label carries its name. */
const COLOURS = ["#5cc9a7", "#f2b447", "#7cc2f0", "#e5a3c8", "#efe45f", "#f59a6b", "#b3a6f0", "#b5d96b", "#8fdde0", "#d9b38c"];

export const className = label => label || "not visible";

export function colourOf(set, label) {
  if (label === "") return "#f7eceb";
  return label === set.background ? "#c9d2da" : COLOURS[set.classes.indexOf(label) % COLOURS.length];
}

export class Pens extends EventTarget {
  #open = new Map();
  #pads = [];
  #shown;

  /**
   * @param source gives `timeS`, `timedBy`, and `whyNot`, which is a sentence while nothing can be labelled
   * @param extras makes further buttons for a lane
   */
  constructor(visit, source, extras = () => []) {
    super();
    Object.assign(this, { visit, source, extras });
    visit.addEventListener("change", () => this.#buildPads());
    byId("key-mode").addEventListener("change", () => this.liftAll());
    addEventListener("keyup", event => this.#release(this.#pads.find(pad => pad.heldBy === event.code)));
    addEventListener("blur", () => this.#isHolding && this.liftAll());
    addEventListener("pagehide", () => this.liftAll());
    addEventListener("beforeunload", () => this.#isHolding && this.liftAll());
    this.#buildPads();
  }

  get #isHolding() {
    return byId("key-mode").value === "hold";
  }

  /** The open labels as far as they have come. */
  get drafts() {
    return [...this.#open.keys()].map(lane => this.#draftOf(lane));
  }

  /** @returns whether the key is one of a class */
  pressKey(event) {
    const pad = this.#pads.find(one => one.key === event.key.toLowerCase());
    if (pad && !event.repeat) this.#press(pad, event.code);
    return Boolean(pad);
  }

  liftAll() {
    [...this.#open.keys()].forEach(lane => this.#lift(lane));
  }

  /** Drops the open labels. @returns whether there were any */
  cancel() {
    const hadAny = this.#open.size > 0;
    this.#open.clear();
    this.#showOpen();
    return hadAny;
  }

  #press(pad, heldBy) {
    if (this.source.whyNot) return say(this.source.whyNot);
    const timeS = this.source.timeS;
    const wasOpen = this.#open.get(pad.lane)?.pad === pad;
    this.#lift(pad.lane, timeS);
    pad.heldBy = this.#isHolding ? heldBy : null;
    if (!wasOpen) this.#open.set(pad.lane, { pad, startS: timeS });
    this.#showOpen();
  }

  #release(pad) {
    if (!pad?.heldBy) return;
    pad.heldBy = null;
    if (this.#open.get(pad.lane)?.pad === pad) this.#lift(pad.lane);
  }

  #lift(lane, timeS = this.source.timeS) {
    if (!this.#open.has(lane)) return;
    const draft = this.#draftOf(lane, timeS);
    this.#open.delete(lane);
    if (draft.endS - draft.startS < 0.01) {
      say("No time passed, so nothing was labelled. Play or step on while the label is open.");
    } else {
      say("");
      this.visit.draw([draft]);
    }
    this.#showOpen();
  }

  #draftOf(lane, timeS = this.source.timeS) {
    const { pad, startS } = this.#open.get(lane);
    const ends = { startS: Math.min(startS, timeS), endS: Math.max(startS, timeS) };
    return { lane, ...ends, label: pad.label, origin: "own", timedBy: this.source.timedBy };
  }

  #showOpen() {
    for (const pad of this.#pads) pad.button.setAttribute("aria-pressed", this.#open.get(pad.lane)?.pad === pad);
    this.dispatchEvent(new Event("change"));
  }

  #buildPads() {
    const { set, lanes } = this.visit;
    const shown = JSON.stringify([set.key, set.classes, lanes]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#open.clear();
    const labels = set.classes.length > 0 ? [...set.classes, ""] : [];
    const keyOf = (lane, label) => (label ? KEYS[lane][labels.indexOf(label)] : UNSEEN_KEYS[lane]);
    this.#pads = lanes.flatMap(lane => labels.map(label => this.#padOf(lane, label, keyOf(lane, label))));
    byId("pads").replaceChildren(...lanes.map(lane => element(
      "fieldset",
      {},
      element("legend", {}, this.visit.laneName(lane)),
      ...this.#pads.filter(pad => pad.lane === lane).map(pad => pad.button),
      ...this.extras(lane))));
    this.#showOpen();
  }

  #padOf(lane, label, key) {
    const button = element("button", { className: "pad", type: "button" }, className(label));
    const pad = { lane, label, key, button, heldBy: null };
    if (key) button.append(element("kbd", { ariaHidden: "true" }, key.toUpperCase()));
    button.setAttribute("aria-keyshortcuts", key ?? "");
    button.style.setProperty("--class", colourOf(this.visit.set, label));
    button.onpointerdown = event => {
      if (event.button !== 0) return;
      button.setPointerCapture(event.pointerId);
      this.#press(pad, "pointer");
    };
    button.onlostpointercapture = () => this.#release(pad);
    button.oncontextmenu = event => event.preventDefault();

    // A screen reader or the Enter key cannot hold, so they start and end.
    button.onclick = event => event.detail === 0 && !event.pointerType && this.#press(pad, null);
    return pad;
  }
}
