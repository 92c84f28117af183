// The buttons under the timeline, and the keys of the labelling page.
import { byId, clamp, fillSelect, timeText } from "./label-dom.js";
import { SPEEDS } from "./label-player.js";
import { isTyping, undo } from "./label-settings.js";

const READOUT_MS = 150;

export function connectTransport(player, timeline) {
  fillSelect(byId("speed"), SPEEDS.map(speed => [speed, `${speed}×`]), player.speed);
  byId("speed").onchange = event => player.setSpeed(Number(event.target.value));
  byId("play").onclick = () => player.toggle();
  byId("frame-back").onclick = () => player.stepFrames(-1);
  byId("frame-on").onclick = () => player.stepFrames(1);
  byId("position").oninput = event => player.moveTo(event.target.valueAsNumber);
  byId("zoom-in").onclick = () => timeline.zoom(0.5);
  byId("zoom-out").onclick = () => timeline.zoom(2);
  byId("zoom-all").onclick = () => timeline.show(player.span.startS, player.span.endS);

  const show = (id, text) => byId(id).textContent !== text && (byId(id).textContent = text);
  let shownAtMs = 0;
  timeline.box.addEventListener("drawn", () => {
    // Each change of these lays the page out anew, and nobody can read them at every frame.
    if (player.isPlaying && performance.now() - shownAtMs < READOUT_MS) return;
    shownAtMs = performance.now();
    const { atS, startS, endS } = player.position;
    if (!player.file && player.isPlaying && atS >= endS) player.pause();
    Object.assign(byId("position"), { min: startS, max: endS, value: atS, ariaValueText: timeText(atS, 0) });
    if (Number(byId("speed").value) !== player.speed) byId("speed").value = player.speed;
    show("play", player.isPlaying ? "Pause" : "Play");
    show("time", timeText(player.timeS) + (player.file ? ` · video ${timeText(atS)}` : ""));
  });

  // After a click, Space should play, and not press that button again.
  byId("labelling").addEventListener("click", event => {
    const isButton = event.detail > 0 && event.target.closest("button") && !event.target.closest("dialog");
    if (isButton) timeline.box.focus({ preventScroll: true });
  });
}

export function connectKeys({ visit, player, pens, timeline, selection, suggestions }) {
  const changeSpeed = by => player.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(player.speed) + by, 0, SPEEDS.length - 1)]);
  const step = (event, direction) => (event.shiftKey ? player.step(direction) : player.stepFrames(direction));
  const actions = {
    " ": event => event.repeat || player.toggle(),
    ArrowLeft: event => step(event, -1),
    ArrowRight: event => step(event, 1),
    "<": () => changeSpeed(-1),
    ">": () => changeSpeed(1),
    "+": () => timeline.zoom(0.5),
    "=": () => timeline.zoom(0.5),
    "-": () => timeline.zoom(2),
    "[": () => selection.step(-1),
    "]": () => selection.step(1),
    1: () => selection.moveEnd("startS", player.timeS),
    2: () => selection.moveEnd("endS", player.timeS),
    Delete: () => selection.remove(),
    Backspace: () => selection.remove(),
    Escape: () => pens.liftAll(),
    y: event => suggestions.isShowing && !event.repeat && suggestions.accept(),
    t: event => suggestions.isShowing && !event.repeat && suggestions.next(),
  };

  addEventListener("keydown", event => {
    if (isTyping(event) || (event.key === " " && event.target.closest("button, summary, input:not([type=range])"))) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;

    // Some keyboards need AltGr for brackets, which Windows reports as Ctrl with Alt.
    if ((event.ctrlKey && !event.altKey) || event.metaKey) {
      if (key !== "z" && key !== "y") return;
      if (key === "y" || event.shiftKey) visit.redo();
      else undo(visit, pens);
    } else if (event.altKey && key !== "[" && key !== "]") {
      return;
    } else if (actions[key]) {
      actions[key](event);
    } else if (!pens.pressKey(event)) {
      return;
    }
    event.preventDefault();
  });
}
