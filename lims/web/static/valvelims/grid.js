// The entry grid. Listeners are on the document, because a refused form is swapped for a new one.
"use strict";

const grid = () => document.querySelector(".grid");
const rows = () => [...grid().querySelector("tbody").rows];
const inputsOf = (row) => [...row.querySelectorAll("td:not([hidden]) input")];
const fileInput = () => document.querySelector("input[type=file]");

function rowAt(index) {
  while (rows().length <= index) {
    const last = rows().at(-1);
    const row = last.cloneNode(true);
    row.cells[0].textContent = rows().length + 1;
    row.querySelectorAll("input").forEach((input) => write(input, ""));
    last.after(row);
  }
  return rows()[index];
}

function write(input, text) {
  input.value = text;
  input.removeAttribute("aria-invalid");
  input.removeAttribute("title");
}

function placeOf(input) {
  const row = input.closest("tr");
  return [row.sectionRowIndex, inputsOf(row).indexOf(input)];
}

function showColumn(name) {
  grid().querySelectorAll(`[data-column="${name}"]`).forEach((cell) => (cell.hidden = false));
  grid().querySelector(`[data-show="${name}"]`)?.remove();
}

function showProblems(problems) {
  const notice = grid().querySelector("[data-problems]");
  notice.textContent = problems.join("\n");
  notice.hidden = !problems.length;
}

function showFileChoice() {
  const chosen = fileInput().files.length > 0;
  grid().classList.toggle("unused", chosen);
  grid().querySelector("[data-file-wins]").hidden = !chosen;
}

function pasteCells(lines, input) {
  const [top, left] = placeOf(input);
  const room = inputsOf(rowAt(top)).length - left;
  if (lines.some((cells) => cells.slice(room).some(Boolean))) return showProblems([grid().dataset.tooWide]);
  showProblems([]);
  lines.forEach((cells, down) => {
    const inputs = inputsOf(rowAt(top + down));
    cells.slice(0, room).forEach((text, across) => write(inputs[left + across], text));
  });
}

// The server reads a header as it reads a file's, so columns may come in any order and any units.
async function pasteTable(text, form) {
  const body = new URLSearchParams({ text, csrfmiddlewaretoken: form.csrfmiddlewaretoken.value });
  const table = await (await fetch(grid().dataset.pasteUrl, { method: "POST", body })).json();
  showProblems(table.problems ?? []);
  if (table.problems) return;
  for (const [name, unit] of Object.entries(table.units)) {
    showColumn(name);
    const picker = form.elements[`unit.${name}`];
    if (!picker) continue;
    if (![...picker.options].some((option) => option.value === unit)) picker.add(new Option(unit));
    picker.value = unit;
  }
  rowAt(table.rows.length - 1);
  rows().forEach((row, index) => {
    for (const cell of row.querySelectorAll("td")) {
      write(cell.firstElementChild, table.rows[index]?.[cell.dataset.column] ?? "");
    }
  });
}

function startsWithHeader(lines, input) {
  if (lines.length < 2) return false;
  const inputs = inputsOf(input.closest("tr")).slice(placeOf(input)[1]);
  const headings = [...grid().querySelectorAll("thead th")].map((th) => th.dataset.names.split("|")).flat();
  const isNumber = (text) => /^[-+−]?[\d０-９\s.,．]*%?$/.test(text);
  return lines[0].some(
    (text, across) => headings.includes(text.toLowerCase()) || (inputs[across]?.inputMode && !isNumber(text)),
  );
}

document.addEventListener("paste", (event) => {
  const input = event.target;
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!input.matches?.(".grid td input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const lines = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (!startsWithHeader(lines, input)) return pasteCells(lines, input);
  pasteTable(text, input.form).catch(() => (document.getElementById("offline").hidden = false));
});

document.addEventListener("keydown", (event) => {
  const input = event.target;
  if (event.isComposing) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    return document.getElementById("form").requestSubmit();
  }
  if (!input.matches(".grid td input")) return;
  const arrows = input.list ? {} : { ArrowDown: 1, ArrowUp: -1 };
  const step = { Enter: event.shiftKey ? -1 : 1, ...arrows }[event.key];
  if (!step) return;
  event.preventDefault();
  const [row, column] = placeOf(input);
  const next = inputsOf(rowAt(Math.max(row + step, 0)))[column];
  next.focus();
  next.select();
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-add-row]")) inputsOf(rowAt(rows().length))[0].focus();
  if (target.matches("[data-show]")) showColumn(target.dataset.show);
  if (target.matches("[data-drop-file]")) {
    fileInput().value = "";
    showFileChoice();
  }
});

document.addEventListener("change", showFileChoice);
document.addEventListener("htmx:afterSettle", showFileChoice);
