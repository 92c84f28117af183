// The patient's page: pairing, today and the week, the sensors' state and reminders.
"use strict";

const summaryEveryMs = 15000;
const sensorTrouble = {
  silent: side => `${side} band: no signal`,
  late: side => `${side} band: signal is late`,
  still: side => `${side} band: is it on?`,
};
let summary = null;
let summaryAt = -Infinity;
let state = null;
let screenLock = null;

const isReached = minutes => summary.goalMinutes > 0 && minutes >= summary.goalMinutes;

async function pair(code) {
  const digits = code.replace(/\D/g, "") || "0";
  const { ok, status, body } = await ask("pairing", { token: digits });
  if (ok) [localStorage.armletToken, localStorage.armletCode] = [body.token, digits];
  // The link that paired this page may be opened again. Any other failed code must not lead to an earlier patient's page.
  if (localStorage.armletToken && localStorage.armletCode === digits) return goHome();
  show("pair");
  if (status) warn("view", status === 429 ? "Wait a minute" : "Wrong or old code");
}

function goHome() {
  show(localStorage.armletToken ? "today" : "pair");
  return view === "today" && loadSummary();
}

async function loadSummary() {
  const { ok, body } = await ask("summary", { method: "GET" });
  if (!ok) return;
  const isSame = part => JSON.stringify(body[part]) === JSON.stringify(summary?.[part]);
  // Buttons are replaced only when they change, so that none vanishes under a finger.
  if (!isSame("exercises")) byId("exercises").replaceChildren(...body.exercises.map(exerciseButton));
  [summary, summaryAt] = [body, performance.now()];
  showProgress();
}

function showProgress() {
  const { minutes } = summary.week.at(-1);
  const goal = summary.goalMinutes;
  byId("simulated").hidden = !summary.simulated;
  byId("today-title").textContent = `Your ${summary.affected} arm today`;
  byId("minutes").textContent = minutes === null ? "–" : Math.floor(minutes);
  byId("goal").textContent = isReached(minutes) ? "Goal reached" : goal ? `Goal: ${Math.round(goal)}` : "";
  byId("ring").style.setProperty("--share", goal ? Math.min(100, (100 * minutes) / goal) : 0);
  byId("ring").classList.toggle("reached", isReached(minutes));
  const full = goal || Math.max(1, ...summary.week.map(day => day.minutes));
  byId("week").replaceChildren(...summary.week.map(day => dayColumn(day, full)));
}

function dayColumn({ date, minutes }, full) {
  const fill = isReached(minutes) ? element("span", "reached", icon("tick")) : element("span", "");
  fill.style.height = `${Math.min(100, (100 * minutes) / full)}%`;
  const number = element("span", "", minutes === null ? "–" : Math.floor(minutes));
  const name = new Date(date).toLocaleDateString("en-GB", { weekday: "short", timeZone: "UTC" });
  return element("li", "", element("span", "", name), element("span", "bar", fill), number);
}

function showState() {
  const isCurrent = view === "today" && !alerts.has("connection");
  for (const side of ["Left", "Right"]) warn(side, (isCurrent && sensorTrouble[state?.[side.toLowerCase()]]?.(side)) || null);
  byId("unlock").hidden = !(state?.sound || state?.vibration) || audio?.state === "running";
  byId("snooze").hidden = !(state?.message || state?.sound || state?.vibration) || [state.left, state.right].includes("none");
  byId("snooze").className = state?.snoozed ? "attention" : "plain";
  byId("snooze").lastChild.textContent = state?.snoozed ? "Paused. Start reminders" : "Pause reminders";
  byId("speech").hidden = !window.speechSynthesis;
  byId("speech").lastChild.textContent = localStorage.armletSpeech ? "Stop reading aloud" : "Read aloud";
}

// The message stays until it is answered. It also stands in for a way that this device cannot give.
function remind() {
  localStorage.armletReminder = state.reminderAtMs;
  const text = summary ? `Use your ${summary.affected} arm` : "Use both arms";
  const sounded = state.sound && chime(523, 659, 784);
  const vibrated = state.vibration && navigator.vibrate?.([400, 200, 400]);
  say(text);
  if (!state.message && (sounded || (vibrated && /Android.*Mobile/.test(navigator.userAgent)))) return;
  byId("reminder-text").textContent = text;
  byId("reminder").className = summary?.affected ?? "";
  show("reminder");
}

async function snooze(minutes) {
  if ((await ask("snooze", { body: { minutes } })).ok && state) state.snoozed = minutes > 0;
  showState();
}

function answer() {
  ask(`reminders/${localStorage.armletReminder}/answer`);
  return goHome();
}

// Reminders are decided only while this asks, so none comes during an exercise, or to a page that nobody can see.
async function watch() {
  for (; ; await pause(1000)) {
    if (document.hidden) continue;
    if (!screenLock || screenLock.released) navigator.wakeLock?.request().then(lock => (screenLock = lock), () => {});
    const listens = () => view === "today" || view === "reminder";
    if (listens() && performance.now() - summaryAt > summaryEveryMs) await loadSummary();
    const reply = listens() ? await ask("state") : null;
    if (reply?.ok) state = reply.body;
    if (reply?.ok && listens() && state.reminderAtMs && state.reminderAtMs !== Number(localStorage.armletReminder)) remind();
    showState();
  }
}

function enter() {
  const code = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  return code ? pair(code) : goHome();
}

byId("pair-form").addEventListener("submit", event => {
  event.preventDefault();
  pair(byId("code").value);
});
onTap(byId("reminder-ok"), answer);
onTap(byId("reminder-later"), () => snooze(60).then(answer));
onTap(byId("snooze"), () => snooze(state.snoozed ? 0 : 60));
onTap(byId("unlock"), () => audio.resume().then(() => chime(523)).then(showState));
onTap(byId("speech"), () => {
  localStorage.armletSpeech = localStorage.armletSpeech ? "" : "on";
  const [title, minutes, goal] = ["today-title", "minutes", "goal"].map(id => byId(id).textContent);
  say([`${title}: ${minutes} minutes`, goal, ...alerts.values()].join(". "));
  showState();
});
addEventListener("hashchange", enter);
navigator.serviceWorker?.register("/home-worker.js", { scope: "/home" }).catch(() => {});
showState();
Promise.resolve(enter()).then(watch);
