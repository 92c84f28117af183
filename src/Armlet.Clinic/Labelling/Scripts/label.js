// Puts the labelling page together.
import { ask, byId, element, lengthText, quietButton, say, startPage, timeText } from "./label-dom.js";
import { connectExchange } from "./label-exchange.js";
import { LineUp } from "./label-line-up.js";
import { outside, totalS } from "./label-marks.js";
import { Pens } from "./label-pens.js";
import { Player } from "./label-player.js";
import { connectPointer } from "./label-pointer.js";
import { Selection } from "./label-selection.js";
import { connectSettings } from "./label-settings.js";
import { Suggestions } from "./label-suggestions.js";
import { Timeline } from "./label-timeline.js";
import { readTraces } from "./label-traces.js";
import { connectKeys, connectTransport } from "./label-transport.js";
import { connectVideo } from "./label-video.js";
import { Visit } from "./label-visit.js";

/** Lets the user label only the use or the reaches. It asks first, because time that was never watched would become a wrong label. */
function fillGaps(visit, player, lane) {
  const { marks, set } = visit;
  if (marks.length === 0) return say("Label something first. The gaps between the first label and the last are filled.");
  const ends = { startS: marks[0].startS, endS: marks.reduce((endS, mark) => Math.max(endS, mark.endS), -Infinity) };
  const gaps = outside({ lane, ...ends, label: set.background, origin: "own", timedBy: player.timedBy }, marks);
  if (gaps.length === 0) return say("There are no gaps between the labels.");
  const question = `${visit.laneName(lane)}: label ${lengthText(totalS(gaps))} between ${timeText(ends.startS, 0)} and `
    + `${timeText(ends.endS, 0)} as ${set.background}? Do so only if you have watched all of it.`;
  if (confirm(question)) visit.draw(gaps);
}

startPage(async () => {
  const [visit, samples] = await Promise.all([Visit.open("marks"), ask("/signals").then(response => response.arrayBuffer())]);
  const traces = readTraces(visit.signals.arms, samples);
  const toAxis = (trace, end) => visit.clocks[trace.side].toAxis(trace[end]);
  const span = { startS: toAxis(traces[0], "startS"), endS: toAxis(traces[0], "endS") };
  byId("controls").hidden = false;

  const player = new Player(visit, span);
  const fillButton = lane => quietButton("Fill gaps…", () => {
    pens.liftAll();
    fillGaps(visit, player, lane);
  });
  const pens = new Pens(visit, player, lane => (visit.set.background ? [fillButton(lane)] : []));
  const timeline = new Timeline(visit, player, pens, traces);
  const selection = new Selection(visit, player);
  const suggestions = new Suggestions(visit, player, pens, timeline);
  connectSettings(visit, pens);
  connectPointer(timeline);
  connectTransport(player, timeline);
  connectKeys({ visit, player, pens, timeline, selection, suggestions });
  connectExchange(visit, span);
  connectVideo(visit, player, pens, new LineUp(visit, player, pens, timeline));

  const { notes, warnings } = visit.signals;
  byId("controls").prepend(...warnings.map(warning => element("p", { className: "notice" }, warning)));
  byId("notes").replaceChildren(...notes.map(note => element("li", {}, note)));
  byId("notes-panel").hidden = notes.length === 0;
});
