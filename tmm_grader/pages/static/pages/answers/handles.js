// Choices that are made on the scheme itself. Each is a button that works the answer's own list.

const ARROWS = { up: "↑", down: "↓", left: "←", right: "→", cw: "↻", ccw: "↺" };

/** @param {HTMLElement} layer over a figure, with a button for each handle */
export function runHandles(layer) {
  const form = layer.closest("form#answers");
  if (!form) return;
  layer.hidden = false;
  layer.closest("figure").querySelector("[data-handles-help]").hidden = false;
  layer.querySelectorAll("button").forEach((button, number) => {
    const { across, down, keys, options } = button.dataset;
    const lists = keys.split(" ").map((key) => form.elements[`answer-${layer.dataset.handles}-${key}`]).filter(Boolean);
    Object.assign(button.style, { left: `${100 * across}%`, top: `${100 * down}%` });
    if (!options) return offerLists(button, lists);
    cycleArrows(button, options.split(" "), lists[0] ?? scratch(`tmm-working:${form.dataset.token}:${layer.dataset.handles}:${number}`));
  });
}

function choose(list, value) {
  list.value = value;
  for (const type of ["input", "change"]) list.dispatchEvent(new Event(type, { bubbles: true }));
}

function follow(list, show) {
  for (const type of ["input", "restored"]) list.addEventListener(type, show);
  show();
}

/** An arrow that is not asked is the student's own working, and stays in this browser. */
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

function cycleArrows(button, options, list) {
  const [ways, label] = [["", ...options], button.ariaLabel];
  button.classList.toggle("asked", list.isConnected);
  button.addEventListener("click", () => list.matches(":disabled") || choose(list, ways[(ways.indexOf(list.value) + 1) % ways.length]));
  follow(list, () => {
    button.textContent = ARROWS[list.value] ?? "";
    button.ariaLabel = `${label}: ${list.selectedOptions?.[0].text ?? ARROWS[list.value] ?? "—"}`;
  });
}

function offerLists(button, lists) {
  const panel = Object.assign(document.createElement("div"), { className: "picker", hidden: true });
  button.closest("figure").append(panel);
  button.classList.add("around");
  const show = (isOpen) => ([panel.hidden, button.ariaExpanded] = [!isOpen, String(isOpen)]);
  for (const list of lists) {
    const row = Object.assign(document.createElement("div"), { role: "group", ariaLabel: list.labels[0].textContent });
    const chips = [...list.options].slice(1).map((option) => {
      const chip = Object.assign(document.createElement("button"), { type: "button", textContent: option.text, value: option.value });
      chip.addEventListener("click", () => list.matches(":disabled") || choose(list, option.value));
      return chip;
    });
    row.append(Object.assign(document.createElement("span"), { textContent: row.ariaLabel }), ...chips);
    panel.append(row);
    follow(list, () => {
      for (const chip of chips) chip.ariaPressed = String(chip.value === list.value);
      button.classList.toggle("done", lists.every((one) => one.value));
    });
  }
  show(false);
  button.addEventListener("click", () => {
    const wasClosed = panel.hidden;
    for (const other of button.parentElement.querySelectorAll("[aria-expanded=true]")) if (other !== button) other.click();
    show(wasClosed);
    if (wasClosed) panel.querySelector("button").focus({ preventScroll: true });
  });
  panel.addEventListener("keydown", (event) => event.key === "Escape" && (show(false), button.focus()));
}
