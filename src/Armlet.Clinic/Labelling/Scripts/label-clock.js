// The clocks of a visit. Labels are kept on one axis, the left sensor's time. ArmClock.cs does the same for the label files.

/** Claps nearer than this are one clap, confirmed for the video and for the tablet. */
const SAME_CLAP_S = 1;

/** Drift is spread between the points, and never extended beyond them. */
export class Clock {
  constructor(points) {
    this.points = points.toSorted((one, other) => one.axisS - other.axisS);
  }

  get isKnown() {
    return this.points.length > 0;
  }

  toOwn(axisS) {
    return axisS + this.#offsetAt(axisS, "axisS");
  }

  toAxis(ownS) {
    return ownS - this.#offsetAt(ownS, "ownS");
  }

  #offsetAt(timeS, key) {
    const offsetS = point => (point ? point.ownS - point.axisS : 0);
    const before = this.points.findLast(point => point[key] <= timeS);
    const after = this.points.find(point => point[key] > timeS);
    if (!before || !after) return offsetS(before ?? after);
    return offsetS(before) + ((offsetS(after) - offsetS(before)) * (timeS - before[key])) / (after[key] - before[key]);
  }
}

export const isFeltByBoth = clap => clap.leftS != null && clap.rightS != null;

export const clapAxisS = (clap, clocks) => clap.leftS ?? clocks.right.toAxis(clap.rightS);

/** @returns a clock for each lane, for the video and for the tablet */
export function clocksOf(claps, rightByMovement) {
  const felt = [];
  for (const clap of claps.filter(isFeltByBoth).sort((one, other) => one.leftS - other.leftS)) {
    if (felt.length === 0 || clap.leftS - felt.at(-1).axisS >= SAME_CLAP_S) felt.push({ axisS: clap.leftS, ownS: clap.rightS });
  }

  const clocks = { left: new Clock([]), person: new Clock([]), right: new Clock(felt.length > 0 ? felt : rightByMovement) };
  for (const source of ["video", "live"]) {
    const own = claps.filter(clap => clap.source === source);
    clocks[source] = new Clock(own.map(clap => ({ axisS: clapAxisS(clap, clocks), ownS: clap.sourceS })));
  }
  return clocks;
}
