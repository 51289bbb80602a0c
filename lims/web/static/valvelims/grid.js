// Entry grids. Listeners are on the document, because a refused form is swapped for a new one.
"use strict";

class Grid {
  constructor(inside) {
    this.root = inside.closest(".grid");
    this.form = inside.closest("form");
  }

  get rows() {
    return [...this.root.querySelector(":scope > .scrolls tbody").rows];
  }

  inputsAt(index) {
    while (this.rows.length <= index) {
      const last = this.rows.at(-1);
      const row = last.cloneNode(true);
      row.cells[0].textContent = this.rows.length + 1;
      row.querySelectorAll("input").forEach((input) => this.write(input, ""));
      last.after(row);
    }
    return [...this.rows[index].querySelectorAll("td:not([hidden]) input")];
  }

  write(input, text) {
    input.value = [...(input.list?.options ?? [])].find((option) => option.dataset.key === text)?.value ?? text;
    input.removeAttribute("aria-invalid");
    input.removeAttribute("title");
  }

  placeOf(input) {
    const row = input.closest("tr").sectionRowIndex;
    return [row, this.inputsAt(row).indexOf(input)];
  }

  showColumn(name) {
    this.root.querySelectorAll(`[data-column="${name}"]`).forEach((cell) => (cell.hidden = false));
    this.root.querySelector(`[data-show="${name}"]`)?.remove();
  }

  showProblems(problems) {
    const notice = this.root.querySelector("[data-problems]");
    notice.textContent = problems.join("\n");
    notice.hidden = !problems.length;
    this.root.dispatchEvent(new Event("change", { bubbles: true }));
  }

  pasteCells(lines, input) {
    const [top, left] = this.placeOf(input);
    const room = this.inputsAt(top).length - left;
    if (lines.some((cells) => cells.slice(room).some(Boolean))) return this.showProblems([this.root.dataset.tooWide]);
    lines.forEach((cells, down) => {
      const inputs = this.inputsAt(top + down);
      cells.slice(0, room).forEach((text, across) => this.write(inputs[left + across], text));
    });
    this.showProblems([]);
  }

  // The server reads a header as it reads a file's, so columns may come in any order and any units.
  load(kind, content) {
    const panel = Preview.panelAfter(this.root.querySelector("[data-problems]"));
    let isFirst = true;
    const use = (table) => {
      if (table.rows) this.fill(table);
      // A paste that was wholly understood needs no looking over.
      const isPlain = table.rows && !table.unused.length && !Object.keys(table.choices).length;
      if (isFirst && kind === "text" && isPlain) panel.hidden = true;
      isFirst = false;
      this.showProblems([]);
    };
    new Preview(panel, this.root.dataset.pasteUrl, { [kind]: content }, { use }).start();
  }

  fill(table) {
    for (const [name, unit] of Object.entries(table.units)) {
      this.showColumn(name);
      const picker = this.root.querySelector(`th[data-column="${name}"] select`);
      if (!picker) continue;
      if (![...picker.options].some((option) => option.value === unit)) picker.add(new Option(unit));
      picker.value = unit;
    }
    this.inputsAt(table.rows.length - 1);
    this.rows.forEach((row, index) => {
      for (const cell of row.querySelectorAll("td")) {
        this.write(cell.firstElementChild, table.rows[index]?.[cell.dataset.column] ?? "");
      }
    });
  }

  startsWithHeader(lines, input) {
    if (lines.length < 2) return false;
    const [row, column] = this.placeOf(input);
    const inputs = this.inputsAt(row).slice(column);
    const headings = [...this.root.querySelectorAll("th[data-names]")].flatMap((th) => th.dataset.names.split("|"));
    const isNumber = (text) => /^[-+−]?[\d０-９\s.,．]*%?$/.test(text);
    return lines[0].some(
      (text, across) => headings.includes(text.toLowerCase()) || (inputs[across]?.inputMode && !isNumber(text)),
    );
  }
}

document.addEventListener("paste", (event) => {
  const input = event.target;
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!input.matches?.(".grid td input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const grid = new Grid(input);
  const lines = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (grid.startsWithHeader(lines, input)) grid.load("text", text);
  else grid.pasteCells(lines, input);
});

document.addEventListener("keydown", (event) => {
  const input = event.target;
  if (event.isComposing) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && input.form?.id === "form") {
    event.preventDefault();
    // A click, because htmx sends a button's name only if it was clicked.
    const next = event.shiftKey && input.form.elements.next;
    return next ? next.click() : input.form.requestSubmit();
  }
  if (!input.matches(".grid td input")) return;
  const arrows = input.list ? {} : { ArrowDown: 1, ArrowUp: -1 };
  const step = { Enter: event.shiftKey ? -1 : 1, ...arrows }[event.key];
  if (!step) return;
  event.preventDefault();
  const grid = new Grid(input);
  const [row, column] = grid.placeOf(input);
  const next = grid.inputsAt(Math.max(row + step, 0))[column];
  next.focus();
  next.select();
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-pick-file]")) target.nextElementSibling.click();
  if (!target.closest(".grid")) return;
  const grid = new Grid(target);
  if (target.matches("[data-add-row]")) grid.inputsAt(grid.rows.length)[0].focus();
  if (target.matches("[data-show]")) grid.showColumn(target.dataset.show);
});

document.addEventListener("change", ({ target }) => {
  if (!target.matches(".grid input[type=file]") || !target.files.length) return;
  new Grid(target).load("file", target.files[0]);
  target.value = "";
});

document.addEventListener("change", ({ target }) => {
  if (!target.dataset?.curveUrl || !target.files.length) return;
  const box = target.parentElement.querySelector("textarea");
  const sibling = (name) => target.form.elements[box.name.replace(/[^.]*$/, name)]?.value.trim() ?? "";
  const extras = () => {
    const travel = sibling("rated_travel");
    return { size: sibling("size"), rated_travel: /\d$/.test(travel) ? `${travel} ${sibling("rated_travel_unit")}` : travel };
  };
  const use = (answer) => (box.value = answer.text ?? box.value);
  new Preview(Preview.panelAfter(target.parentElement), target.dataset.curveUrl, { file: target.files[0] }, { use, extras }).start();
  target.value = "";
});
