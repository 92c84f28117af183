// What every part of the patient's page shares: the server, views, alerts, speech and sound.
"use strict";

const byId = id => document.getElementById(id);
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const alerts = new Map();
let view = null;
let shownAt = 0;
let audio = null;

function element(name, className, ...children) {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

function icon(name) {
  const copy = document.querySelector(".icon").cloneNode(true);
  copy.setAttribute("class", "icon");
  copy.firstChild.setAttribute("href", `#${name}`);
  return copy;
}

// Answers { ok, status, body }. The status is 0 when the server cannot be reached.
async function ask(path, { method = "POST", body, token = localStorage.armletToken } = {}) {
  const headers = { Authorization: `Bearer ${token}`, ...(body ? { "Content-Type": "application/json" } : {}) };
  try {
    const signal = AbortSignal.timeout?.(8000);
    const response = await fetch(`/api/v1/home/${path}`, { method, headers, body: JSON.stringify(body), signal });
    if (response.status >= 500) throw new Error("The server is not working.");
    const answer = response.status === 204 ? null : await response.json();
    warn("connection", null);
    if (response.status === 401 && token === localStorage.armletToken) unpair();
    return { ok: response.ok, status: response.status, body: answer };
  } catch {
    warn("connection", "No connection");
    return { ok: false, status: 0 };
  }
}

function unpair() {
  localStorage.removeItem("armletToken");
  [...alerts.keys()].forEach(key => warn(key, null));
  show("pair");
}

function show(name) {
  if (view === name) return;
  [view, shownAt] = [name, view === null ? -Infinity : performance.now()];
  document.querySelectorAll("section").forEach(section => (section.hidden = section.id !== name));
  warn("view", null);
  byId(name).querySelector("h1").focus({ preventScroll: true });
  scrollTo(0, 0);
}

// An alert stays until its cause has gone.
function warn(key, text) {
  if ((alerts.get(key) ?? null) === text) return;
  if (text) alerts.set(key, text);
  else alerts.delete(key);
  byId("alerts").replaceChildren(...[...alerts.values()].map(line => element("p", "alert", icon("warning"), line)));
  if (text && view !== "today") say(text);
}

function say(text) {
  if (!localStorage.armletSpeech || !window.speechSynthesis) return;
  speechSynthesis.cancel();
  speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { lang: "en", rate: 0.85 }));
}

function chime(...pitchesHz) {
  if (audio?.state !== "running") return false;
  pitchesHz.forEach((frequency, i) => {
    const [tone, gain, start] = [new OscillatorNode(audio, { frequency }), new GainNode(audio), audio.currentTime + 0.3 * i];
    gain.gain.setValueAtTime(0.5, start).exponentialRampToValueAtTime(0.01, start + 0.5);
    tone.connect(gain).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.5);
  });
  return true;
}

// An unsteady hand taps twice, and the second tap must not land on the next view.
function onTap(button, action) {
  let isBusy = false;
  button.addEventListener("click", async () => {
    if (isBusy || performance.now() - shownAt < 400) return;
    isBusy = true;
    await Promise.allSettled([action(), pause(400)]);
    isBusy = false;
  });
  return button;
}

// Browsers allow sound and vibration only after a first tap.
addEventListener("click", () => (audio ??= new AudioContext()).resume(), true);
