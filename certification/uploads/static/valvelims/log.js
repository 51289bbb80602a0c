// A log's page. The choices and the stretches are kept as JSON in the form, which bench.js has checked.
"use strict";

class LogPage {
  constructor(root) {
    Object.assign(this, { root, form: root.closest("form"), columns: [], plotted: [], turn: 0 });
    this.duration = Number(root.dataset.duration) || 1;
    this.plot = new LogPlot(root.querySelector(".log-plot"), root.dataset.timeUnit, () => this.edited());
    this.table = new StretchTable(root.querySelector(".stretches"), root.dataset.timeUnit);
    this.plot.view = [0, this.duration];
    this.plot.stretches = JSON.parse(this.form.elements.stretches.value || "[]");
    // Proposals follow the channels until a stretch is touched.
    this.isTouched = this.plot.stretches.length > 0;
    const extras = () => Object.fromEntries([...root.querySelectorAll("[data-proposal]")].map((each) => [each.dataset.proposal, each.value]));
    const options = { use: (answer) => this.assigned(answer), extras, kept: this.form.elements.choices };
    this.channels = new Preview(root.querySelector("[data-panel]"), root.dataset.channelsUrl, {}, options);
    this.channels.read(this.form.elements.choices.value ? {} : { mapping: "matching" });
    root.addEventListener("change", ({ target }) => this.changed(target));
    root.addEventListener("click", ({ target }) => this.clicked(target));
    root.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey || !event.target.matches(".stretches input, [data-proposal]")) return;
      event.preventDefault();
      event.target.dispatchEvent(new Event("change", { bubbles: true }));
    });
    this.form.addEventListener("checked", ({ detail }) => this.table.showFigures(detail));
  }

  assigned({ columns, plotted, proposed }) {
    Object.assign(this, { columns, plotted });
    if (!this.isTouched) this.plot.stretches = proposed;
    this.show(...this.plot.view);
    this.redraw();
  }

  async show(start, end) {
    const length = Math.min(end - start, this.duration);
    if (!(length > this.duration * 1e-7)) return;
    start = Math.min(Math.max(start, 0), this.duration - length);
    const turn = ++this.turn;
    const query = new URLSearchParams([["start", start], ["end", start + length], ...this.plotted.map((at) => ["channel", at])]);
    const answer = await fetch(`${this.root.dataset.seriesUrl}?${query}`).then((reply) => reply.json()).catch(() => null);
    document.getElementById("offline").hidden = answer !== null;
    if (answer && turn === this.turn) Object.assign(this.plot, { series: answer.series, view: [start, start + length] }).draw();
  }

  edited() {
    this.isTouched = true;
    this.plot.stretches.sort((one, other) => one.start - other.start);
    this.redraw();
  }

  redraw() {
    this.table.draw(this.columns, this.plot.stretches);
    this.root.querySelector("[data-none]").hidden = this.plot.stretches.length > 0;
    this.keep();
  }

  keep() {
    const typed = this.columns.filter((column) => !column.is_logged);
    const filled = (cells) => Object.fromEntries(typed.filter(({ name }) => cells[name]).map(({ name }) => [name, cells[name]]));
    const stretches = this.plot.stretches.map(({ start, end, cells }) => ({ start, end, cells: filled(cells) }));
    for (const { name, unit } of typed) {
      if (unit && stretches.some(({ cells }) => cells[name])) (this.channels.choices.units ??= {})[name] = unit;
    }
    this.form.elements.choices.value = JSON.stringify(this.channels.choices);
    this.form.elements.stretches.value = JSON.stringify(stretches);
    this.plot.draw();
    this.form.dispatchEvent(new Event("previewed", { bubbles: true }));
  }

  changed(input) {
    const { end, cell, typedUnit, proposal } = input.dataset;
    if (proposal && !this.isTouched) this.channels.read();
    if (!(end || cell || typedUnit)) return;
    const stretch = this.plot.stretches[input.closest("tr").sectionRowIndex];
    if (end) stretch[end] = Number(input.value.trim().replace(",", ".") || NaN);
    if (cell) stretch.cells[cell] = input.value.trim();
    if (typedUnit) this.columns.find(({ name }) => name === typedUnit).unit = input.value;
    this.isTouched = true;
    this.keep();
  }

  clicked(button) {
    const { stretches, view: [start, end] } = this.plot;
    const index = button.closest("tr")?.sectionRowIndex;
    const quarter = (end - start) / 4;
    const shift = { in: [1, -1], out: [-2, 2], back: [-2, -2], on: [2, 2] }[button.dataset.view];
    if (shift) this.show(start + shift[0] * quarter, end + shift[1] * quarter);
    if (button.dataset.act === "zoom") {
      const margin = (stretches[index].end - stretches[index].start) / 2;
      this.show(stretches[index].start - margin, stretches[index].end + margin);
    } else if (button.dataset.act === "remove") {
      stretches.splice(index, 1);
      this.edited();
      this.root.querySelector("[data-add]").focus();
    } else if (button.matches("[data-add]")) {
      const rounded = (time) => Number(time.toPrecision(4));
      const stretch = { start: rounded(start + 1.8 * quarter), end: rounded(start + 2.2 * quarter), cells: {} };
      stretches.push(stretch);
      this.edited();
      this.root.querySelectorAll("input[data-end=start]")[stretches.indexOf(stretch)].focus();
    } else if (button.matches("[data-propose]")) {
      this.isTouched = false;
      this.channels.read();
    }
  }
}

new LogPage(document.getElementById("log"));
