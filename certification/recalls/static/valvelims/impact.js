document.getElementById("tick-open")?.addEventListener("click", () => {
  for (const box of document.querySelectorAll("input[name=runs]")) box.checked = box.dataset.needs === "assessment";
});
