// Exercises on the patient's page. The server counts and judges; this shows and speaks.
"use strict";

const shortVerdicts = {
  correct: ["tick", "Well done"],
  "too-fast": ["slow", "Go slower"],
  "too-slow": ["slow", "A little faster"],
  "too-small": ["far", "Go further"],
  "different-path": ["path", "Follow your path"],
  accuracy: ["path", "Move as you were shown"],
  compensation: ["stop", "Keep your body still"],
};
const lastVerdictMs = 2500;
let exercise = null;
let byPhone = false;
let wantsStop = false;

const setsDone = offer => Math.min(offer.sets, Math.floor(offer.done / offer.repetitions));

function exerciseButton(offer) {
  const isDone = !offer.records && setsDone(offer) === offer.sets;
  const detail = offer.records ? "Record with therapist" : isDone ? "Done" : `${setsDone(offer)} of ${offer.sets} done`;
  const words = element("span", "", offer.name, element("small", "", detail));
  return onTap(element("button", isDone ? "done" : "", icon(isDone ? "tick" : "play"), words), () => getReady(offer));
}

function getReady(offer) {
  exercise = { ...offer };
  byId("ready-name").textContent = byId("counting-name").textContent = offer.name;
  byId("instructions").textContent = offer.instructions;
  const dose = offer.records ? "Record with therapist" : `${offer.repetitions - (offer.done % offer.repetitions)} times`;
  byId("ready-dose").textContent = `${offer.side === "left" ? "Left" : "Right"} arm. ${dose}.`;
  [byId("by-wrist").hidden, byId("by-phone").hidden] = [!offer.byWrist, !offer.byPhone];
  byId("by-wrist").lastChild.textContent = offer.byPhone ? "Start with wrist band" : "Start";
  show("ready");
  say(`${offer.name}. ${offer.instructions}`);
  if (!offer.byWrist && !offer.byPhone) warn("view", "Not set up here. Ask your therapist.");
}

function showVerdict(tone, iconName, text) {
  byId("verdict").className = `large ${tone}`;
  byId("verdict").replaceChildren(icon(iconName), text);
}

function showCount({ labels, target }) {
  byId("tally").hidden = byId("beads").hidden = exercise.records;
  [byId("count").textContent, byId("target").textContent] = [labels.length, `of ${target}`];
  byId("beads").replaceChildren(...Array.from({ length: target }, (_, i) => element("span", i < labels.length ? "full" : "")));
  if (labels.length === 0) return showVerdict("", "play", exercise.records ? "Recording" : "Start when ready");
  const [iconName, text] = shortVerdicts[labels.at(-1)] ?? ["path", "Good effort"];
  showVerdict(labels.at(-1) === "correct" ? "good" : "advice", iconName, text);
  chime(labels.at(-1) === "correct" ? 784 : 440);
  say(`${labels.length}. ${text}`);
}

function showButtons(...ids) {
  ["stop-set", "next-set", "finish"].forEach(id => (byId(id).hidden = !ids.includes(id)));
}

async function startSet(usesPhone) {
  [byPhone, wantsStop] = [usesPhone, false];
  if (byPhone && !(await Motion.isAllowed())) return warn("view", "This phone gives no motion. Ask for help.");
  const { ok, body } = await ask("sets", { body: { exerciseId: exercise.id, byPhone } });
  if (!ok) return body && warn("view", body.detail);
  show("counting");
  showButtons("stop-set");
  showCount(body);
  follow(body, byPhone ? new Motion(body.startedMs) : null);
}

async function follow(progress, motion) {
  while (!progress.ended && view === "counting") {
    await pause(120);
    if (wantsStop) motion?.stop();
    const batch = motion?.batch();
    const stop = wantsStop && !(batch?.accG.length >= 3000);
    const { ok, status, body } = await ask(`sets/${progress.id}?stop=${stop}`, { body: batch });
    if (status === 0 || status === 429) {
      if (wantsStop) break;
      await pause(500);
    } else if (!ok) {
      warn("view", exercise.records ? body.detail : "Cannot count. Ask your therapist.");
      break;
    } else {
      motion?.drop(batch);
      if (body.labels.length !== progress.labels.length) showCount(body);
      warn("view", body.ended ? null : troubleOf(body));
      progress = body;
    }
  }
  motion?.stop();
  endSet(progress);
}

function troubleOf({ sending, unlike }) {
  if (!sending) return byPhone ? "This phone gives no motion" : "No signal from the band";
  return unlike ? `Check how the ${byPhone ? "phone" : "band"} sits` : null;
}

// One message at a time: the last verdict stands for a while, unless the patient has moved on.
function praise(text, done) {
  if (view !== "counting" || byId("finish").hidden || exercise.done !== done) return;
  showVerdict("good", "tick", text);
  say(text);
}

function endSet({ labels, target, ended }) {
  exercise.done += labels.length;
  const hasMore = !exercise.records && labels.length === target && setsDone(exercise) < exercise.sets;
  if (exercise.records && ended) showVerdict("good", "tick", "Recorded");
  if (labels.length === target) setTimeout(praise, lastVerdictMs, hasMore ? "Now rest" : "All done", exercise.done);
  if (wantsStop && !exercise.records) return goHome();
  shownAt = performance.now();
  showButtons(hasMore ? "next-set" : null, "finish");
  byId("finish").className = hasMore ? "plain" : "";
}

onTap(byId("by-wrist"), () => startSet(false));
onTap(byId("by-phone"), () => startSet(true));
onTap(byId("next-set"), () => startSet(byPhone));
onTap(byId("stop-set"), () => (wantsStop = true));
onTap(byId("ready-back"), () => goHome());
onTap(byId("finish"), () => goHome());
