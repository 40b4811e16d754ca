// Comforts for forms. Every form also works without them.
"use strict";

/** Show a field only while the field that it depends on has one of the listed values. */
function followDependency(input) {
  const wanted = input.dataset.shownValues.split(" ");
  const update = () => {
    const chosen = new FormData(input.form).getAll(input.dataset.shownWhen);
    const row = input.closest("[id^=div_]");
    row.hidden = !chosen.some((value) => wanted.includes(value)) && !row.querySelector(".is-invalid");
  };
  input.form.addEventListener("change", update);
  update();
}

/** Dates are typed the Slovak way; the browser's calendar only fills the text in. */
function addCalendar(input) {
  const native = Object.assign(document.createElement("input"), { type: input.dataset.picker, tabIndex: -1 });
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "btn btn-outline-primary",
    textContent: "▾",
    ariaLabel: document.body.dataset.pickerLabel,
  });
  button.addEventListener("click", () => native.showPicker());
  native.addEventListener("change", () => {
    const [date, time] = native.value.split("T");
    if (!date) return;
    input.value = [date.split("-").reverse().map(Number).join(". "), time].filter(Boolean).join(" ");
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  const holder = Object.assign(document.createElement("span"), { className: "picker" });
  holder.append(native, button);
  input.after(holder);
}

/** Keep what was typed in this browser until it is sent. */
function keepDraft(form) {
  const key = `draft:${form.dataset.draft}`;
  const fields = [...form.elements].filter(
    (field) => field.name && !["hidden", "file", "password", "submit"].includes(field.type),
  );
  const isChoice = (field) => ["checkbox", "radio"].includes(field.type);
  const id = (field) => (isChoice(field) ? `${field.name}=${field.value}` : field.name);
  const property = (field) => (isChoice(field) ? "checked" : "value");
  const save = () =>
    localStorage.setItem(key, JSON.stringify(Object.fromEntries(fields.map((f) => [id(f), f[property(f)]]))));

  const draft = JSON.parse(localStorage.getItem(key));
  if ("bound" in form.dataset) {
    save();
  } else if (draft) {
    for (const field of fields.filter((f) => id(f) in draft)) field[property(field)] = draft[id(field)];
    const note = form.querySelector("[data-draft-note]");
    note.hidden = false;
    note.querySelector("button").addEventListener("click", () => {
      localStorage.removeItem(key);
      location.assign(location.href);
    });
  }
  form.addEventListener("input", save);
  form.addEventListener("change", save);
  form.addEventListener("submit", () => sessionStorage.setItem("sent-draft", key));
}

/** A draft goes only once the server has confirmed the save: a lapsed sign-in must not lose it. */
function forgetSavedDraft() {
  const sent = sessionStorage.getItem("sent-draft");
  if (sent && document.querySelector("main > .alert-success")) localStorage.removeItem(sent);
  sessionStorage.removeItem("sent-draft");
}

forgetSavedDraft();
document.querySelectorAll("form[data-draft]").forEach(keepDraft);
document.querySelectorAll("[data-picker]").forEach(addCalendar);
document.querySelectorAll("[data-shown-when]").forEach(followDependency);
document.querySelector(".is-invalid")?.focus();
