// Keeps the chart's two lines and the form's two fields in step, and tells what the limits would make of the repetitions at home.
"use strict";

const limitsChart = document.querySelector("#limits");
const plot = { width: Number(limitsChart.dataset.width), height: Number(limitsChart.dataset.height) };
const atHome = [...limitsChart.querySelectorAll(".at-home")].map(dot => dot.dataset);

function limitOf(name, decimals) {
  const line = limitsChart.querySelector(`[data-limit=${name}]`);
  const [scale, least, most] = ["scale", "least", "most"].map(key => Number(line.dataset[key]));
  return { name, decimals, line, scale, least, most, field: document.querySelector(`input[name=${name}]`) };
}

const range = limitOf("range", 0);
const time = limitOf("time", 1);
const clamped = (limit, value) => Math.min(limit.most, Math.max(limit.least, value));
const breaks = (limit, repetition) => Number(repetition[limit.name]) < limit.field.valueAsNumber;

function tellEffect() {
  if (atHome.length === 0) return;
  const small = atHome.filter(one => breaks(range, one)).length;
  const fast = atHome.filter(one => breaks(time, one)).length;
  const within = atHome.filter(one => !breaks(range, one) && !breaks(time, one)).length;
  document.querySelector("#effect").textContent =
    `Of the last ${atHome.length} repetitions at home, within both limits: ${within}; too small: ${small}; too fast: ${fast}.`;
}

function redraw() {
  if (Number.isNaN(range.field.valueAsNumber + time.field.valueAsNumber)) return;
  const [above, across] = [range, time].map(limit => clamped(limit, limit.field.valueAsNumber) * limit.scale);
  range.line.setAttribute("transform", `translate(0 ${plot.height - above})`);
  range.line.querySelector("rect").setAttribute("height", above);
  time.line.setAttribute("transform", `translate(${across} 0)`);
  time.line.querySelector("rect").setAttribute("x", -across);
  time.line.querySelector("rect").setAttribute("width", across);
  tellEffect();
}

function dragTo(limit, event) {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(limitsChart.getScreenCTM().inverse());
  const value = (limit === range ? plot.height - point.y : point.x) / limit.scale;
  limit.field.value = clamped(limit, Number(value.toFixed(limit.decimals)));
  redraw();
}

for (const limit of [range, time]) {
  const handle = limit.line.querySelector(".handle");
  handle.addEventListener("pointerdown", event => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", event => handle.hasPointerCapture(event.pointerId) && dragTo(limit, event));
  // A finger on a line moves the line, and anywhere else scrolls the page.
  handle.addEventListener("touchstart", event => event.preventDefault(), { passive: false });
  limit.field.addEventListener("input", redraw);
}
redraw();
