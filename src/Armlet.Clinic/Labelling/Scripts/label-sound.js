// Listens for claps in a video's sound, in the browser.

/** A browser decodes only a whole file, in memory. */
const MOST_BYTES = 600e6;

const RATE_HZ = 8000, STEP_S = 0.005, BEFORE_STEPS = 40, APART_STEPS = 200, MOST_FOUND = 8;

/** @returns the sharpest sounds as {timeS, score}, the likeliest first; none if the video is silent or too large */
export async function soundClaps(file) {
  if (file.size > MOST_BYTES) return [];
  try {
    const sound = await new OfflineAudioContext(1, 1, RATE_HZ).decodeAudioData(await file.arrayBuffer());
    return sharpest(loudness(sound.getChannelData(0)));
  } catch {
    return [];
  }
}

/** Differences leave out the low tones of voices. */
function loudness(samples) {
  const size = RATE_HZ * STEP_S, steps = new Float32Array(Math.ceil(samples.length / size));
  for (let i = 1; i < samples.length; i++) steps[Math.floor(i / size)] += Math.abs(samples[i] - samples[i - 1]) / size;
  return steps;
}

function sharpest(steps) {
  const floor = steps.reduce((most, step) => Math.max(most, step), 0) * 0.02;
  const onsets = [];
  let before = 0;
  for (let i = 0; i < steps.length; i++) {
    const score = steps[i] / (before / BEFORE_STEPS + floor);
    if (score > 5) onsets.push({ step: i, score });
    before += steps[i] - (steps[i - BEFORE_STEPS] ?? 0);
  }

  const found = [];
  for (const onset of onsets.sort((one, other) => other.score - one.score)) {
    if (found.length < MOST_FOUND && found.every(other => Math.abs(other.step - onset.step) > APART_STEPS)) found.push(onset);
  }
  return found.map(({ step, score }) => ({ timeS: step * STEP_S, score }));
}
