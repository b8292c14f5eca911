// Keeps the scheme within reach on a narrow screen: pinned above the answers, and enlarged at will.

import { byId, closest, findAll } from "../dom.js";

const pinButton = byId("pin-scheme", HTMLButtonElement);
/** @type {HTMLElement | undefined} */
let offered;

function shownStatement() {
  return findAll(document, "[data-scheme]", HTMLElement).find((one) => one.offsetHeight > 0);
}

/** @param {boolean} isPinned */
function pin(isPinned) {
  pinButton.ariaPressed = String(isPinned);
  document.body.classList.toggle("scheme-pinned", isPinned);
}

/** The statement changes its height, and the answer that was being read must stay in view. */
function togglePin() {
  const inView = findAll(document, "[data-answer]", HTMLElement).filter((box) => {
    const { top, bottom } = box.getBoundingClientRect();
    return bottom > pinButton.getBoundingClientRect().bottom && top < innerHeight;
  });
  const answer = inView.find((box) => box.contains(document.activeElement)) ?? inView.at(0);
  pin(pinButton.ariaPressed !== "true");
  if (document.querySelector(".board.open")) return;
  (answer ?? offered?.parentElement)?.scrollIntoView({ block: "start" });
}

/** @param {HTMLButtonElement} button */
function toggleSize(button) {
  const figures = closest(button, ".figures", HTMLElement);
  button.ariaPressed = String(figures.classList.toggle("enlarged"));
  for (const figure of findAll(figures, "figure", HTMLElement))
    figure.scrollLeft = (figure.scrollWidth - figure.clientWidth) / 2;
  if (pinButton.ariaPressed !== "true") figures.scrollIntoView({ block: "nearest" });
}

/** Call it when the screen changes. */
export function offerScheme() {
  const statement = shownStatement();
  pinButton.hidden = false;
  pinButton.disabled = !statement;
  // A new problem has to be read first, and the board's paper must not open covered.
  if (statement !== offered || document.querySelector(".board:target")) pin(false);
  offered = statement;
}

export function runScheme() {
  pinButton.addEventListener("click", togglePin);
  pinButton.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the keyboard up
  for (const button of findAll(document, ".enlarge", HTMLButtonElement)) {
    button.hidden = false;
    button.addEventListener("click", () => toggleSize(button));
  }
}
