// Arithmetic on labels. Nothing here changes what it is given, so earlier lists serve for undoing.

/** A study leaves out anything much shorter. */
const SHORTEST_S = 0.005;

const toMs = timeS => Math.round(timeS * 1000) / 1000;

export const byStart = (one, other) => one.startS - other.startS;

export const totalS = marks => marks.reduce((sum, mark) => sum + mark.endS - mark.startS, 0);

/** With both ends passed through `convert`. */
export const retimed = (mark, convert) => ({ ...mark, startS: toMs(convert(mark.startS)), endS: toMs(convert(mark.endS)) });

/** The parts of a mark that no hole in its lane covers. */
export function outside(mark, holes) {
  const met = holes.filter(hole => hole.lane === mark.lane && hole.startS < mark.endS && hole.endS > mark.startS);
  if (met.length === 0) return [mark];

  const parts = [];
  let fromS = mark.startS;
  for (const hole of met.sort(byStart)) {
    if (hole.startS > fromS) parts.push({ ...mark, startS: fromS, endS: hole.startS });
    fromS = Math.max(fromS, hole.endS);
  }
  if (mark.endS > fromS) parts.push({ ...mark, startS: fromS });

  // A count of repetitions holds only for the whole.
  return parts.map(part => ({ ...part, count: null }));
}

/**
 * Lays new marks over the old.
 * @param fresh must not overlap each other
 * @param seen time whose suggestions were shown, in which no new mark is the user's own
 */
export function paint(marks, fresh, seen = []) {
  const parts = fresh.map(mark => retimed(mark, timeS => timeS)).flatMap(mark => {
    if (mark.origin !== "own") return [mark];
    const unseen = outside(mark, seen);
    return [...unseen, ...outside(mark, unseen).map(part => ({ ...part, origin: "seen" }))];
  }).filter(isLongEnough);
  return [...marks.flatMap(mark => outside(mark, parts)).filter(isLongEnough), ...parts].sort(byStart);
}

/** The first mark that begins before the last one of its lane has ended. */
export function firstOverlap(marks) {
  const endsS = {};
  return marks.toSorted(byStart).find(mark => {
    const overlaps = mark.startS < endsS[mark.lane];
    endsS[mark.lane] = mark.endS;
    return overlaps;
  });
}

/** Keeps each mark at its moment of the video, the tablet or its own sensor, when the clocks are corrected. */
export function followClocks(marks, before, after) {
  return ["signals", "live", "video"].reduce((moved, source) => {
    const own = marks.filter(mark => mark.timedBy === source).map(mark => {
      const clock = source === "signals" ? mark.lane : source;
      return retimed(mark, timeS => after[clock].toAxis(before[clock].toOwn(timeS)));
    });
    return paint(moved, own);
  }, []);
}

function isLongEnough(mark) {
  return mark.endS - mark.startS >= SHORTEST_S;
}
