// Shows the detector's suggestions one stretch at a time, so that all other time can still be labelled without them.
import { ask, byId, lengthText, say, timeText } from "./label-dom.js";
import { outside, retimed, totalS } from "./label-marks.js";

export class Suggestions {
  #all = null;
  #passed = new Set();
  #shown = null;

  constructor(visit, player, pens, timeline) {
    Object.assign(this, { visit, player, pens, timeline });
    byId("suggestion-first").onclick = byId("suggestion-next").onclick = () => this.next();
    byId("suggestion-accept").onclick = () => this.accept();
    byId("suggestion-accept-all").onclick = () => this.#acceptAll();
    byId("suggestion-hide").onclick = () => this.#show(null, "");
    visit.addEventListener("change", () => this.#showTotals());
    this.#showTotals();
  }

  get isShowing() {
    return this.#shown !== null;
  }

  async next() {
    this.pens.liftAll();
    try {
      this.#all ??= await (await ask("/suggestions")).json();
    } catch (error) {
      return this.#show(null, error.message);
    }

    const open = this.#open();
    const next = open.find(suggestion => !this.#passed.has(suggestion));
    if (!next) {
      this.#passed.clear();
      return this.#show(null, open.length > 0 ? "You have been through them all." : "There is nothing left to suggest.");
    }

    this.#passed.add(next);
    this.visit.see([next]);
    const { lane, startS, endS } = this.#onAxis(next);
    this.#show(next, `${this.visit.laneName(lane)}, ${timeText(startS, 0)} to ${timeText(endS, 0)}: ${open.length} stretches are left. `
      + "Play it, and then accept it (Y), label it yourself, or go on (T).");
    this.player.seek(startS);
    this.timeline.centre((startS + endS) / 2, 2 * (endS - startS));
    this.timeline.box.focus({ preventScroll: true });
    this.timeline.box.closest(".bench").scrollIntoView({ block: "start" });
  }

  accept() {
    this.pens.liftAll();
    this.visit.draw(this.#unlabelledParts([this.#shown]));
    return this.next();
  }

  #acceptAll() {
    this.pens.liftAll();
    const open = this.#open(), parts = this.#unlabelledParts(open);
    if (!confirm(`Accept ${lengthText(totalS(parts))} unwatched? The detector learns little from its own decisions.`)) return;
    this.visit.see(open);
    this.visit.draw(parts);
    this.#show(null, "The rest is accepted.");
  }

  /** Those within the video, or between the tablet's claps, that have some time without a label. The least sure come first. */
  #open() {
    const live = this.visit.clocks.live.points;
    const reach = !this.player.isLinked && live.length === 2 ? { startS: live[0].axisS, endS: live[1].axisS } : this.player.reach;
    return this.#all.filter(suggestion => {
      const stretch = retimed(suggestion, timeS => this.visit.clocks[suggestion.lane].toAxis(timeS));
      const isWithin = stretch.startS >= reach.startS - 0.5 && stretch.endS <= reach.endS + 0.5;
      return isWithin && totalS(outside(stretch, this.visit.marks)) >= 0.5;
    });
  }

  #onAxis(suggestion) {
    const toAxis = timeS => this.visit.clocks[suggestion.lane].toAxis(timeS);
    return { ...retimed(suggestion, toAxis), marks: suggestion.marks.map(mark => retimed(mark, toAxis)) };
  }

  #unlabelledParts(suggestions) {
    return suggestions.flatMap(suggestion => this.#onAxis(suggestion).marks).flatMap(mark => outside(mark, this.visit.marks));
  }

  #show(suggestion, text) {
    this.#shown = suggestion;
    this.timeline.suggestion = suggestion && this.#onAxis(suggestion);
    this.timeline.redraw();
    byId("suggestion").hidden = !suggestion;
    byId("suggestion-text").textContent = suggestion ? text : "";
    say(suggestion ? "" : text);
  }

  #showTotals() {
    const isOffered = this.visit.setKey === "use";
    byId("suggestions").hidden = !isOffered;
    if (!isOffered && this.#shown) this.#show(null, "");
    const sum = origin => lengthText(totalS(this.visit.marks.filter(mark => mark.label !== "" && mark.origin === origin)));
    byId("origins").textContent = `Your own: ${sum("own")}. After seeing a suggestion: ${sum("seen")}. Only accepted: ${sum("accepted")}.`;
  }
}
