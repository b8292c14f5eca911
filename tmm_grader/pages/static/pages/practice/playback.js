// Shows a solution a line at a time, with its latest figure on a screen beside it.

const part = (name) => document.querySelector(`[data-part="${name}"]`);
const lines = [...document.querySelectorAll("[data-line]")];
const figures = lines.map((line) => line.querySelector(".figures"));
let count = 1;

function show(isMoved) {
  lines.forEach((line, number) => {
    line.hidden = number >= count;
    line.classList.toggle("latest", number === count - 1);
  });
  part("now").replaceChildren(...figures.slice(0, count).filter(Boolean).slice(-1));
  part("player").querySelector(".primary").ariaDisabled = String(count === lines.length);
  if (isMoved) lines[count - 1].scrollIntoView({ block: "nearest" });
}

/** A heading comes with the line after it. */
function move(by) {
  do count = Math.max(1, Math.min(lines.length, count + by));
  while (count > 1 && count < lines.length && lines[count - 1].lastElementChild?.matches("h3"));
  show(true);
}

for (const one of figures) one?.remove();
part("player").addEventListener("click", (event) => event.target.dataset.move && move(Number(event.target.dataset.move)));
addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (by && !event.altKey) move(by);
});
part("player").hidden = document.querySelector(".screen").hidden = false;
count += Number(lines[0].lastElementChild?.matches("h3") ?? 0);
show(false);
