// The table of a log's stretches: their ends, what the log gives, and the columns that are typed.
"use strict";

class StretchTable {
  constructor(table, timeUnit) {
    Object.assign(this, { table, words: table.dataset, unit: timeUnit && ` (${timeUnit})` });
  }

  static shown(number, digits) {
    return number.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: digits, useGrouping: false });
  }

  static make(name, properties = {}, data = {}, ...children) {
    const element = Object.assign(document.createElement(name), properties);
    Object.assign(element.dataset, data);
    element.append(...children);
    return element;
  }

  static picker(options, value, ariaLabel, data) {
    const picker = StretchTable.make("select", { ariaLabel }, data, ...options.map(([key, label]) => new Option(label, key)));
    picker.value = value;
    return picker;
  }

  draw(columns, stretches) {
    const { make, picker } = StretchTable;
    const { from, to, samples, unitOf } = this.words;
    const heading = (...children) => make("th", { scope: "col" }, {}, ...children);
    const headings = columns.map(({ name, label, unit, units }) =>
      units?.length
        ? heading(label, picker(unit ? units : [["", "?"], ...units], unit, `${unitOf} ${label}`, { typedUnit: name }))
        : heading(unit ? `${label} (${unit})` : label),
    );
    this.table.hidden = !stretches.length;
    this.table.tHead.replaceChildren(
      make("tr", {}, {}, make("td"), heading(from + this.unit), heading(to + this.unit), heading(samples), ...headings, make("td")),
    );
    this.table.tBodies[0].replaceChildren(...stretches.map((stretch, index) => this.row(columns, stretch, index + 1)));
  }

  row(columns, stretch, number) {
    const { make, picker } = StretchTable;
    const cell = (...children) => make("td", {}, {}, ...children);
    const end = (name, label) =>
      cell(make("input", { inputMode: "decimal", value: stretch[name], ariaLabel: `${label} ${number}` }, { end: name }));
    const cells = columns.map(({ name, label, options, is_logged }) => {
      if (is_logged) return make("td", {}, { figure: name });
      const [value, ariaLabel] = [stretch.cells[name] ?? "", `${label} ${number}`];
      if (options.length) return cell(picker([["", "—"], ...options], value, ariaLabel, { cell: name }));
      return cell(make("input", { value, ariaLabel, autocomplete: "off" }, { cell: name }));
    });
    const button = (act) => make("button", { type: "button", className: "link", ariaLabel: `${this.words[act]} ${number}` }, { act }, this.words[act]);
    const first = [make("th", { scope: "row" }, {}, number), end("start", this.words.from), end("end", this.words.to)];
    return make("tr", {}, {}, ...first, make("td", {}, { count: "" }), ...cells, cell(button("zoom"), " ", button("remove")));
  }

  showFigures({ stretches, rows }) {
    [...this.table.tBodies[0].rows].forEach((row, index) => {
      row.querySelector("[data-count]").textContent = stretches[index]?.samples ?? "";
      for (const cell of row.querySelectorAll("[data-figure]")) {
        const figure = stretches[index]?.figures[cell.dataset.figure];
        cell.textContent = figure ? StretchTable.shown(figure.value, 5) : (rows[index]?.[cell.dataset.figure] ?? "—");
        if (figure?.scatter !== undefined) cell.append(StretchTable.make("small", {}, {}, `± ${StretchTable.shown(figure.scatter, 2)}`));
      }
    });
  }
}
