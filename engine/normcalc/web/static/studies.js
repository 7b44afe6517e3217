// Tolerances, sensitivity and sweeps of the draft.

import { draft } from "./draft.js";
import { $, $$, ask, on, problem, ticket } from "./page.js";

const form = $("#question");
const POLL = 300;
let kind = "";
// The draft as it was when the page last changed, and counts that tell a late answer from a current one.
let known = "";
let asked = 0;
let formed = 0;
let glancing = 0;

const drop = (work) => ask("/view/stop", ticket(work), {}).catch(() => {});

function stop() {
  asked += 1;
  if (!$("#progress").hidden) drop("study");
  $("#progress").hidden = true;
}

// No study stays on the page beside a case that it was not made for.
export function outdate() {
  if (known === (known = JSON.stringify(draft))) return;
  if (glancing) drop("glance");
  stop();
  $("#answer").replaceChildren();
}

// After each result.
export function follow() {
  if (kind) drawForm(true).catch(() => {});
  if ($("#glance")) glance($("#glance"));
}

async function glance(box) {
  glancing += 1;
  try {
    box.innerHTML = (await ask("/view/glance", ticket("glance"), draft)).html;
  } catch (failure) {
    box.replaceChildren(failure.replaced ? "" : problem(failure.message));
  }
  glancing -= 1;
}

// A fifth to either side of the case's own value.
function suggestRange() {
  const chosen = form.elements.input?.selectedOptions[0];
  if (!chosen) return;
  const value = Number(chosen.dataset.value);
  const whole = "whole" in chosen.dataset;
  const reach = Math.max(Math.abs(value) / 5, whole ? 1 : 0) || 1;
  const mark = (0.5).toLocaleString(document.documentElement.lang)[1];
  const shown = (end) => String(whole ? Math.round(end) : Number(end.toPrecision(3))).replace(".", mark).replace(/([.,]\d{3})$/, "$&0");
  form.elements.start.value = shown(value - reach);
  form.elements.end.value = shown(value + reach);
  $(".unit", form).textContent = chosen.dataset.unit;
}

async function drawForm(keeping) {
  const mine = ++formed;
  const answer = await ask("/view/question", { kind }, draft);
  if (mine !== formed) return;
  const before = keeping ? [...new FormData(form)] : [];
  form.innerHTML = answer.html;
  suggestRange();
  for (const [name, value] of before) {
    const field = form.elements[name];
    if (!field || (field.options && ![...field.options].some((option) => option.value === value))) continue;
    if (field.type === "checkbox") field.checked = true;
    else field.value = value;
    if (name === "input") suggestRange();
  }
}

async function watch(mine) {
  const bar = $("#progress progress");
  bar.removeAttribute("value");
  $("#progress span").textContent = "";
  while (mine === asked) {
    const [done, total] = (await ask("/view/progress", ticket("study")).catch(() => null)) ?? [];
    if (total && mine === asked) [bar.value, $("#progress span").textContent] = [done / total, `${done} / ${total}`];
    await new Promise((wake) => setTimeout(wake, POLL));
  }
}

on("click", "[data-tab]", async (button) => {
  kind = button.dataset.tab;
  formed += 1;
  stop();
  for (const tab of $$("[data-tab]")) tab.setAttribute("aria-pressed", tab === button);
  $("#results").hidden = Boolean(kind);
  $("#study").hidden = !kind;
  for (const part of [form, $("#answer")]) part.replaceChildren();
  if (kind) await drawForm(false);
});

on("change", "#question [name=input]", suggestRange);
on("click", "#stop", stop);
addEventListener("pagehide", () => $("#progress").hidden || navigator.sendBeacon(`/view/stop?${new URLSearchParams(ticket("study"))}`));

on("submit", "#question", async (_, event) => {
  event.preventDefault();
  const mine = ++asked;
  $("#answer").replaceChildren();
  $("#progress").hidden = false;
  watch(mine);
  const question = { ...Object.fromEntries(new FormData(form)), draft };
  // A long study comes in parts, each within the server's time limit, and each says what has been found so far.
  let answer = { found: [] };
  while (answer.found) {
    answer = await ask("/view/study", { kind, ...ticket("study") }, { ...question, found: answer.found })
      .catch((failure) => ({ html: problem(failure.message).outerHTML }));
    if (mine !== asked) return;
    $("#answer").innerHTML = answer.html;
  }
  asked += 1;
  $("#progress").hidden = true;
});
