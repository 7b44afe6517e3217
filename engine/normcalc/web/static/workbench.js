// The form: it shows the draft, and has the results follow each edit.

import { blank, draft, earlier, keep, read, remember, replace, write } from "./draft.js";
import { $, $$, ask, goTo, on, problem, takeFiles, ticket, upload, warn } from "./page.js";
import { pick } from "./picker.js";
import { close, describe, showResults } from "./results.js";
import { follow, outdate } from "./studies.js";

const form = $("#case");
const PAUSE = 200;
const pathOf = (field) => JSON.parse(field.dataset.field);
const fieldAt = (path) => $$("[data-field]", form).find((field) => field.dataset.field === path);
const rowsOf = (sheet) => (draft.tables[sheet.dataset.table] ??= []);
let owners = new WeakMap();
let edits = 0;
let timer;
let typingIn = null;

function reveal(field) {
  const part = field.closest("details");
  if (part) part.open = true;
  return field;
}

function fit(field) {
  if (field.dataset.column && !field.options) field.size = Math.min(Math.max(field.value.length - 2, 2), 30);
}

function draw() {
  for (const sheet of $$(".sheet")) {
    const rows = rowsOf(sheet);
    if (!rows.length) rows.push({});
    $("tbody", sheet).replaceChildren(...rows.map((_, place) => {
      const row = $("template", sheet).content.cloneNode(true);
      for (const cell of $$("[data-column]", row)) {
        cell.dataset.field = JSON.stringify(["tables", sheet.dataset.table, place, cell.dataset.column]);
      }
      return row;
    }));
  }
  drawAdopted();
  drawFields();
}

// A generated row joins the names of its sources with a slash. The standard's own have titles.
function rowTitle(row) {
  const titles = new Map(Object.entries(JSON.parse($("#adopted").dataset.rowsTitled)));
  for (const typed of Object.values(draft.tables).flat()) titles.delete(typed.name?.trim());
  return row.split("/").map((part) => titles.get(part) ?? part).join("/");
}

function drawAdopted() {
  $("#adopted").hidden = !draft.adopt.length;
  $("#adopted > div").replaceChildren(...draft.adopt.map((entry, place) => {
    const line = $("#adopted template").content.cloneNode(true);
    const rule = $$("#rules option").find((option) => option.value === entry.name);
    const title = (rule?.textContent ?? entry.name) + (entry.row == null ? "" : ` [${rowTitle(entry.row)}]`);
    Object.assign($("label", line), { textContent: title, htmlFor: `adopted-${place}` });
    Object.assign($("input", line), { id: `adopted-${place}`, value: entry.text }).dataset.field = JSON.stringify(["adopt", place, "text"]);
    Object.assign($(".reason", line), { value: entry.reason ?? "" }).dataset.field = JSON.stringify(["adopt", place, "reason"]);
    $(".unit", line).textContent = rule?.dataset.unit ?? "";
    $("button", line).dataset.release = place;
    return line;
  }));
}

function drawFields() {
  for (const field of $$("input[data-field], select[data-field]", form)) {
    const typed = read(pathOf(field));
    const text = [...(field.options ?? [])].find((option) => option.value && option.text === typed)?.value ?? typed;
    // A pasted word that is no choice stays in sight, with its error.
    if (field.options && ![...field.options].some((option) => option.value === text)) field.add(new Option(text));
    field.value = text;
    fit(field);
    if (text) reveal(field);
  }
}

function mark(fields) {
  $$(".error", form).forEach((note) => note.remove());
  for (const field of $$("[aria-invalid]", form)) field.removeAttribute("aria-invalid"), field.removeAttribute("aria-describedby");
  Object.entries(fields).forEach(([path, message], place) => {
    const field = fieldAt(path);
    if (!field) return;
    const empty = !field.value;
    reveal(field).setAttribute("aria-invalid", "true");
    field.classList.toggle("needed", empty);
    // Empty cells are marked, and listed beside the form; a line for each would bury the table.
    if (!message || (empty && field.dataset.column && message === form.dataset.needed)) return;
    const note = Object.assign(document.createElement("p"), { className: "error", id: `error-${place}`, textContent: message });
    note.classList.toggle("needed", empty);
    if (field.dataset.column) note.textContent = `${field.ariaLabel} [${pathOf(field)[2] + 1}]: ${message}`;
    field.setAttribute("aria-describedby", note.id);
    const sheet = field.closest(".sheet");
    if (sheet) $(".bar", sheet).before(note);
    else field.closest(".field")?.append(note);
  });
}

// Until the results are those of the last edit, they are greyed out.
async function compute() {
  const mine = edits;
  $$("[data-preview]").forEach(preview);
  try {
    const answer = await showResults(() => mine === edits);
    if (!answer) return;
    mark(answer.fields);
    for (const button of $$("[data-send]")) button.hidden = !answer.computed;
    follow();
  } catch (failure) {
    if (mine !== edits) return;
    // An older request can reach the server after this one.
    if (failure.replaced) return compute();
    $("#results").replaceChildren(problem(failure.message));
    close(false);
  }
  if (mine === edits) $("#results").removeAttribute("aria-busy");
}

// A signal's file is read again only when its keys have changed.
const previewed = new Map();
async function preview(box) {
  const name = box.dataset.preview;
  const { file, column, sheet } = draft.signals[name] ?? {};
  const state = JSON.stringify([draft.files[file], column, sheet]);
  if (previewed.get(name) === state) return;
  previewed.set(name, state);
  const answer = file && (await ask("/view/signal", { name, ...ticket(name) }, draft).catch(() => null));
  if (previewed.get(name) === state) box.innerHTML = answer?.html ?? "";
}

function edited(pause = 0) {
  edits += 1;
  outdate();
  keep();
  $("#undo").disabled = !earlier.length;
  $("#results").setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(compute, pause);
}

// A change that can be undone.
function change(action) {
  remember();
  typingIn = null;
  action();
  draw();
  edited();
}

// A row goes by its name, or by its number among the rows that hold anything.
function labelsOf(sheet) {
  const filled = rowsOf(sheet).filter((row) => Object.values(row).join("").trim());
  return new Map(filled.map((row, place) => [row, row.name?.trim() || String(place + 1)]));
}

// Adopted values stay with their rows when those are renamed or renumbered, and go when those are removed.
function following(sheet, action) {
  const before = [...labelsOf(sheet)];
  const own = draft.adopt.filter((entry) => entry.name.startsWith(`${sheet.dataset.table}.`));
  for (const entry of own) {
    const [row] = before.find(([, label]) => label === entry.row) ?? [];
    if (row && !owners.has(entry)) owners.set(entry, row);
  }
  action();
  const after = labelsOf(sheet);
  const gone = own.filter((entry) => owners.has(entry) && !rowsOf(sheet).includes(owners.get(entry)));
  for (const entry of own) entry.row = after.get(owners.get(entry)) ?? entry.row;
  draft.adopt = draft.adopt.filter((entry) => !gone.includes(entry));
}

on("input", "#case input[data-field], #case select[data-field]", (field) => {
  if (typingIn !== field) remember();
  typingIn = field;
  const sheet = field.closest(".sheet");
  const put = () => write(pathOf(field), field.value);
  if (sheet) following(sheet, put), drawAdopted();
  else put();
  fit(field);
  // What the engineer has typed is no longer an example's made-up value.
  draft.illustrative = draft.illustrative?.filter((name) => name !== pathOf(field)[1]);
  draft.note = {};
  edited(PAUSE);
});

on("submit", "#case", (_, event) => event.preventDefault());
on("click", "#clear", () => change(() => replace(blank())));

on("click", "#undo", () => {
  replace(JSON.parse(earlier.pop()));
  typingIn = null;
  draw();
  edited();
});

on("click", "[data-add]", (button) => {
  const sheet = button.closest(".sheet");
  change(() => rowsOf(sheet).push({}));
  $("tbody tr:last-child [data-column]", sheet).focus();
});

on("click", "[data-remove]", (button) => {
  const sheet = button.closest(".sheet");
  change(() => following(sheet, () => rowsOf(sheet).splice(button.closest("tr").sectionRowIndex, 1)));
  $("[data-add]", sheet).focus();
});

on("keydown", "input[data-column]", (cell, event) => {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  const [, table, row, column] = pathOf(cell);
  if (step) event.preventDefault(), fieldAt(JSON.stringify(["tables", table, row + step, column]))?.focus();
});

// Whether the server has taken it for a table with headings.
async function readRows(sheet, source) {
  const answer = await ask("/view/table", { procedure: draft.procedure, name: sheet.dataset.table }, source);
  if (answer.rows) change(() => ([draft.tables[sheet.dataset.table], owners] = [answer.rows, new WeakMap()]));
  if (answer.picker) pick(answer, (columns) => readRows(sheet, { ...source, columns }));
  else warn(answer.notes.join("\n"));
  return Boolean(answer.rows ?? answer.picker);
}

on("paste", "[data-column]", async (cell, event) => {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const sheet = cell.closest(".sheet");
  const path = cell.dataset.field;
  const [, , first, start] = pathOf(cell);
  if (!(await readRows(sheet, { text }))) {
    const all = $$("[data-column]", $("template", sheet).content).map((column) => column.dataset.column);
    const columns = all.slice(all.indexOf(start));
    const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.some((line) => line.slice(columns.length).join("").trim())) return warn(document.body.dataset.wide);
    change(() => lines.forEach((line, down) => {
      line.slice(0, columns.length).forEach((word, across) => write(["tables", sheet.dataset.table, first + down, columns[across]], word.trim()));
    }));
  }
  if (!$("#picker").open) fieldAt(path)?.focus();
});

on("change", "[data-rows]", async (input) => {
  for (const file of takeFiles(input)) await readRows(input.closest(".sheet"), { file: await upload(file) });
});

on("change", "[data-signal]", async (input) => {
  for (const file of takeFiles(input)) {
    const id = await upload(file);
    const name = input.dataset.signal;
    change(() => {
      draft.files[file.name] = id;
      // The unit of typed samples says nothing about a file's.
      draft.signals[name] = { ...(draft.signals[name]?.values ? {} : draft.signals[name]), file: file.name };
      draft.illustrative = draft.illustrative?.filter((other) => other !== name);
    });
  }
});

on("click", "[data-channel]", (button) => {
  change(() => write(["signals", button.closest("[data-preview]").dataset.preview, "column"], button.dataset.channel));
});

on("click", "[data-goto]", (button) => fieldAt(button.dataset.goto)?.focus());

on("click", "[data-send]", async (button) => {
  goTo(await ask("/view/send", { result: button.dataset.result, procedure: button.dataset.send }, draft));
});

function adopt({ name, row = null }, text) {
  change(() => {
    draft.adopt = draft.adopt.filter((entry) => entry.name !== name || entry.row !== row);
    if (text) draft.adopt.push({ name, row, text });
  });
}

on("submit", "#adopt", (offer, event) => {
  event.preventDefault();
  adopt(offer.dataset, offer.elements.text.value);
});
on("click", "#release", () => adopt($("#adopt").dataset, ""));
on("click", "[data-release]", (button) => change(() => draft.adopt.splice(button.dataset.release, 1)));

on("click", "[data-input]", (button) => {
  const [name, column] = button.dataset.input.split(".");
  const filled = (draft.tables[name] ?? []).flatMap((row, place) => (Object.values(row).join("").trim() ? [place] : []));
  const field = fieldAt(JSON.stringify(column ? ["tables", name, filled[button.dataset.lane], column] : ["values", name]));
  close(false);
  if (field) reveal(field).focus();
});

// On paper, what is empty is left out.
addEventListener("beforeprint", () => {
  for (const line of $$(".field", form)) line.classList.toggle("empty", !$("[data-field]", line).value);
  for (const sheet of $$(".sheet")) {
    $$("th", sheet).forEach((_, place) => {
      const cells = $$(`tr > :nth-child(${place + 1})`, sheet);
      cells.forEach((cell) => cell.classList.toggle("empty", !cells.some((other) => $("[data-column]", other)?.value)));
    });
  }
});

// Rule files may have been edited meanwhile.
addEventListener("focus", () => edited());

async function start() {
  const example = new URLSearchParams(location.search).get("example");
  const opened = example
    ? await ask("/view/example", { edition: draft.procedure.split("/")[0], name: example })
    : JSON.parse(sessionStorage.getItem("opened"));
  sessionStorage.removeItem("opened");
  if (opened?.draft.procedure !== draft.procedure) return;
  history.replaceState(null, "", location.pathname);
  remember();
  replace(opened.draft);
  warn(opened.notes?.join("\n") ?? "");
}

describe(() => ({ draft }));
await start().catch((failure) => warn(failure.message));
draw();
edited();
