// The selected label as fields, so that all that the mouse can do to it can be done from the keyboard too.
import { byId, fillSelect, say } from "./label-dom.js";
import { className } from "./label-pens.js";

const ORIGINS = { own: "", seen: ", made after seeing a suggestion", accepted: ", an accepted suggestion" };

export class Selection {
  constructor(visit, player) {
    Object.assign(this, { visit, player });
    byId("selection-class").onchange = event => visit.amend(visit.selected, { label: event.target.value });
    byId("selection-start").onchange = event => this.moveEnd("startS", event.target.valueAsNumber);
    byId("selection-end").onchange = event => this.moveEnd("endS", event.target.valueAsNumber);
    byId("selection-remove").onclick = () => this.remove();
    visit.addEventListener("change", () => this.#show());
  }

  /** @param direction 1 for the next label in time, and -1 for the one before */
  step(direction) {
    const { marks, selected } = this.visit, timeS = this.player.timeS;
    const next = selected ? marks[marks.indexOf(selected) + direction]
      : direction > 0 ? marks.find(mark => mark.startS >= timeS) : marks.findLast(mark => mark.startS < timeS);
    if (!next) return;
    this.visit.select(next);
    this.player.seek(next.startS);
    say(`${this.visit.laneName(next.lane)}: ${className(next.label)}, from ${next.startS.toFixed(2)} to ${next.endS.toFixed(2)} s.`);
  }

  moveEnd(end, timeS) {
    const { selected } = this.visit;
    if (!selected) return say("Select a label first: click it, or press [ or ].");
    const moved = { ...selected, [end]: timeS }, { startS, endS } = this.player.span;
    if (moved.endS - moved.startS >= 0.01 && timeS >= startS && timeS <= endS) return this.visit.amend(selected, { [end]: timeS });
    say("A label must end after it starts, and within the signals.");
    this.#show();
  }

  remove() {
    if (this.visit.selected) this.visit.draw([], [this.visit.selected]);
  }

  #show() {
    const { selected, set } = this.visit;
    byId("selection").hidden = !selected;
    if (!selected) return;
    byId("selection-name").textContent = `Selected label: ${this.visit.laneName(selected.lane)}${ORIGINS[selected.origin]}`;
    fillSelect(byId("selection-class"), [...set.classes, ""].map(label => [label, className(label)]), selected.label);
    byId("selection-start").value = selected.startS;
    byId("selection-end").value = selected.endS;
  }
}
