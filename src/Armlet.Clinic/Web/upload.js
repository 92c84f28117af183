// Sends forms of files with a progress bar, and follows running analyses.
"use strict";

function acceptDrops(zone) {
  const input = zone.querySelector("input");
  const refresh = () => zone.classList.toggle("filled", input.files.length > 0);
  input.addEventListener("change", refresh);
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", event => {
    zone.classList.remove("over");
    // Which file is which wrist is never guessed from its name.
    if (event.dataTransfer.files.length !== 1) return say(input.form, "Drop one file on each box.", "bad");
    input.files = event.dataTransfer.files;
    refresh();
  });
}

function say(form, text, tone = "") {
  Object.assign(form.querySelector("[role=status]"), { hidden: false, textContent: text, className: `notice ${tone}` });
}

function send(form) {
  const parts = [...new FormData(form)].filter(([, value]) => (value instanceof File ? value.name : value));
  const files = parts.map(([, value]) => value).filter(value => value instanceof File);
  if (files.length === 0) return say(form, "Choose a file first.", "bad");
  if (files.reduce((sum, file) => sum + file.size, 0) > Number(form.dataset.most)) return say(form, "This is more than the limit.", "bad");

  const bar = form.querySelector("progress");
  const warnOfLeaving = event => event.preventDefault();
  const setBusy = isBusy => {
    form.querySelector("button").disabled = isBusy;
    bar.hidden = !isBusy;
    (isBusy ? addEventListener : removeEventListener)("beforeunload", warnOfLeaving);
  };
  const request = new XMLHttpRequest();
  request.open("POST", form.action);
  request.responseType = "json";
  request.setRequestHeader("X-Form-Token", form.dataset.token);
  request.upload.onprogress = event => (bar.value = event.loaded / event.total);
  request.onloadend = () => {
    setBusy(false);
    if (request.status === 200 || request.status === 201) {
      location.assign(form.dataset.then.replace("{id}", request.response.id) + (request.status === 200 ? "?again" : ""));
    } else {
      say(form, request.response?.detail ?? "The connection was lost. Send the files again; they are never stored twice.", "bad");
    }
  };
  const body = new FormData();
  parts.forEach(([name, value]) => body.append(name, value));
  setBusy(true);
  say(form, "Sending. Keep this page open.");
  request.send(body);
}

async function follow(bar) {
  const response = await fetch(bar.dataset.follow).catch(() => null);
  const state = response?.ok ? await response.json() : null;
  if (state ? state.status !== bar.dataset.status : response?.status < 500) return location.reload();
  if (state) bar.value = state.progress;
  setTimeout(follow, 1000, bar);
}

// A file dropped beside a box would otherwise replace the page.
for (const name of ["dragover", "drop"]) addEventListener(name, event => event.preventDefault());
document.querySelectorAll(".drop").forEach(acceptDrops);
document.querySelectorAll("progress[data-follow]").forEach(follow);
document.querySelectorAll("form[data-then]").forEach(form => form.addEventListener("submit", event => {
  event.preventDefault();
  send(form);
}));
