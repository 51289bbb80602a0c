"use strict";

// Posts a few values and gives the JSON reply, or null if there was none.
async function ask(url, form, values) {
  const body = new FormData();
  for (const entry of Object.entries({ ...values, csrfmiddlewaretoken: form.csrfmiddlewaretoken.value })) body.append(...entry);
  const answer = await fetch(url, { method: "POST", body }).then((reply) => reply.json()).catch(() => null);
  document.getElementById("offline").hidden = answer !== null;
  return answer;
}

document.addEventListener("click", (event) => {
  if (event.target.matches("[data-prints]")) window.print();
  if (event.target.matches("input.copy")) event.target.select();
});

// An arrow key changes a picker too, so from the keyboard a filter waits for its button.
let byKeyboard = false;
document.addEventListener("keydown", () => (byKeyboard = true));
document.addEventListener("pointerdown", () => (byKeyboard = false));
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submits]") && !(byKeyboard && target.form.matches(".filters"))) target.form.submit();
});

for (const name of ["pointerdown", "focusin"]) {
  document.addEventListener(name, (event) => {
    for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(event.target);
  });
}

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  const search = document.getElementById("search");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  } else if (event.key === "k" && (event.ctrlKey || event.metaKey) && search) {
    event.preventDefault();
    search.focus();
    search.select();
  }
});

document.addEventListener("htmx:afterRequest", (event) => {
  const notice = document.getElementById("offline");
  notice.hidden = [200, 400].includes(event.detail.xhr.status);
  if (!notice.hidden && event.detail.requestConfig.verb === "post") notice.scrollIntoView();
});

// A lapsed sign-in answers with the sign-in page. Swapping that in would wipe what was typed.
document.addEventListener("htmx:beforeSwap", (event) => {
  const asked = new URL(event.detail.pathInfo.requestPath, location.href);
  if (new URL(event.detail.xhr.responseURL).pathname === asked.pathname) return;
  event.detail.shouldSwap = false;
  if (event.detail.requestConfig.verb === "get") location.reload();
  else window.open(event.detail.xhr.responseURL);
});

// A whole page that is swapped in starts at its top, and never inherits the last one's file.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id !== "main" || !detail.shouldSwap) return;
  for (const kept of document.querySelectorAll("[hx-preserve]")) kept.remove();
  scrollTo(0, 0);
});

for (const picker of document.querySelectorAll("select[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (picker.value === "UTC" && [...picker.options].some((option) => option.value === zone)) picker.value = zone;
}
