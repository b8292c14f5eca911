// Deductions from the keyboard, with each item's cap kept in view.

import { byId, data, find, findAll } from "./dom.js";

const form = byId("review", HTMLFormElement);
const items = findAll(form, ".deduction", HTMLElement);

/** @param {HTMLInputElement} input */
const pointsIn = (input) => Number(input.value.replace(",", ".")) || 0;

/** @param {HTMLElement} item */
function showCharge(item) {
  const booked = Number(data(item, "automatic")) + pointsIn(find(item, "input", HTMLInputElement));
  const cap = Number(data(item, "cap"));
  find(item, "output", HTMLOutputElement).value = Math.min(booked, cap).toLocaleString(
    document.documentElement.lang,
  );
  item.classList.toggle("capped", booked > 0 && booked >= cap);
}

for (const item of items) {
  const input = find(item, "input", HTMLInputElement);
  showCharge(item);
  input.addEventListener("input", () => showCharge(item));
  input.addEventListener("keydown", (event) => {
    const change = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!change) return;
    event.preventDefault();
    const points = Math.min(Math.round(pointsIn(input)) + change, Number(data(item, "cap")));
    input.value = points > 0 ? String(points) : "";
    showCharge(item);
  });
}

document.addEventListener("keydown", (event) => {
  const item = event.altKey && items[Number(event.code.replace("Digit", "")) - 1];
  if (item) {
    event.preventDefault();
    find(item, "input", HTMLInputElement).focus();
  } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit(findAll(form, "button[name=next]", HTMLElement).at(0));
  }
});

const urgent =
  form.querySelector("[aria-invalid=true]") ??
  form.querySelector("[name^=reply-]:placeholder-shown");
const first = urgent ?? form.querySelector("details[open] input");
if (first instanceof HTMLElement) first.focus({ preventScroll: !urgent });
