// The bench page: a file in place of the grid, and the test conditions as the readings are entered.
"use strict";

const benchForm = () => document.getElementById("form");
let pendingCheck, lastCheck = 0;

function showFileChoice() {
  const chosen = benchForm().elements.file.files.length > 0;
  document.querySelector(".grid").classList.toggle("unused", chosen);
  document.querySelector("[data-file-wins]").hidden = !chosen;
}

async function checkConditions() {
  const form = benchForm();
  const panel = document.getElementById("conditions");
  const body = new FormData(form);
  const turn = ++lastCheck;
  body.delete("file");
  const answer = await fetch(panel.dataset.url, { method: "POST", body }).then((reply) => reply.json()).catch(() => null);
  if (!answer || turn !== lastCheck) return;
  panel.innerHTML = answer.panel;
  for (const [column, labels] of Object.entries(answer.instruments)) {
    for (const option of form.elements[`instruments.${column}`]?.options ?? []) {
      option.text = labels[option.value] ?? option.text;
    }
  }
}

function changed() {
  showFileChoice();
  clearTimeout(pendingCheck);
  pendingCheck = setTimeout(checkConditions, 300);
}

document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-drop-file]")) return;
  benchForm().elements.file.value = "";
  showFileChoice();
});
document.addEventListener("change", changed);
document.addEventListener("htmx:afterSettle", changed);
changed();
