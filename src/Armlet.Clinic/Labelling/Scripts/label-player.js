// The cursor on the axis. It follows the video once that is lined up, and otherwise runs by itself.
import { byId, clamp } from "./label-dom.js";

export const SPEEDS = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 4];

const USUAL_FRAME_S = 1 / 30, MEASURED_FRAMES = 6;

export class Player extends EventTarget {
  video = byId("video");
  file = null;
  frameS = USUAL_FRAME_S;
  speed = 1;

  /** While a clap is being looked for, the video moves apart from the cursor. */
  isLiningUp = false;

  #cursorS;
  #runningSinceMs = null;

  /** @param span the start and end of the signals, on the axis */
  constructor(visit, span) {
    super();
    Object.assign(this, { visit, span });
    this.#cursorS = span.startS;
    for (const name of ["play", "pause", "seeked", "ended"]) this.video.addEventListener(name, () => this.#announce());
  }

  get isLinked() {
    return this.file !== null && this.visit.clocks.video.isKnown && !this.isLiningUp;
  }

  get timedBy() {
    return this.isLinked ? "video" : "signals";
  }

  get whyNot() {
    return this.file && !this.isLinked ? "Confirm the clap first, so that the video and the signals run together." : null;
  }

  get isPlaying() {
    return this.file ? !this.video.paused : this.#runningSinceMs !== null;
  }

  get timeS() {
    if (this.isLinked) return this.visit.clocks.video.toAxis(this.video.currentTime);
    const runS = this.#runningSinceMs === null ? 0 : ((performance.now() - this.#runningSinceMs) / 1000) * this.speed;
    return Math.min(this.#cursorS + runS, this.span.endS);
  }

  /** Where the cursor can go. */
  get reach() {
    const clock = this.visit.clocks.video;
    return this.isLinked ? { startS: clock.toAxis(0), endS: clock.toAxis(this.video.duration) } : this.span;
  }

  /** What the transport moves: the video if there is one, and else the cursor. */
  get position() {
    return this.file ? { atS: this.video.currentTime, startS: 0, endS: this.video.duration } : { atS: this.timeS, ...this.span };
  }

  async open(file) {
    this.close();
    this.video.src = URL.createObjectURL(file);
    await this.#after("loadeddata");
    if (this.video.videoWidth === 0) throw new Error("It has no picture that this browser can show.");

    // A video that a browser recorded tells its length only once it has been sought to its end.
    if (!Number.isFinite(this.video.duration)) await this.#seekVideo(1e9);
    this.frameS = await this.#measureFrameS();
    await this.#seekVideo(0);
    this.file = file;
    this.setSpeed(this.speed);
  }

  close() {
    this.pause();
    this.#cursorS = this.timeS;
    URL.revokeObjectURL(this.video.src);
    this.file = null;
    this.#announce();
  }

  toggle() {
    if (this.isPlaying) return this.pause();
    if (this.file) this.video.play().catch(() => this.#announce());
    else this.#runningSinceMs = performance.now();
    this.#announce();
  }

  pause() {
    if (this.file) this.video.pause();
    this.#cursorS = this.timeS;
    this.#runningSinceMs = null;
    this.#announce();
  }

  seek(axisS) {
    if (this.isLinked) return this.moveTo(this.visit.clocks.video.toOwn(axisS));
    this.#cursorS = clamp(axisS, this.span.startS, this.span.endS);
    if (this.#runningSinceMs !== null) this.#runningSinceMs = performance.now();
    this.#announce();
  }

  /** To a time of `position`. */
  moveTo(atS) {
    if (!this.file) return this.seek(atS);
    this.video.currentTime = clamp(atS, 0, this.video.duration);
    this.#announce();
  }

  step(byS) {
    this.pause();
    this.moveTo(this.position.atS + byS);
  }

  /** It lands just inside a frame, where rounding cannot show the one before. */
  stepFrames(count) {
    if (!this.file) return this.step(count * this.frameS);
    this.pause();
    this.moveTo((Math.floor(this.video.currentTime / this.frameS + 0.01) + count + 0.05) * this.frameS);
  }

  setSpeed(speed) {
    if (!this.file) this.seek(this.timeS);
    this.speed = this.video.playbackRate = speed;
    this.#announce();
  }

  #announce() {
    this.dispatchEvent(new Event("change"));
  }

  #after(name) {
    return new Promise((resolve, reject) => {
      this.video.addEventListener(name, resolve, { once: true });
      this.video.onerror = () => reject(new Error("This browser cannot play it. Save it as MP4 with H.264, or as WebM."));
    });
  }

  #seekVideo(timeS) {
    const arrival = this.#after("seeked");
    this.video.currentTime = timeS;
    return arrival;
  }

  /** A browser does not tell the frame rate, so a few frames are played in silence. The least step is one that dropped none. */
  async #measureFrameS() {
    if (!this.video.requestVideoFrameCallback) return USUAL_FRAME_S;
    await this.#seekVideo(0);
    const timesS = [];
    const shown = new Promise(resolve => {
      const note = (_, frame) => (timesS.push(frame.mediaTime) > MEASURED_FRAMES ? resolve() : this.video.requestVideoFrameCallback(note));
      this.video.requestVideoFrameCallback(note);
      setTimeout(resolve, 3000);
    });
    Object.assign(this.video, { muted: true, playbackRate: 0.5 });
    await this.video.play().then(() => shown, () => {});
    this.video.pause();
    this.video.muted = false;
    const stepsS = timesS.slice(1).map((timeS, index) => timeS - timesS[index]).filter(stepS => stepS > 0.002);
    return stepsS.length > 0 ? Math.min(...stepsS) : USUAL_FRAME_S;
  }
}
