// Comforts for a grid of readings. The form also works without them.
"use strict";

const rows = document.querySelector(".entry-grid tbody");
const inputRows = () => [...rows.querySelectorAll("tr:not([data-error])")];

/** A new row starts at the place of the one above it. */
function addRow() {
  const count = document.getElementById("id_rows-TOTAL_FORMS");
  const above = inputRows().at(-1);
  const html = document.getElementById("empty-row").innerHTML;
  rows.insertAdjacentHTML("beforeend", html.replaceAll("__prefix__", count.value));
  count.value = Number(count.value) + 1;
  const row = rows.lastElementChild;
  if (above && !row.querySelector("[data-window]")) {
    row.querySelector("select").value = above.querySelector("select").value;
  }
  return row;
}

/** Enter moves down the column, as in a spreadsheet, and does not send half a form. */
function moveDown(event) {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  const all = inputRows();
  const below = all[all.indexOf(event.target.closest("tr")) + 1] ?? addRow();
  below.cells[event.target.closest("td").cellIndex].firstElementChild.control.focus();
}

/** Dragging across the plot fills in the time window of the current row. */
function selectByDragging(plot) {
  const stops = JSON.parse(plot.dataset.stops); // [x, first time, last time]
  const selection = plot.querySelector("[data-selection]");
  let anchor = null;

  const choose = (row) => inputRows().forEach((each) => each.classList.toggle("is-current", each === row));
  const xOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(plot.getScreenCTM().inverse()).x;
  const stretch = (event) => {
    const [left, right] = [anchor, xOf(event)].sort((a, b) => a - b);
    selection.setAttribute("x", left);
    selection.setAttribute("width", right - left);
    return stops.filter(([x]) => left <= x && x <= right);
  };
  const fill = (name, time) => {
    const input = rows.querySelector(`.is-current [data-window=${name}]`);
    input.value = time;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  };

  plot.classList.add("is-selectable");
  choose(inputRows()[0]);
  rows.addEventListener("focusin", (event) => choose(event.target.closest("tr")));
  plot.addEventListener("pointerdown", (event) => {
    anchor = xOf(event);
    plot.setPointerCapture(event.pointerId);
  });
  plot.addEventListener("pointermove", (event) => anchor !== null && stretch(event));
  plot.addEventListener("pointercancel", () => (anchor = null));
  plot.addEventListener("pointerup", (event) => {
    const inside = anchor === null ? [] : stretch(event);
    anchor = null;
    if (!inside.length) return;
    fill("start", inside[0][1]);
    fill("end", inside.at(-1)[2]);
  });
}

const addButton = document.querySelector("[data-add-row]");
addButton.hidden = false;
addButton.addEventListener("click", () => addRow().querySelector("select").focus());
rows.addEventListener("keydown", moveDown);
document.querySelectorAll("[data-stops]").forEach(selectByDragging);
