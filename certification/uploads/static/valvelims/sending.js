// How much of a large file has been sent.
"use strict";

document.addEventListener("htmx:xhr:progress", ({ detail }) => {
  const bar = document.querySelector("[data-sent]");
  bar.hidden = !detail.total;
  if (detail.total) bar.value = detail.loaded / detail.total;
});
