// Choices that are made on the scheme itself. Each is a button that works the answer's own list.

import { closest, create, data, find, findAll } from "../dom.js";

/**
 * An answer's list, or a field that is not on the page.
 * @typedef {HTMLSelectElement | HTMLInputElement} Choice
 */

/** @type {Record<string, string>} */
const ARROWS = { up: "↑", down: "↓", left: "←", right: "→", cw: "↻", ccw: "↺" };

/** @param {HTMLElement} layer over a figure, with a button for each handle */
export function runHandles(layer) {
  const form = layer.closest("form#answers");
  if (!(form instanceof HTMLFormElement)) return;
  layer.hidden = false;
  find(closest(layer, "figure", HTMLElement), "[data-handles-help]", HTMLElement).hidden = false;
  layer.addEventListener("click", (event) => pressNearest(layer, event), { capture: true });
  const problem = data(layer, "handles");
  layer.querySelectorAll("button").forEach((button, number) => {
    const lists = data(button, "keys")
      .split(" ")
      .map((key) => form.elements.namedItem(`answer-${problem}-${key}`))
      .filter((list) => list instanceof HTMLSelectElement);
    button.style.left = `${100 * Number(data(button, "across"))}%`;
    button.style.top = `${100 * Number(data(button, "down"))}%`;
    const options = data(button, "options");
    if (options) {
      const list = lists[0] ?? scratch(`tmm-working:${data(form, "token")}:${problem}:${number}`);
      cycleArrows(button, options.split(" "), list);
    } else {
      offerLists(button, lists);
    }
  });
}

/**
 * Buttons are a finger wide, so on a small scheme they overlap. A tap goes to the nearest.
 * @param {HTMLElement} layer @param {MouseEvent} event
 */
function pressNearest(layer, event) {
  if (!event.detail) return; // from the keyboard, or from here
  /** @param {HTMLElement} button */
  function distance(button) {
    const { x, y, width, height } = button.getBoundingClientRect();
    return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
  }
  const [nearest] = findAll(layer, "button", HTMLElement).sort((a, b) => distance(a) - distance(b));
  if (nearest === event.target) return;
  event.stopPropagation();
  nearest.focus({ preventScroll: true });
  nearest.click();
}

/** @param {Choice} list @param {string} value */
function choose(list, value) {
  if (list.matches(":disabled")) return;
  list.value = value;
  for (const type of ["input", "change"]) list.dispatchEvent(new Event(type, { bubbles: true }));
}

/**
 * Calls `show` now and after each change.
 * @param {Choice} list
 * @param {() => void} show
 */
function follow(list, show) {
  for (const type of ["input", "restored"]) list.addEventListener(type, show);
  show();
}

/**
 * An arrow that is not asked is the student's own working, and stays in this browser.
 * @param {string} key
 */
function scratch(key) {
  const field = document.createElement("input");
  try {
    field.value = sessionStorage.getItem(key) ?? "";
    field.addEventListener("input", () => sessionStorage.setItem(key, field.value));
  } catch {
    // It lasts as long as the page.
  }
  return field;
}

/** @param {HTMLElement} button @param {string[]} options @param {Choice} list */
function cycleArrows(button, options, list) {
  const ways = ["", ...options];
  const label = button.ariaLabel;
  button.classList.toggle("asked", list.isConnected);
  button.addEventListener("click", () =>
    choose(list, ways[(ways.indexOf(list.value) + 1) % ways.length]),
  );
  follow(list, () => {
    button.textContent = ARROWS[list.value] ?? "";
    const chosen =
      list instanceof HTMLSelectElement ? list.selectedOptions[0]?.text : ARROWS[list.value];
    button.ariaLabel = `${label}: ${chosen ?? "—"}`;
  });
}

/** @param {HTMLElement} button @param {HTMLSelectElement[]} lists */
function offerLists(button, lists) {
  const panel = create("div", { className: "picker", hidden: true });
  closest(button, "figure", HTMLElement).append(panel);
  button.classList.add("around");
  /** @param {boolean} isOpen */
  function show(isOpen) {
    panel.hidden = !isOpen;
    button.ariaExpanded = String(isOpen);
  }
  for (const list of lists) {
    const label = list.labels[0].textContent;
    const row = create("div", { role: "group", ariaLabel: label });
    const chips = [...list.options].slice(1).map((option) => {
      const chip = create("button", {
        type: "button",
        textContent: option.text,
        value: option.value,
      });
      chip.addEventListener("click", () => choose(list, option.value));
      return chip;
    });
    row.append(create("span", { textContent: label }), ...chips);
    panel.append(row);
    follow(list, () => {
      for (const chip of chips) chip.ariaPressed = String(chip.value === list.value);
      button.classList.toggle(
        "done",
        lists.every((one) => one.value),
      );
    });
  }
  show(false);
  button.addEventListener("click", () => {
    const wasClosed = Boolean(panel.hidden);
    const layer = closest(button, "[data-handles]", HTMLElement);
    for (const other of findAll(layer, "[aria-expanded=true]", HTMLElement))
      if (other !== button) other.click();
    show(wasClosed);
    if (!wasClosed) return;
    panel.querySelector("button")?.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  });
  panel.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    show(false);
    button.focus();
  });
}
