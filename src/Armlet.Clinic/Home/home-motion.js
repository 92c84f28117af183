// The motion sensors of the phone that shows the page, as batches in Armlet's push format.
"use strict";

class Motion {
  // Safari gives acceleration with the opposite sign.
  static #toG = (/iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1 ? -1 : 1) / 9.80665;

  #samples = [];
  #listener = event => this.#add(event);
  #zeroMs;

  static async isAllowed() {
    if (!window.DeviceMotionEvent) return false;
    return !DeviceMotionEvent.requestPermission || (await DeviceMotionEvent.requestPermission().catch(() => "denied")) === "granted";
  }

  // Times run from the server's start of the set, so the phone's own clock may be wrong.
  constructor(startedMs) {
    this.#zeroMs = startedMs - performance.now();
    addEventListener("devicemotion", this.#listener);
  }

  stop() {
    removeEventListener("devicemotion", this.#listener);
  }

  // The oldest samples. They are kept until the server has them.
  batch() {
    const samples = this.#samples.slice(0, 3000);
    if (samples.length === 0) return undefined;
    const startMs = samples[0].timeMs;
    return {
      startMs,
      offsetsMs: samples.map(sample => sample.timeMs - startMs),
      accG: samples.map(sample => sample.accG),
      gyroDps: samples.map(sample => sample.gyroDps),
    };
  }

  drop(batch) {
    this.#samples.splice(0, batch?.accG.length ?? 0);
  }

  #add({ timeStamp, accelerationIncludingGravity: total, rotationRate: turning }) {
    const timeMs = this.#zeroMs + timeStamp;
    if (typeof total?.x !== "number" || timeMs < this.#samples.at(-1)?.timeMs + 1) return;
    const gyroDps = typeof turning?.alpha === "number" ? [turning.alpha, turning.beta, turning.gamma] : null;
    this.#samples.push({ timeMs, accG: [total.x, total.y, total.z].map(value => value * Motion.#toG), gyroDps });
  }
}
