// Narrows the list of workers as one types. The form also works without it.
"use strict";

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function filterRoster(roster, tools) {
  const search = tools.querySelector("input");
  const rows = [...roster.querySelectorAll("label")].map((label) => ({
    label,
    box: label.querySelector("input"),
    text: plain(label.textContent),
  }));
  const matching = () => {
    const words = plain(search.value).split(/\s+/);
    return rows.filter((row) => words.every((word) => row.text.includes(word)));
  };
  // Whoever is ticked stays in sight, so that nobody is recorded unseen.
  const update = () => {
    const shown = new Set(matching());
    for (const row of rows) row.label.hidden = !shown.has(row) && !row.box.checked;
    tools.querySelector("output").value = rows.filter((row) => row.box.checked).length;
  };
  const tick = (chosen, checked) => {
    for (const row of chosen) row.box.checked = checked;
    update();
  };

  roster.addEventListener("input", update);
  tools.querySelector("[data-tick]").addEventListener("click", () => tick(matching(), true));
  tools.querySelector("[data-clear]").addEventListener("click", () => tick(rows, false));
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const found = matching();
    if (found.length !== 1) return;
    search.value = "";
    tick(found, true);
  });
  tools.hidden = false;
  update();
}

document.querySelectorAll("[data-roster] [data-tools]").forEach((tools) => filterRoster(tools.parentElement, tools));
