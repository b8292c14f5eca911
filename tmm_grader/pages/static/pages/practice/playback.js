// Shows a solution a line at a time, with its latest figure on a screen beside it.

import { find, findAll, targetOf } from "../dom.js";

const latestFigure = find(document, "[data-part=now]", HTMLElement);
const player = find(document, "[data-part=player]", HTMLElement);
const lines = findAll(document, "[data-line]", HTMLElement);
const figures = lines.map((line) => line.querySelector(".figures"));
let count = 1;

/** @param {boolean} isMoved */
function show(isMoved) {
  lines.forEach((line, number) => {
    line.hidden = number >= count;
    line.classList.toggle("latest", number === count - 1);
  });
  latestFigure.replaceChildren(
    ...figures
      .slice(0, count)
      .filter((one) => one !== null)
      .slice(-1),
  );
  find(player, ".primary", HTMLElement).ariaDisabled = String(count === lines.length);
  if (isMoved) lines[count - 1].scrollIntoView({ block: "nearest" });
}

/** A heading comes with the line after it. @param {number} by */
function move(by) {
  do count = Math.max(1, Math.min(lines.length, count + by));
  while (count > 1 && count < lines.length && lines[count - 1].lastElementChild?.matches("h3"));
  show(true);
}

for (const one of figures) one?.remove();
player.addEventListener("click", (event) => {
  const by = targetOf(event).getAttribute("data-move");
  if (by) move(Number(by));
});
addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (by && !event.altKey) move(by);
});
player.hidden = false;
find(document, ".screen", HTMLElement).hidden = false;
if (lines[0].lastElementChild?.matches("h3")) count += 1;
show(false);
