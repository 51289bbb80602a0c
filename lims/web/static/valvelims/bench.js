// The bench page: a file in place of the grid, and the test conditions as the readings are entered.
"use strict";

const benchForm = () => document.getElementById("form");
let pendingCheck, lastCheck = 0;

async function checkConditions() {
  const form = benchForm();
  const panel = document.getElementById("conditions");
  if (!panel) return; // the campaign's page has been swapped in
  const turn = ++lastCheck;
  const answer = await fetch(panel.dataset.url, { method: "POST", body: new FormData(form) }).then((reply) => reply.json()).catch(() => null);
  if (turn !== lastCheck) return;
  panel.innerHTML = answer?.panel ?? ""; // what it said of earlier readings may be untrue of these
  if (!answer) return;
  for (const [column, labels] of Object.entries(answer.instruments)) {
    for (const option of form.elements[`instruments.${column}`]?.options ?? []) {
      option.text = labels[option.value] ?? option.text;
    }
  }
  for (const picker of answer.columns.map((column) => form.elements[`instruments.${column}`]).filter(Boolean)) {
    // A file may have columns, such as p2, whose instruments are folded away.
    picker.closest("details")?.setAttribute("open", "");
    const fit = [...picker.options].filter((option) => option.value && !option.text.startsWith("✕"));
    if (!picker.value && fit.length === 1) picker.value = fit[0].value;
  }
  form.dispatchEvent(new CustomEvent("checked", { bubbles: true, detail: answer }));
}

function changed() {
  const file = benchForm()?.elements.file;
  if (file) document.querySelector(".grid").hidden = file.files.length > 0;
  clearTimeout(pendingCheck);
  pendingCheck = setTimeout(checkConditions, 300);
}

// Not on a tablet, whose keyboard would cover the page.
function startTyping() {
  if (matchMedia("(pointer: coarse)").matches) return;
  [...document.querySelectorAll(".grid td:not([hidden]) input")].find((cell) => !cell.value)?.focus({ preventScroll: true });
}

// After a refusal, the fault may be far down a long grid or below it.
function showFirstFault() {
  document.querySelector("#form :is(.grid td [aria-invalid], .field.faulty)")?.scrollIntoView({ block: "nearest" });
}

document.addEventListener("htmx:afterSettle", ({ target }) => ["form", "main"].includes(target.id) && showFirstFault());
for (const name of ["change", "previewed", "htmx:afterSettle"]) document.addEventListener(name, changed);
document.addEventListener("htmx:afterSwap", ({ target }) => target.id === "main" && startTyping());
changed();
startTyping();
