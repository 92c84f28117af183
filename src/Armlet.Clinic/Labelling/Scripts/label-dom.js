// Small helpers for the labelling pages. Users' text only ever becomes text nodes.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const quietButton = (text, onclick) => element("button", { className: "quiet", type: "button", onclick }, text);

export const field = (text, control) => element("label", {}, element("span", {}, text), control);

/** @param choices pairs of value and text */
export function fillSelect(select, choices, value) {
  select.replaceChildren(...choices.map(([choice, text]) => new Option(text, choice, false, choice === value)));
  return select;
}

/** Tells the user what has just happened, or why nothing did. */
export function say(text) {
  byId("said").textContent = text;
}

export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export function timeText(timeS, decimals = 2) {
  const wholeS = Number(Math.abs(timeS).toFixed(decimals));
  const seconds = (wholeS % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0");
  return `${timeS < 0 && wholeS > 0 ? "−" : ""}${Math.floor(wholeS / 60)}:${seconds}`;
}

export const lengthText = lengthS => (lengthS < 120 ? `${Number(lengthS.toFixed(1))} s` : `${(lengthS / 60).toFixed(1)} min`);

/** Asks the visit's server. A refusal is thrown with its status and its sentence; a lost connection has no status. */
export async function ask(path, options = {}) {
  const { api, token } = byId("labelling").dataset;
  const response = await fetch(api + path, { ...options, headers: { "X-Form-Token": token, ...options.headers } });
  if (response.ok) return response;
  const problem = await response.json().catch(() => null);
  throw Object.assign(new Error(problem?.detail ?? `The server answered ${response.status}.`), { status: response.status });
}

/** Shows the page once `build` is done, or else why it cannot be shown. */
export async function startPage(build) {
  try {
    await build();
    byId("loading").hidden = true;
  } catch (error) {
    byId("controls").hidden = true;
    Object.assign(byId("loading"), { className: "notice bad", textContent: `The visit cannot be opened. ${error.message}` });
  }
}
