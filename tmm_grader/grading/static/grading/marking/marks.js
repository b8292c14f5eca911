// The marker's form: key points that add up as they are ticked, and deductions within their caps.

import { closest, data, find, findAll } from "../../pages/dom.js";

/** @param {string} text with either decimal mark */
const numberIn = (text) => Number(text.replace(",", ".")) || 0;
/** @param {number} points */
const written = (points) => points.toLocaleString(document.documentElement.lang);

/** The sum shows in the empty box for points. A number typed there replaces it. @param {HTMLElement} list */
export function addUpTicks(list) {
  const pane = closest(list, ".marks-pane", HTMLElement);
  const boxes = findAll(list, "input", HTMLInputElement);
  const points = find(pane, "[name^=points-]", HTMLInputElement);
  const prompt = points.placeholder;

  function showSum() {
    const ticked = boxes.filter((box) => box.checked);
    const sum = ticked.reduce((total, box) => total + Number(data(box, "value")), 0);
    points.placeholder = ticked.length
      ? written(Math.min(sum, Number(data(list, "most"))))
      : prompt;
    points.classList.toggle("summed", ticked.length > 0);
    pane.classList.toggle("is-typed", points.value.trim() !== "");
  }

  for (const box of boxes) {
    box.addEventListener("change", () => {
      // "None of the key points" and the others exclude each other.
      for (const other of boxes) {
        if ((other.value === "0") !== (box.value === "0")) other.checked = false;
      }
      points.value = "";
      showSum();
    });
  }
  points.addEventListener("input", showSum);
  showSum();
}

/** ↑ and ↓ change it by a point. @param {HTMLElement} deduction */
export function keepWithinCap(deduction) {
  const input = find(deduction, "input", HTMLInputElement);
  const cap = Number(data(deduction, "cap"));

  function showCharge() {
    const booked = Number(data(deduction, "automatic")) + numberIn(input.value);
    find(deduction, "output", HTMLOutputElement).value = written(Math.min(booked, cap));
    deduction.classList.toggle("capped", booked > 0 && booked >= cap);
  }

  input.addEventListener("input", showCharge);
  input.addEventListener("keydown", (event) => {
    const change = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!change) return;
    event.preventDefault();
    const points = Math.min(Math.round(numberIn(input.value)) + change, cap);
    input.value = points > 0 ? String(points) : "";
    showCharge();
  });
  showCharge();
}
