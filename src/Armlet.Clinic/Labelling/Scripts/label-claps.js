// Chooses which jolt of the sensors is likely to be which clap, and judges whether two claps can both be right.
import { clapAxisS, clocksOf } from "./label-clock.js";

const LEAST_APART_S = 5;

/** Clocks drift by far less than a thousandth. The second allows for a late finger on the tablet. */
const allowedS = lengthS => 1 + lengthS / 1000;

/**
 * @param jolts the sensors' candidates, each with `axisS` and `score`
 * @param heard the video's or the tablet's, each with `timeS` and `score`
 * @param first the clap that is confirmed already, as {axisS, ownS}, when the last is looked for
 * @returns a jolt and the source's time of it; either may be undefined
 */
export function suggestClap(jolts, heard, first) {
  const best = (all, scoreOf) => all.toSorted((one, other) => scoreOf(other) - scoreOf(one))[0];
  const pairs = jolts.flatMap(jolt => heard.map(sound => ({ jolt, sound, score: jolt.score * sound.score })));
  const follows = (pair, axisS, ownS) => {
    const lengthS = pair.jolt.axisS - axisS;
    return lengthS >= LEAST_APART_S && Math.abs(pair.sound.timeS - ownS - lengthS) <= allowedS(lengthS);
  };
  if (first) {
    const pair = best(pairs.filter(one => follows(one, first.axisS, first.ownS)), one => one.score);
    const jolt = pair?.jolt ?? best(jolts.filter(one => one.axisS - first.axisS >= LEAST_APART_S), one => one.score);
    return { jolt, sourceS: pair?.sound.timeS ?? (jolt && first.ownS + jolt.axisS - first.axisS) };
  }

  // Two sounds as far apart as two jolts are very likely the same two claps.
  const laterScore = pair => Math.max(0, ...pairs.filter(one => follows(one, pair.jolt.axisS, pair.sound.timeS)).map(one => one.score));
  const matched = best(pairs.map(pair => ({ ...pair, both: Math.min(pair.score, laterScore(pair)) })), pair => pair.both);
  if (matched?.both >= 0.1 * Math.max(...pairs.map(pair => pair.score))) return { jolt: matched.jolt, sourceS: matched.sound.timeS };

  const earliestStrong = (all, key) => best(all.filter(one => one.score >= best(all, other => other.score).score / 2), one => -one[key]);
  return { jolt: earliestStrong(jolts, "axisS"), sourceS: earliestStrong(heard, "timeS")?.timeS };
}

/** How much longer the source takes from the first clap to the last than the sensors do, and that length. */
export function driftOf(clock) {
  const [first, last] = clock.points;
  return last && { driftS: last.ownS - first.ownS - (last.axisS - first.axisS), lengthS: last.axisS - first.axisS };
}

/** @returns why these claps cannot all be right, or null */
export function contradiction(claps, source, rightByMovement) {
  const clocks = clocksOf(claps, rightByMovement);
  const [first, last] = claps.filter(clap => clap.source === source);
  if (last && clapAxisS(last, clocks) - clapAxisS(first, clocks) < LEAST_APART_S) {
    return `The last clap must come at least ${LEAST_APART_S} s after the first.`;
  }

  const drift = driftOf(clocks[source]);
  if (drift && Math.abs(drift.driftS) > allowedS(drift.lengthS)) {
    return `The two claps lie ${drift.lengthS.toFixed(1)} s apart in the signals, but ${(drift.lengthS + drift.driftS).toFixed(1)} s `
      + "here. No clock drifts so much: one of them is another moment, or the video was paused.";
  }

  const lagsS = claps.filter(clap => clap.leftS != null && clap.rightS != null).map(clap => clap.rightS - clap.leftS);
  return Math.max(...lagsS) - Math.min(...lagsS) > 0.3 + (drift?.lengthS ?? 0) / 5000
    ? "The two sensors disagree about the time between the claps. Choose jolts that both felt as one clap."
    : null;
}
