// Saves as the user goes. Each change is put in the browser's storage at once, and stays there until the server has it.
import { ask, byId } from "./label-dom.js";

const PAUSE_MS = 300, RETRY_MS = 2000;

const newWriter = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export class Saver {
  #key = `armlet-labels-${byId("labelling").dataset.visit}`;
  #ownWriter = newWriter();
  #writer = this.#ownWriter;
  #revision;
  #unsent = null;
  #isKept = true;
  #isSending = false;
  #timer;
  #waiting = [];

  /** Takes up what a closed tab could not send. */
  constructor(saved) {
    const left = this.#leftBehind();
    this.document = left?.document ?? saved.document;
    this.#revision = left?.revision ?? saved.revision;
    this.#show("Saved", "good");
    if (left) {
      this.#writer = left.writer;
      this.save(left.document);
    }

    byId("keep-mine").onclick = () => this.#overwrite();
    byId("take-saved").onclick = () => this.#giveUp();
    addEventListener("beforeunload", event => this.#unsent && event.preventDefault());
  }

  save(document) {
    this.#unsent = document;
    this.#keep();
    if (byId("save-trouble").hidden) this.#show("Saving…", "");
    this.#sendIn(PAUSE_MS);
  }

  /** Resolves once the server has everything. */
  settled() {
    if (!this.#unsent) return Promise.resolve();
    this.#sendIn(0);
    return new Promise(resolve => this.#waiting.push(resolve));
  }

  #sendIn(delayMs) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), delayMs);
  }

  #envelope() {
    return JSON.stringify({ revision: this.#revision, writer: this.#writer, document: this.#unsent });
  }

  async #send() {
    if (this.#isSending || !this.#unsent) return;
    const sent = this.#unsent;
    this.#isSending = true;
    try {
      const request = { method: "PUT", headers: { "Content-Type": "application/json" }, body: this.#envelope() };
      const response = await ask("/labels", { ...request, signal: AbortSignal.timeout(30_000) });
      this.#revision = (await response.json()).revision;
      byId("save-trouble").hidden = true;
      this.#forget();

      // The tab whose labels were taken up may still be open, and must not pass for this one.
      this.#writer = this.#ownWriter;
      if (this.#unsent === sent) this.#settle();
      else this.save(this.#unsent);
    } catch (error) {
      this.#complain(error);
    } finally {
      this.#isSending = false;
    }
  }

  #settle() {
    this.#unsent = null;
    this.#show("Saved", "good");
    this.#waiting.splice(0).forEach(resolve => resolve());
  }

  #complain(error) {
    const cause = {
      undefined: "The server does not answer.",
      401: "Your session has ended. Sign in again in another tab.",
    }[error.status] ?? error.message;
    const comfort = this.#isKept ? "Your labels are kept in this browser, and you can go on." : "Keep this page open.";
    byId("save-trouble-text").textContent = error.status === 409 ? `${cause} Those that you do not keep are lost. ` : `${cause} ${comfort}`;
    byId("save-choice").hidden = error.status !== 409;
    byId("save-trouble").hidden = false;
    this.#show("Not saved yet", "bad");
    if (error.status !== 409) this.#sendIn(RETRY_MS);
  }

  async #overwrite() {
    try {
      this.#revision = (await (await ask("/labels")).json()).saved.revision;
      this.#sendIn(0);
    } catch (error) {
      this.#complain(error);
    }
  }

  #giveUp() {
    this.#unsent = null;
    this.#forget();
    location.reload();
  }

  #show(text, tone) {
    Object.assign(byId("saved"), { textContent: text, className: `badge ${tone}` });
  }

  // A browser may refuse its storage, or have no room in it.
  #keep() {
    try {
      localStorage.setItem(this.#key, this.#envelope());
      this.#isKept = true;
    } catch {
      this.#isKept = false;
    }
  }

  #leftBehind() {
    try {
      return JSON.parse(localStorage.getItem(this.#key));
    } catch {
      return null;
    }
  }

  /** What another tab has left there is that tab's to send. */
  #forget() {
    if (this.#leftBehind()?.writer === this.#writer) localStorage.removeItem(this.#key);
  }
}
