// The mouse and fingers on the timeline: seeking, scrolling, zooming, and dragging the edges of labels.
import { say } from "./label-dom.js";

const GRIP_PX = { mouse: 6, pen: 10, touch: 16 }, LEAST_DRAG_PX = 4, SHORTEST_S = 0.02;

export function connectPointer(timeline) {
  const { box, visit, player } = timeline;
  const placeOf = event => {
    const { left, top } = box.getBoundingClientRect();
    const x = event.clientX - left - box.clientLeft, y = event.clientY - top - box.clientTop;
    return { x, timeS: timeline.timeAt(x), row: timeline.rows.findLast(row => row.top <= y) ?? { kind: "ruler" } };
  };

  /** Where two labels touch, the one under the pointer is taken. */
  function edgeAt({ x, timeS, row }, pointerType) {
    if (row.kind !== "lane") return null;
    const distancePx = ({ mark, end }) => Math.abs(timeline.xOf(mark[end]) - x) + (mark.startS <= timeS && timeS < mark.endS ? 0 : 0.1);
    const near = visit.marks.filter(mark => mark.lane === row.lane && mark.endS >= timeline.fromS && mark.startS <= timeline.toS)
      .flatMap(mark => [{ mark, end: "startS" }, { mark, end: "endS" }]).filter(edge => distancePx(edge) <= (GRIP_PX[pointerType] ?? 6));
    return near.sort((one, other) => distancePx(one) - distancePx(other))[0] ?? null;
  }

  // Each gesture has what a drag does while it lasts and at its end, and what a mere click does.
  function moveEdge({ mark, end }) {
    const limit = timeS => (end === "startS" ? Math.min(timeS, mark.endS - SHORTEST_S) : Math.max(timeS, mark.startS + SHORTEST_S));
    return {
      move: ({ timeS }) => {
        timeline.dragged = { ...mark, [end]: limit(timeS), replaces: mark };
        if (!player.isPlaying) player.seek(limit(timeS));
      },
      finish: ({ timeS }) => visit.amend(mark, { [end]: limit(timeS) }),
      click: () => visit.select(mark),
    };
  }

  function drawMark(start) {
    const { lane } = start.row;
    const under = visit.markAt(lane, start.timeS), label = visit.selected?.label ?? visit.set.classes[0];
    const markTo = timeS => {
      const ends = { startS: Math.min(start.timeS, timeS), endS: Math.max(start.timeS, timeS) };
      return { lane, ...ends, label, origin: "own", timedBy: player.timedBy };
    };
    const click = () => {
      visit.select(under);
      player.seek(start.timeS);
    };
    if (under || label === undefined) return { ...scroll(start), click };
    return {
      move: ({ timeS }) => (timeline.dragged = markTo(timeS)),
      finish: ({ timeS }) => {
        if (player.whyNot) return say(player.whyNot);
        visit.draw([markTo(timeS)]);
        visit.select(visit.markAt(lane, (start.timeS + timeS) / 2));
      },
      click,
    };
  }

  function scroll(start) {
    return {
      move: ({ timeS }) => timeline.show(timeline.fromS + start.timeS - timeS, timeline.toS + start.timeS - timeS),
      click: () => player.seek(start.timeS),
    };
  }

  function gestureAt(place, pointerType) {
    const { startS, endS } = timeline.span;
    const jump = ({ x }) => timeline.centre(startS + (x / timeline.width) * (endS - startS));
    const scrub = ({ timeS }) => player.seek(timeS);
    if (place.row.kind === "overview") return { move: jump, click: jump };
    if (place.row.kind === "ruler") return { move: scrub, click: scrub };
    if (place.row.kind === "trace") return scroll(place);
    const edge = edgeAt(place, pointerType);
    return edge ? moveEdge(edge) : drawMark(place);
  }

  let held = null;
  box.onpointerdown = event => {
    if (event.button !== 0 || held) return;
    const start = placeOf(event);
    held = { id: event.pointerId, start, gesture: gestureAt(start, event.pointerType), hasMoved: false };
    box.setPointerCapture(event.pointerId);
  };
  box.onpointermove = event => {
    const place = placeOf(event);
    if (held?.id !== event.pointerId) {
      box.style.cursor = edgeAt(place, event.pointerType) ? "ew-resize" : "";
      return;
    }
    held.hasMoved ||= Math.abs(place.x - held.start.x) >= LEAST_DRAG_PX;
    if (held.hasMoved) held.gesture.move(place);
    timeline.redraw();
  };
  box.onpointerup = box.onpointercancel = event => {
    if (held?.id !== event.pointerId) return;
    const { gesture, hasMoved } = held;
    held = timeline.dragged = null;
    if (event.type === "pointerup") (hasMoved ? gesture.finish : gesture.click)?.(placeOf(event));
    timeline.redraw();
  };
  box.addEventListener("wheel", event => {
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (!event.shiftKey && Math.abs(event.deltaY) > Math.abs(event.deltaX)) {
      return timeline.zoom(Math.exp(event.deltaY * scale * 0.002), placeOf(event).timeS);
    }
    const byS = timeline.timeAt((event.deltaX || event.deltaY) * scale) - timeline.fromS;
    timeline.show(timeline.fromS + byS, timeline.toS + byS);
  }, { passive: false });
}
