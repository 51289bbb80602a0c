// The preview of a chosen file, and the choices that are made in it. See lims/web/previews.py.
"use strict";

// Changes the choices as one of a panel's controls says. False if it is not such a control.
function choose(choices, control) {
  // A workbook's sheets each have columns of their own, whose names begin with the `scope`.
  const { choice, header, was, unit, scope = "" } = control.dataset;
  const [columns, units] = [(choices.columns ??= {}), (choices.units ??= {})];
  if (choice) {
    if (control.value === "") delete choices[choice];
    else choices[choice] = choice === "header_row" ? Number(control.value) : control.value;
  } else if (header) {
    if (was) columns[scope + was] = "";
    if (control.value) columns[scope + control.value] = header;
    delete units[scope + was];
    delete units[scope + control.value];
  } else if (unit) {
    if (control.value) units[scope + unit] = control.value;
    else delete units[scope + unit];
  }
  return Boolean(choice || header || unit);
}

// Replaces a panel's content, and leaves the keyboard where it was.
function redraw(panel, html) {
  const controls = () => [...panel.querySelectorAll("select, input, button")];
  const mark = ({ dataset }) => JSON.stringify({ ...dataset, was: "" });
  const focused = controls().includes(document.activeElement) && mark(document.activeElement);
  const open = [...panel.querySelectorAll("details[open] > summary")].map((each) => each.firstChild.data);
  panel.innerHTML = html;
  for (const each of panel.querySelectorAll("summary")) each.parentElement.open ||= open.includes(each.firstChild.data);
  panel.hidden = !html;
  if (focused) controls().find((control) => mark(control) === focused)?.focus();
}

class Preview {
  static byPanel = new WeakMap();

  // `source` is {file} or {text}. `use` is given each answer. `kept` is an input that holds the choices.
  constructor(panel, url, source, { use = () => {}, drop = () => {}, extras = () => ({}), kept = {} }) {
    Object.assign(this, { panel, url, source, use, drop, extras, kept, typed: {}, turn: 0 });
    this.choices = JSON.parse(kept.value || "{}");
    Preview.byPanel.set(panel, this);
  }

  static around(element) {
    return Preview.byPanel.get(element.closest?.("[data-panel]"));
  }

  static panelAfter(element) {
    if (!element.nextElementSibling?.matches("[data-panel]")) element.insertAdjacentHTML("afterend", "<div data-panel hidden></div>");
    return element.nextElementSibling;
  }

  // A new file is read with the mapping that was saved for its headers.
  start() {
    return this.read({ mapping: "matching" });
  }

  async read(more = {}) {
    const turn = ++this.turn;
    this.kept.value = JSON.stringify(this.choices);
    this.panel.ariaBusy = "true";
    const values = { ...this.source, ...this.extras(), ...this.typed, ...more, choices: this.kept.value };
    const answer = await ask(this.url, this.panel.closest("form"), values);
    if (turn !== this.turn || Preview.byPanel.get(this.panel) !== this) return;
    this.panel.ariaBusy = "false";
    if (!answer) return;
    this.choices = answer.choices;
    this.kept.value = JSON.stringify(answer.choices);
    redraw(this.panel, answer.panel);
    this.use(answer);
  }

  close() {
    Preview.byPanel.delete(this.panel);
    this.kept.value = "";
    redraw(this.panel, "");
    this.drop();
  }
}

// A form's own file, which is sent with its choices when the form is.
function previewFileOf(input, isNew) {
  const { form } = input;
  const panel = form.querySelector("[data-panel][data-own]") ?? Preview.panelAfter(input.closest(".control"));
  const kept = form.querySelector("[data-choices]");
  const tell = () => form.dispatchEvent(new Event("previewed", { bubbles: true }));
  const drop = () => ((input.value = ""), tell());
  if (isNew) kept.value = "";
  if (!input.files.length) return Preview.byPanel.get(panel)?.close();
  const preview = new Preview(panel, input.dataset.previewUrl, { file: input.files[0] }, { use: tell, drop, kept });
  if (isNew) preview.start();
  else preview.read();
}

document.addEventListener("change", ({ target }) => {
  if (target.dataset?.previewUrl) return previewFileOf(target, true);
  const preview = Preview.around(target);
  if (!preview) return;
  if (target.dataset.extra) preview.typed[target.dataset.extra] = target.value;
  if (target.matches("[data-mapping]")) preview.read({ mapping: target.value });
  else if (target.dataset.extra || choose(preview.choices, target)) preview.read();
});

document.addEventListener("click", ({ target }) => {
  const preview = Preview.around(target);
  if (target.matches("[data-drop-file]")) preview?.close();
  if (target.matches("[data-save-mapping]")) preview?.read({ save_as: preview.panel.querySelector("[data-mapping-name]").value });
});

// Enter in a panel must not send the form.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("[data-panel] input")) return;
  event.preventDefault();
  if (event.target.matches("[data-mapping-name]")) event.target.closest("[data-panel]").querySelector("[data-save-mapping]").click();
  else event.target.dispatchEvent(new Event("change", { bubbles: true }));
});

// A refused form comes back with its file still chosen, and so may a page that is reloaded.
for (const name of ["htmx:afterSettle", "DOMContentLoaded"]) {
  document.addEventListener(name, ({ target }) => {
    for (const input of target.querySelectorAll("[data-preview-url]")) previewFileOf(input, name === "DOMContentLoaded");
  });
}
