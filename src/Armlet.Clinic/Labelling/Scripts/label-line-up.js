// The user confirms a clap at the start, and may confirm one at the end, for the video and for marks made on a tablet.
import { byId, element, fillSelect, quietButton, say, timeText } from "./label-dom.js";
import { clapAxisS, isFeltByBoth } from "./label-clock.js";
import { contradiction, driftOf, suggestClap } from "./label-claps.js";
import { outside, paint, retimed } from "./label-marks.js";

const CURSOR = "cursor", VIEW_S = 12;

export class LineUp {
  /** The sharp sounds of the video that is open. */
  heard = [];

  /** The clap that is being confirmed: its source, and 0 for the first or 1 for the last. */
  #open = null;
  #shown;

  constructor(visit, player, pens, timeline) {
    Object.assign(this, { visit, player, pens, timeline });
    for (const source of [visit, player]) source.addEventListener("change", () => this.#showSources());
    byId("clap-jolt").onchange = () => this.#showJolt();
    byId("clap-moment").onchange = event => this.#open.source === "video" && player.moveTo(Number(event.target.value));
    byId("clap-confirm").onclick = () => this.#confirm();
    byId("clap-cancel").onclick = () => this.end();
    this.#showSources();
    if (this.#hasLiveMarks() && visit.document.liveClapsS.length > 0 && !visit.clocks.live.isKnown) this.begin("live", 0);
  }

  begin(source, index) {
    this.pens.liftAll();
    this.player.pause();
    this.player.isLiningUp = source === "video";
    this.#open = { source, index };

    const heard = source === "video" ? this.heard : this.visit.document.liveClapsS.map(timeS => ({ timeS, score: 1 }));
    const jolts = this.visit.signals.claps.map((clap, key) => ({ ...clap, key: `${key}`, axisS: clapAxisS(clap, this.visit.clocks) }));
    const first = index === 1 ? this.visit.clocks[source].points[0] : null;
    const endS = first && source === "video" ? this.visit.clocks.video.toAxis(this.player.video.duration) : Infinity;
    const { jolt, sourceS } = suggestClap(jolts.filter(one => one.axisS <= endS), heard, first);
    const joltChoices = jolts.toSorted((one, other) => one.axisS - other.axisS).map(one => [one.key, joltText(one, one === jolt)]);
    fillSelect(byId("clap-jolt"), [...joltChoices, [CURSOR, "At the cursor: click it in the signals"]], jolt?.key ?? CURSOR);
    const momentText = timeS => (source === "video" ? `A sharp sound at ${timeText(timeS)}` : new Date(timeS * 1000).toLocaleTimeString());
    const momentsS = heard.map(one => one.timeS).sort((one, other) => one - other);
    const nearestS = momentsS.toSorted((one, other) => Math.abs(one - sourceS) - Math.abs(other - sourceS))[0];
    fillSelect(byId("clap-moment"), momentsS.map(timeS => [`${timeS}`, momentText(timeS)]), `${nearestS}`);

    byId("clap-moment").parentElement.hidden = momentsS.length === 0;
    byId("clap-moment-name").textContent = source === "video" ? "In the video" : "On the tablet";
    byId("clap-name").textContent = `Is this the ${index === 0 ? "first" : "last"} clap?`;
    byId("clap-advice").textContent = source === "video"
      ? "Step the video to the frame in which the hands meet. Check that the marked jolt is that clap, and confirm."
      : "Check that the marked jolt is the clap for which the tablet's button was pressed, and confirm.";
    byId("clap").hidden = false;
    if (source === "video" && sourceS !== undefined) this.player.moveTo(sourceS);
    this.#showJolt();
    byId("clap-confirm").focus({ preventScroll: true });
    byId("clap").scrollIntoView({ block: "nearest" });
  }

  end() {
    this.#open = this.timeline.clap = null;
    this.player.isLiningUp = false;
    byId("clap").hidden = true;
    this.timeline.box.focus({ preventScroll: true });
    this.player.pause();
  }

  #jolt() {
    const key = byId("clap-jolt").value, timeS = this.player.timeS;
    if (key !== CURSOR) return { leftS: this.visit.signals.claps[key].leftS, rightS: this.visit.signals.claps[key].rightS };
    const side = this.visit.signals.arms[0].side;
    return { [`${side}S`]: this.visit.clocks[side].toOwn(timeS) };
  }

  #showJolt() {
    this.timeline.clap = byId("clap-jolt").value === CURSOR ? null : this.#jolt();
    if (!this.timeline.clap) return this.timeline.redraw();
    const axisS = clapAxisS(this.timeline.clap, this.visit.clocks);
    this.player.seek(axisS);
    this.timeline.centre(axisS, VIEW_S);
  }

  #confirm() {
    const { source, index } = this.#open;
    const sourceS = source === "video" ? this.player.video.currentTime : Number(byId("clap-moment").value);
    const own = this.#clapsOf(source);
    own[index] = { source, sourceS, ...this.#jolt() };
    const problem = this.#take(source, own);
    say(problem ?? "");
    if (problem) return;

    if (source === "live") this.#placeLiveMarks();
    this.end();
    if (own.length === 1 && (source === "video" || this.visit.document.liveClapsS.length > 1)) this.begin(source, 1);
    else this.#goToFirstClap(source);
  }

  #goToFirstClap(source) {
    const startS = this.visit.clocks[source].points[0].axisS;
    this.player.seek(startS);
    this.timeline.show(startS - 2, startS + 28);
  }

  #clapsOf(source) {
    return this.visit.document.claps.filter(clap => clap.source === source);
  }

  /** @returns why they were refused, or null */
  #take(source, own) {
    const claps = [...this.visit.document.claps.filter(clap => clap.source !== source), ...own];
    const problem = contradiction(claps, source, this.visit.signals.rightClock);
    if (problem) return problem;
    const { file } = this.player;
    this.visit.change(this.visit.withClaps(claps));
    if (source === "video" && file) this.visit.record({ video: { name: file.name, bytes: file.size } });
    return null;
  }

  #hasLiveMarks() {
    return Object.values(this.visit.document.liveMarks).some(marks => marks.length > 0);
  }

  /** They fill only what has no label yet, since a label from the video is the more exact. */
  #placeLiveMarks() {
    const { document, clocks } = this.visit;
    const marks = { ...document.marks };
    for (const set of this.visit.sets.filter(one => document.liveMarks[one.key]?.length > 0)) {
      const old = marks[set.key] ?? [];
      const placed = document.liveMarks[set.key].filter(mark => this.visit.lanesOf(set).includes(mark.lane))
        .flatMap(mark => outside(retimed(mark, timeS => clocks.live.toAxis(timeS)), old));
      marks[set.key] = paint(old, placed, this.visit.seenOf(set.key));
    }
    this.visit.record({ marks, liveMarks: {} });
  }

  #showSources() {
    const { claps, liveClapsS } = this.visit.document;
    const shown = JSON.stringify([claps, this.player.file?.name, this.#hasLiveMarks()]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const sources = [
      ...(this.player.file ? [this.#sourceBox("video", "The video")] : []),
      ...(liveClapsS.length > 0 ? [this.#sourceBox("live", "The tablet")] : []),
    ];
    byId("line-up-idle").hidden = this.player.file !== null;
    byId("line-up-sources").replaceChildren(...sources);
  }

  #sourceBox(source, name) {
    const own = this.#clapsOf(source), drift = driftOf(this.visit.clocks[source]);
    const verdict = own.length === 0 ? "is not lined up yet."
      : !drift ? "is lined up by the first clap. A second one would correct drift, and show whether the first is right."
      : `is lined up by both claps. Over ${timeText(drift.lengthS, 0)} it drifts ${Math.abs(drift.driftS).toFixed(2)} s from the sensors, `
        + "which is corrected.";
    const place = () => {
      this.visit.change({});
      this.#placeLiveMarks();
    };
    const buttons = [
      quietButton(own.length > 0 ? "Change the first clap" : "Find the first clap", () => this.begin(source, 0)),
      own.length > 0 && quietButton(drift ? "Change the last clap" : "Find the last clap", () => this.begin(source, 1)),
      drift && quietButton("Remove the last clap", () => this.#take(source, own.slice(0, 1))),
      source === "live" && own.length > 0 && this.#hasLiveMarks() && quietButton("Add the new live marks", place),
    ];
    const actions = element("div", { className: "actions" }, ...buttons.filter(Boolean));
    return element("div", { role: "group", ariaLabel: name }, element("p", {}, `${name} ${verdict}`), actions);
  }
}

function joltText(jolt, isSuggested) {
  const lagS = jolt.rightS - jolt.leftS;
  const arms = !isFeltByBoth(jolt) ? `${jolt.leftS == null ? "right" : "left"} arm only`
    : Math.abs(lagS) <= 0.15 ? "both arms"
    : `both arms, the right ${Math.abs(lagS).toFixed(1)} s ${lagS > 0 ? "later" : "earlier"} by its clock`;
  return `${timeText(jolt.axisS)}, ${arms}${isSuggested ? " (suggested)" : ""}`;
}
