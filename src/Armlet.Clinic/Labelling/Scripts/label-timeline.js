// The zoomable time axis. Signals and labels each have a canvas that is drawn only when it changes, so playing moves just the cursor.
import { byId, clamp, element, timeText } from "./label-dom.js";
import { className, colourOf } from "./label-pens.js";
import { AXES, drawTrace } from "./label-traces.js";

const RULER_PX = 20, LANE_PX = 34, OVERVIEW_PX = 22, SUGGESTION_PX = 14;
const RANGE_G = 2.5, SHORTEST_VIEW_S = 0.5, FIRST_VIEW_S = 30;
const TICKS_S = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600];
const INK = "#1c2733", SOFT = "#52606d", LINE = "#d9dfe5", CLAP = "#6b21a8";

export class Timeline {
  box = byId("timeline");

  /** A mark that is being dragged, the clap that is being confirmed, and the suggestion that is shown. */
  dragged = null;
  clap = null;
  suggestion = null;

  #isDue = false;
  #drawnFrom = {};
  #cursor = this.box.appendChild(element("div", { className: "cursor" }));
  #overview = element("canvas");
  #wasAtS = null;

  constructor(visit, player, pens, traces) {
    Object.assign(this, { visit, player, pens, traces, span: player.span });
    this.show(this.span.startS, this.span.startS + FIRST_VIEW_S);
    for (const source of [visit, player, pens]) source.addEventListener("change", () => this.redraw());
    const measure = () => {
      Object.assign(this, { width: this.box.clientWidth, height: this.box.clientHeight });
      this.redraw();
    };
    measure();
    new ResizeObserver(measure).observe(this.box);
  }

  /** From the top: the ruler, each arm's signals with its lane or the person's lane after both, and the overview. */
  get rows() {
    const lanes = this.visit.lanes;
    const tracePx = (this.height - RULER_PX - OVERVIEW_PX - lanes.length * LANE_PX) / this.traces.length;
    const laneRows = lane => (lanes.includes(lane) ? [{ kind: "lane", lane, height: LANE_PX }] : []);
    let top = 0;
    return [
      { kind: "ruler", height: RULER_PX },
      ...this.traces.flatMap(trace => [{ kind: "trace", trace, lane: trace.side, height: Math.floor(tracePx) }, ...laneRows(trace.side)]),
      ...laneRows("person"),
      { kind: "overview", height: OVERVIEW_PX },
    ].map(row => ({ ...row, width: this.width, top: (top += row.height) - row.height }));
  }

  xOf(timeS) {
    return ((timeS - this.fromS) / (this.toS - this.fromS)) * this.width;
  }

  timeAt(x) {
    return this.fromS + (x / this.width) * (this.toS - this.fromS);
  }

  show(fromS, toS) {
    const lengthS = Math.min(Math.max(toS - fromS, SHORTEST_VIEW_S), this.span.endS - this.span.startS);
    this.fromS = clamp(fromS, this.span.startS, this.span.endS - lengthS);
    this.toS = this.fromS + lengthS;
    this.redraw();
  }

  centre(timeS, lengthS = this.toS - this.fromS) {
    this.show(timeS - lengthS / 2, timeS + lengthS / 2);
  }

  zoom(factor, aroundS = clamp(this.player.timeS, this.fromS, this.toS)) {
    const limited = Math.max(factor, SHORTEST_VIEW_S / (this.toS - this.fromS));
    this.show(aroundS - (aroundS - this.fromS) * limited, aroundS + (this.toS - aroundS) * limited);
  }

  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#follow();
      this.#isDue = false;
      if (this.width > 0) this.#draw();
      this.box.dispatchEvent(new Event("drawn"));
      if (this.player.isPlaying) this.redraw();
    });
  }

  /** Turns the page when the cursor moves out of view, but lets the user look elsewhere while it rests. */
  #follow() {
    const timeS = this.player.timeS, lengthS = this.toS - this.fromS;
    const isOut = timeS < this.fromS || timeS > this.toS - (this.player.isPlaying ? 0.1 * lengthS : 0);
    if (isOut && timeS !== this.#wasAtS && !this.dragged) this.show(timeS - 0.15 * lengthS, timeS + 0.85 * lengthS);
    this.#wasAtS = timeS;
  }

  #draw() {
    const { rows, visit, width } = this, overview = rows.at(-1), drafts = this.pens.drafts;
    const size = [width, this.height, devicePixelRatio], view = [...size, this.fromS, this.toS, visit.setKey, visit.lanes.length];
    if (this.#hasChanged("overview", [...size, visit.marks, visit.document.own])) {
      this.#drawOverview(cleared(this.#overview, width, OVERVIEW_PX));
    }
    if (this.#hasChanged("signals", [...view, JSON.stringify(visit.clocks.right)])) {
      this.#drawSignals(cleared(byId("traces"), width, this.height), rows);
    }
    if (this.#hasChanged("labels", [...view, visit.document, visit.selected, this.dragged, this.clap, this.suggestion, ...drafts])) {
      const context = cleared(byId("overlay"), width, this.height), open = [...drafts, ...(this.dragged ? [this.dragged] : [])];
      for (const row of rows.filter(one => one.kind === "lane")) this.#drawLane(context, row, open);
      for (const row of rows.filter(one => one.kind === "trace")) this.#drawClaps(context, row);
      context.drawImage(this.#overview, 0, overview.top, width, OVERVIEW_PX);
      const [left, right] = [this.fromS, this.toS].map(timeS => this.#overviewX(timeS));
      Object.assign(context, { strokeStyle: "#0b5c8f", lineWidth: 2 });
      context.strokeRect(left + 1, overview.top + 3, Math.max(2, right - left - 2), OVERVIEW_PX - 4);
    }

    // The cursor would hide the very jolt that is to be judged.
    this.#cursor.style.height = `${this.clap ? RULER_PX : overview.top}px`;
    this.#cursor.style.transform = `translateX(${clamp(this.xOf(this.player.timeS), -9, width + 9) - 1}px)`;
  }

  /** Whether a layer was last drawn from other values. */
  #hasChanged(layer, values) {
    const before = this.#drawnFrom[layer];
    this.#drawnFrom[layer] = values;
    return before?.length !== values.length || values.some((value, index) => value !== before[index]);
  }

  #drawSignals(context, rows) {
    for (const row of rows.filter(one => one.kind === "trace")) {
      const clock = this.visit.clocks[row.lane];
      drawTrace(context, row.trace, clock.toOwn(this.fromS), clock.toOwn(this.toS), row, RANGE_G);
      let x = 4;
      for (const [text, colour] of [[`${this.visit.laneName(row.lane)}, ±${RANGE_G} g`, INK], ...AXES]) {
        const textPx = context.measureText(text).width + 8;
        context.fillStyle = "#ffffffd0";
        context.fillRect(x - 4, row.top + 2, textPx, 16);
        context.fillStyle = colour;
        context.fillText(text, x, row.top + 11);
        x += textPx;
      }
    }

    context.globalCompositeOperation = "destination-over";
    const tickS = TICKS_S.find(stepS => this.xOf(this.fromS + stepS) >= 70) ?? TICKS_S.at(-1);
    for (let tick = Math.ceil(this.fromS / tickS); tick * tickS < this.toS; tick++) {
      const x = Math.round(this.xOf(tick * tickS));
      context.fillStyle = LINE;
      context.fillRect(x, 0, 1, rows.at(-1).top);
      context.fillStyle = SOFT;
      context.fillText(timeText(tick * tickS, tickS < 1 ? 2 : 0), x + 4, RULER_PX / 2);
    }
    for (const row of rows.filter(one => one.kind !== "ruler")) {
      context.fillStyle = row.kind === "trace" ? LINE : "#f4f6f8";
      context.fillRect(0, row.top, row.width, row.kind === "trace" ? 1 : row.height);
    }
  }

  #drawLane(context, row, open) {
    const inView = this.visit.marks.filter(mark => mark.lane === row.lane && mark.endS > this.fromS && mark.startS < this.toS);
    const settled = visible(inView.filter(mark => mark !== this.dragged?.replaces), timeS => this.xOf(timeS));
    for (const mark of [...settled, ...open.filter(one => one.lane === row.lane)]) this.#drawMark(context, mark, row.top + 2, LANE_PX - 4);
    if (this.suggestion?.lane !== row.lane) return;
    for (const mark of this.suggestion.marks) this.#drawMark(context, mark, row.top - SUGGESTION_PX, SUGGESTION_PX);
    const left = this.xOf(this.suggestion.startS);
    context.strokeStyle = INK;
    context.strokeRect(left, row.top - SUGGESTION_PX, this.xOf(this.suggestion.endS) - left, SUGGESTION_PX + LANE_PX);
  }

  /** What came from a suggestion has a dark bar along its foot. */
  #drawMark(context, mark, top, height) {
    const left = Math.max(-2, Math.round(this.xOf(mark.startS)));
    const width = Math.max(1, Math.min(this.width + 2, Math.round(this.xOf(mark.endS))) - left);
    context.fillStyle = colourOf(this.visit.set, mark.label);
    context.fillRect(left, top, width, height);
    context.fillStyle = INK;
    if (mark.origin !== "own" && height > SUGGESTION_PX) context.fillRect(left, top + height - 4, width, 4);
    if (width > 8 || mark === this.visit.selected) {
      Object.assign(context, mark === this.visit.selected ? { strokeStyle: INK, lineWidth: 3 } : { strokeStyle: "#0006", lineWidth: 1 });
      context.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
      context.lineWidth = 1;
    }
    if (width < 24) return;
    const letters = Math.floor((width - 8) / 6.2);
    context.fillText(className(mark.label).slice(0, letters), left + 5, top + height / 2, width - 8);
  }

  #drawClaps(context, row) {
    context.fillStyle = CLAP;
    for (const clap of [...this.visit.document.claps, ...(this.clap ? [this.clap] : [])]) {
      const ownS = clap[`${row.lane}S`];
      if (ownS == null) continue;
      const x = this.xOf(this.visit.clocks[row.lane].toAxis(ownS)), foot = row.top + row.height;
      context.fill(new Path2D(`M${x} ${foot - 14} l7 12 h-14 z`));
      context.fillText("clap", x + 9, foot - 7);
    }
  }

  #overviewX(timeS) {
    return ((timeS - this.span.startS) / (this.span.endS - this.span.startS)) * this.width;
  }

  #drawOverview(context) {
    const { lanes, marks, set } = this.visit, lanePx = (OVERVIEW_PX - 8) / lanes.length;
    lanes.forEach((lane, index) => {
      for (const mark of visible(marks.filter(one => one.lane === lane), timeS => this.#overviewX(timeS))) {
        const left = Math.floor(this.#overviewX(mark.startS));
        context.fillStyle = colourOf(set, mark.label);
        context.fillRect(left, 5 + index * lanePx, Math.ceil(this.#overviewX(mark.endS)) - left, lanePx - 1);
      }
    });
  }
}

function cleared(canvas, widthPx, heightPx) {
  const [width, height] = [widthPx, heightPx].map(size => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(context, { font: "12px system-ui, sans-serif", textBaseline: "middle" });
}

/** Of one lane's marks, those that reach into a new pixel. An hour of reaches has many in each. */
function visible(marks, xOf) {
  return marks.filter((mark, index) => index === 0 || Math.ceil(xOf(mark.endS)) > Math.ceil(xOf(marks[index - 1].endS)));
}
