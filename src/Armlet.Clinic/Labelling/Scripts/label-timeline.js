// The zoomable time axis. Signals are drawn only when the view moves; labels and the cursor lie on a canvas above them.
import { byId, clamp, timeText } from "./label-dom.js";
import { className, colourOf } from "./label-pens.js";
import { AXES, drawTrace } from "./label-traces.js";

const RULER_PX = 20, LANE_PX = 34, OVERVIEW_PX = 22, SUGGESTION_PX = 14;
const RANGE_G = 2.5, SHORTEST_VIEW_S = 0.5, FIRST_VIEW_S = 30;
const TICKS_S = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600];
const INK = "#1c2733", SOFT = "#52606d", LINE = "#d9dfe5", CURSOR = "#c1121f", CLAP = "#6b21a8";

export class Timeline {
  box = byId("timeline");

  /** A mark that is being dragged, the clap that is being confirmed, and the suggestion that is shown. */
  dragged = null;
  clap = null;
  suggestion = null;

  #isDue = false;
  #drawnSignals = null;
  #wasAtS = null;

  constructor(visit, player, pens, traces) {
    Object.assign(this, { visit, player, pens, traces, span: player.span });
    this.show(this.span.startS, this.span.startS + FIRST_VIEW_S);
    for (const source of [visit, player, pens]) source.addEventListener("change", () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(this.box);
  }

  get width() {
    return this.box.clientWidth;
  }

  /** From the top: the ruler, each arm's signals with its lane or the person's lane after both, and the overview. */
  get rows() {
    const lanes = this.visit.lanes;
    const tracePx = (this.box.clientHeight - RULER_PX - OVERVIEW_PX - lanes.length * LANE_PX) / this.traces.length;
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
    const rows = this.rows;
    const signals = JSON.stringify([this.fromS, this.toS, this.width, devicePixelRatio, rows.map(row => row.top), this.visit.clocks.right]);
    if (signals !== this.#drawnSignals) this.#drawSignals(this.#cleared("traces"), rows);
    this.#drawnSignals = signals;

    const context = this.#cleared("overlay");
    const overview = rows.at(-1);
    const marks = [...this.visit.marks, ...this.pens.drafts, ...(this.dragged ? [this.dragged] : [])];
    for (const row of rows.filter(one => one.kind === "lane")) this.#drawLane(context, row, marks);
    for (const row of rows.filter(one => one.kind === "trace")) this.#drawClaps(context, row);
    this.#drawOverview(context, overview);
    context.fillStyle = CURSOR;

    // The cursor would hide the very jolt that is to be judged.
    for (const row of rows.filter(one => one !== overview && !(this.clap && one.kind === "trace"))) {
      context.fillRect(this.xOf(this.player.timeS) - 1, row.top, 2, row.height);
    }
  }

  #cleared(id) {
    const canvas = byId(id), context = canvas.getContext("2d");
    const [width, height] = [this.width, this.box.clientHeight].map(size => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    return Object.assign(context, { font: "12px system-ui, sans-serif", textBaseline: "middle", lineWidth: 1 });
  }

  #drawSignals(context, rows) {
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
      if (row.kind !== "trace") continue;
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
  }

  #drawLane(context, row, marks) {
    const inView = marks.filter(mark => mark.lane === row.lane && mark.endS > this.fromS && mark.startS < this.toS);
    for (const mark of inView) this.#drawMark(context, mark, row.top + 2, LANE_PX - 4);
    if (this.suggestion?.lane !== row.lane) return;
    for (const mark of this.suggestion.marks) this.#drawMark(context, mark, row.top - SUGGESTION_PX, SUGGESTION_PX);
    const left = this.xOf(this.suggestion.startS);
    context.strokeStyle = INK;
    context.strokeRect(left, row.top - SUGGESTION_PX, this.xOf(this.suggestion.endS) - left, SUGGESTION_PX + LANE_PX);
  }

  /** What came from a suggestion has a dark bar along its foot. */
  #drawMark(context, mark, top, height) {
    const left = Math.max(-2, this.xOf(mark.startS)), width = Math.max(1, Math.min(this.width + 2, this.xOf(mark.endS)) - left);
    context.fillStyle = colourOf(this.visit.set, mark.label);
    context.fillRect(left, top, width, height);
    context.fillStyle = INK;
    if (mark.origin !== "own" && height > SUGGESTION_PX) context.fillRect(left, top + height - 4, width, 4);
    if (width > 4) {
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

  #drawOverview(context, row) {
    const xOf = timeS => ((timeS - this.span.startS) / (this.span.endS - this.span.startS)) * row.width;
    const { lanes, set } = this.visit, lanePx = (row.height - 8) / lanes.length;
    const drawnTo = {};
    for (const mark of this.visit.marks) {
      // An hour of reaches has many labels in each pixel.
      const left = Math.max(Math.floor(xOf(mark.startS)), drawnTo[mark.lane] ?? 0), right = Math.ceil(xOf(mark.endS));
      if (right <= left) continue;
      context.fillStyle = colourOf(set, mark.label);
      context.fillRect(left, row.top + 5 + lanes.indexOf(mark.lane) * lanePx, right - left, lanePx - 1);
      drawnTo[mark.lane] = right;
    }
    Object.assign(context, { strokeStyle: "#0b5c8f", lineWidth: 2 });
    context.strokeRect(xOf(this.fromS) + 1, row.top + 3, Math.max(2, xOf(this.toS) - xOf(this.fromS) - 2), row.height - 4);
  }
}
