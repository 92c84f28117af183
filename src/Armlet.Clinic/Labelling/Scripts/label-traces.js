// Draws an arm's acceleration. The work depends on the width in pixels, and not on how much time is in view.

const GAP = -32768, UNITS_PER_G = 1000;

/** Each level holds the least and greatest of this many entries of the one below. */
const FAN = 8;

export const AXES = [["x", "#0b5c8f"], ["y", "#b45309"], ["z", "#17643f"]];

/** @param buffer the file of signals, in which the arms follow each other */
export function readTraces(arms, buffer) {
  let offset = 0;
  return arms.map(arm => ({
    ...arm,
    endS: arm.startS + arm.length / arm.rateHz,
    axes: AXES.map(() => {
      const samples = new Int16Array(buffer, offset, arm.length);
      offset += samples.byteLength;
      return levelsOf(samples);
    }),
  }));
}

function levelsOf(samples) {
  // A gap is the greatest value among the least and the least among the greatest, so that it never wins.
  const levels = [{ size: 1, least: samples.map(value => (value === GAP ? 32767 : value)), most: samples }];
  while (levels.at(-1).most.length > FAN) {
    const below = levels.at(-1), length = Math.ceil(below.most.length / FAN);
    const level = { size: below.size * FAN, least: new Int16Array(length).fill(32767), most: new Int16Array(length).fill(GAP) };
    for (let i = 0; i < below.most.length; i++) {
      const above = Math.floor(i / FAN);
      level.least[above] = Math.min(level.least[above], below.least[i]);
      level.most[above] = Math.max(level.most[above], below.most[i]);
    }
    levels.push(level);
  }
  return levels;
}

/** Draws from one time to another of the arm's own clock, with `rangeG` above and below the middle of the box. It replaces the box. */
export function drawTrace(context, trace, fromS, toS, box, rangeG) {
  const [top, width, height] = [box.top, box.width, box.height].map(size => Math.max(1, Math.round(size * devicePixelRatio)));
  const first = (fromS - trace.startS) * trace.rateHz, perPixel = ((toS - fromS) * trace.rateHz) / width;
  const rowOf = value => (height / 2 - 1) * (1 - Math.max(-1, Math.min(1, value / (rangeG * UNITS_PER_G))));
  if (perPixel < 1) {
    trace.axes.forEach((levels, axis) => {
      context.strokeStyle = AXES[axis][1];
      drawLine(context, levels[0].most, first, perPixel, width, value => top + rowOf(value));
    });
    return;
  }

  // Setting the pixels is several times as quick as thousands of rectangles.
  const image = new ImageData(width, height), pixels = new Uint32Array(image.data.buffer);
  trace.axes.forEach((levels, axis) => {
    const colour = new Uint32Array(Uint8Array.from(`${AXES[axis][1]}ff`.match(/\w\w/g), pair => parseInt(pair, 16)).buffer)[0];
    forEachColumn(levels.findLast(level => level.size <= perPixel), first, perPixel, width, (x, least, most) => {
      const last = Math.round(rowOf(least) + devicePixelRatio - 1);
      for (let y = Math.round(rowOf(most)); y <= last; y++) pixels[y * width + x] = colour;
    });
  });
  context.putImageData(image, 0, top);
}

function drawLine(context, samples, first, perPixel, width, yOf) {
  const scale = devicePixelRatio;
  context.beginPath();
  const last = Math.min(samples.length - 1, Math.ceil(first + width * perPixel));
  for (let i = Math.max(0, Math.floor(first)), isJoined = false; i <= last; isJoined = samples[i++] !== GAP) {
    if (samples[i] === GAP) continue;
    context[isJoined ? "lineTo" : "moveTo"]((i - first) / perPixel / scale, yOf(samples[i]) / scale);
  }
  context.stroke();
}

/** Each column reaches into the next, so that a steep slope has no holes. */
function forEachColumn(level, first, perPixel, width, draw) {
  for (let x = 0; x < width; x++) {
    const from = Math.max(0, Math.floor((first + x * perPixel) / level.size));
    const to = Math.min(level.most.length - 1, Math.floor((first + (x + 1) * perPixel) / level.size));
    let least = 32767, most = GAP;
    for (let i = from; i <= to; i++) {
      least = Math.min(least, level.least[i]);
      most = Math.max(most, level.most[i]);
    }
    if (least <= most) draw(x, least, most);
  }
}
