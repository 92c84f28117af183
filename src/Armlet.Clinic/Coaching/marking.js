// Draws the form's marks on the chart. A click on one marks it correct or unmarks it; a drag adds one.
"use strict";

const chart = document.querySelector("#signal");
const rows = document.querySelector("[aria-label=Marks] tbody");
const lengthS = Number(chart.dataset.length);
const pixelsPerS = chart.viewBox.baseVal.width / lengthS;
const field = (row, name) => row.querySelector(`[name=${name}]`);
const spanOf = row => ["start", "end"].map(name => field(row, name).valueAsNumber);
let drag = null;

function shape(name, attributes, text = "") {
  const element = document.createElementNS(chart.namespaceURI, name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return element;
}

function band([startS, endS], label, caption) {
  if (!(endS > startS)) return [];
  const fill = label === "" ? "#52606d" : label === "correct" ? "#009e73" : "#d55e00";
  const x = startS * pixelsPerS;
  const width = (endS - startS) * pixelsPerS;
  return [
    shape("rect", { x, y: 20, width, height: 212, fill, "fill-opacity": label ? 0.22 : 0.08, stroke: "#fff" }),
    shape("text", { x: x + 2, y: 13, fill: "#1c2733" }, caption),
  ];
}

function draw() {
  const marks = [...rows.rows].flatMap((row, i) => band(spanOf(row), field(row, "label").value, i + 1));
  const dragged = drag ? band([Math.min(...drag), Math.max(...drag)], "correct", "") : [];
  document.querySelector("#bands").replaceChildren(...marks, ...dragged);
}

function timeAt(event) {
  const box = chart.getBoundingClientRect();
  return Math.min(lengthS, Math.max(0, (lengthS * (event.clientX - box.left)) / box.width));
}

// A drag over an existing mark moves it, so that no repetition is marked twice.
function add(startS, endS) {
  const covers = ([fromS, toS]) => Math.min(endS, toS) - Math.max(startS, fromS) > (toS - fromS) / 2;
  const row = [...rows.rows].find(one => covers(spanOf(one))) ?? blankRow();
  [field(row, "start").value, field(row, "end").value] = [startS.toFixed(1), endS.toFixed(1)];
  field(row, "label").value ||= "correct";
}

function blankRow() {
  const last = rows.rows[rows.rows.length - 1];
  const blank = last.cloneNode(true);
  blank.cells[0].textContent = rows.rows.length + 1;
  ["start", "end", "label"].forEach(name => (field(blank, name).value = ""));
  rows.append(blank);
  return field(last, "start").value === "" ? last : blankRow();
}

function toggle(timeS) {
  const row = [...rows.rows].find(one => spanOf(one)[0] <= timeS && timeS <= spanOf(one)[1]);
  if (row) field(row, "label").value = field(row, "label").value ? "" : "correct";
}

chart.addEventListener("pointerdown", event => {
  chart.setPointerCapture(event.pointerId);
  drag = [timeAt(event), timeAt(event)];
});
chart.addEventListener("pointermove", event => {
  if (!drag) return;
  drag[1] = timeAt(event);
  draw();
});
chart.addEventListener("pointerup", () => {
  if (!drag) return;
  const [startS, endS] = [Math.min(...drag), Math.max(...drag)];
  if (endS - startS < 0.5) toggle(startS);
  else add(startS, endS);
  drag = null;
  draw();
});
chart.addEventListener("pointercancel", () => (drag = null));
rows.addEventListener("input", draw);
draw();
