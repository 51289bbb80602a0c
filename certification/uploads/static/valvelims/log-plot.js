// A log's channels in strips over one time axis, with its stretches.
"use strict";

class LogPlot {
  static DIGIT = 7;
  static STRIP = 78;
  static GAP = 20;

  // With `edited`, stretches can be dragged. It is called when a drag ends.
  constructor(root, timeUnit, edited) {
    Object.assign(this, { timeUnit, edited, left: 0, series: [], stretches: [], view: [0, 1] });
    this.svg = LogPlot.add(root, "svg");
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(root);
    if (edited) this.svg.addEventListener("pointerdown", (event) => this.drag(event));
  }

  static add(parent, name, attributes = {}, text = "") {
    const element = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const entry of Object.entries(attributes)) element.setAttribute(...entry);
    element.textContent = text;
    return parent.appendChild(element);
  }

  static figure(value) {
    return value.toLocaleString(document.documentElement.lang, { useGrouping: false, maximumFractionDigits: 12 });
  }

  static ticks(low, high, most) {
    const power = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= most) ?? 10);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, n) => Number(((first + n) * step).toPrecision(12)));
  }

  static scale(values) {
    const known = values.filter((value) => value !== null);
    const [least, most] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 1];
    const margin = most > least ? Math.max((most - least) * 0.08, Math.abs(most) * 1e-6) : Math.abs(most) / 100 || 1;
    const [low, high] = [least - margin, most + margin];
    return { low, high, ticks: LogPlot.ticks(low, high, 5) };
  }

  x(time) {
    const [start, end] = this.view;
    return this.left + ((time - start) / (end - start)) * (this.width - this.left - 12);
  }

  // Rounded to what a pixel can tell.
  timeAt(event) {
    const [start, end] = this.view;
    const perPixel = (end - start) / (this.width - this.left - 12);
    const time = start + (event.clientX - this.svg.getBoundingClientRect().left - this.left) * perPixel;
    this.decimals = Math.min(Math.max(Math.ceil(-Math.log10(perPixel)), 0), 12);
    return Math.min(Math.max(time, start), end);
  }

  draw() {
    const { DIGIT, STRIP, GAP } = LogPlot;
    const scales = this.series.map(({ values }) => LogPlot.scale(values));
    // As wide as the longest label, which would read as another figure if it were cut.
    this.left = 8 + DIGIT * Math.max(4, ...scales.flatMap(({ ticks }) => ticks.map((tick) => LogPlot.figure(tick).length)));
    this.width = Math.max(this.svg.parentElement.clientWidth, 300);
    const bottom = this.series.length * (STRIP + GAP);
    this.svg.replaceChildren();
    this.svg.setAttribute("height", bottom + 22);
    for (const time of LogPlot.ticks(...this.view, this.width / 90)) {
      const x = this.x(time);
      LogPlot.add(this.svg, "line", { class: "rule", x1: x, x2: x, y1: GAP, y2: bottom });
      const anchor = x > this.width - 30 ? "end" : "middle";
      LogPlot.add(this.svg, "text", { x, y: bottom + 15, "text-anchor": anchor }, `${LogPlot.figure(time)} ${this.timeUnit}`);
    }
    this.series.forEach((each, at) => this.drawStrip(each, scales[at], GAP + at * (STRIP + GAP), this.left, STRIP));
    this.marks = LogPlot.add(this.svg, "g");
    this.bottom = bottom;
    this.drawStretches();
  }

  drawStrip({ header, time, values }, { low, high, ticks }, top, left, height) {
    const y = (value) => top + height - ((value - low) / (high - low)) * height;
    for (const value of ticks) {
      LogPlot.add(this.svg, "text", { x: left - 5, y: y(value) + 4, "text-anchor": "end" }, LogPlot.figure(value));
    }
    const steps = values.map((value, n) => {
      if (value === null) return "";
      const place = `${this.x(time[n]).toFixed(1)} ${y(value).toFixed(1)}`;
      return (values[n - 1] ?? null) === null ? `M${place}h0` : `L${place}`;
    });
    LogPlot.add(this.svg, "rect", { class: "frame", x: left, y: top, width: this.width - left - 12, height });
    LogPlot.add(this.svg, "path", { class: "trace", d: steps.join("") });
    LogPlot.add(this.svg, "text", { class: "name", x: left, y: top - 5 }, header);
  }

  drawStretches() {
    const [y, height] = [LogPlot.GAP, this.bottom - LogPlot.GAP];
    this.marks.replaceChildren();
    if (height <= 0) return;
    this.stretches.forEach((stretch, index) => {
      const [left, right] = [this.x(Math.max(stretch.start, this.view[0])), this.x(Math.min(stretch.end, this.view[1]))];
      if (!(right >= left)) return;
      LogPlot.add(this.marks, "rect", { class: "stretch", x: left, y, width: right - left, height, "data-index": index });
      LogPlot.add(this.marks, "text", { class: "name", x: (left + right) / 2, y: y + 13, "text-anchor": "middle" }, index + 1);
      for (const [end, x] of [["start", left], ["end", right]]) {
        if (Math.abs(this.x(stretch[end]) - x) > 1) continue;
        LogPlot.add(this.marks, "line", { class: "edge", x1: x, x2: x, y1: y, y2: y + height });
        LogPlot.add(this.marks, "rect", { class: "end", x: x - 5, y, width: 10, height, "data-index": index, "data-end": end });
      }
    });
  }

  drag(down) {
    if (down.button) return;
    const { index, end } = down.target.dataset;
    const origin = this.timeAt(down);
    const stretch = this.stretches[index] ?? { start: origin, end: origin, cells: {} };
    const before = { ...stretch };
    const dragging = new AbortController();
    let hasMoved = false;
    const move = (event) => {
      if (!(hasMoved ||= Math.abs(event.clientX - down.clientX) > 3)) return;
      const time = this.timeAt(event);
      let ends = [before.start + time - origin, before.end + time - origin];
      if (end) ends = [before[end === "start" ? "end" : "start"], time];
      else if (index === undefined) ends = [origin, time];
      const rounded = ends.map((at) => (at === before.start || at === before.end) && index ? at : Number(at.toFixed(this.decimals)));
      [stretch.start, stretch.end] = rounded.sort((one, other) => one - other);
      if (!this.stretches.includes(stretch)) this.stretches.push(stretch);
      this.drawStretches();
    };
    const finish = () => (dragging.abort(), hasMoved && this.edited());
    document.addEventListener("pointermove", move, { signal: dragging.signal });
    for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, finish, { signal: dragging.signal });
  }
}

// A run's page carries its plot's points.
for (const name of ["DOMContentLoaded", "htmx:afterSettle"]) {
  document.addEventListener(name, () => {
    for (const root of document.querySelectorAll("[data-plot]:empty")) {
      const { series, stretches } = JSON.parse(root.dataset.plot);
      const view = [0, Math.max(...series.map((each) => each.time.at(-1) ?? 0)) || 1];
      Object.assign(new LogPlot(root, root.dataset.timeUnit), { series, stretches, view }).draw();
    }
  });
}
