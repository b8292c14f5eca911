// One slider and one button for all the moving figures of a page, which keep in step.

import { byId, closest, data, findAll } from "./dom.js";

const films = findAll(document, ".films svg", SVGSVGElement);
const button = byId("play", HTMLElement);
const slider = byId("turn", HTMLInputElement);
const SECONDS = Number(data(slider, "seconds"));

let isPlaying = false;

/** @param {boolean} play */
function run(play) {
  isPlaying = play;
  for (const film of films) {
    film.setCurrentTime((Number(slider.value) / 360) * SECONDS + 1e-4);
    if (play) film.unpauseAnimations();
    else film.pauseAnimations();
  }
  button.textContent = data(button, play ? "pause" : "play");
}

button.addEventListener("click", () => run(!isPlaying));
slider.addEventListener("input", () => run(false));
setInterval(() => {
  if (isPlaying) slider.value = String(((films[0].getCurrentTime() / SECONDS) % 1) * 360);
}, 50);
closest(slider, "[hidden]", HTMLElement).hidden = false;
run(!matchMedia("(prefers-reduced-motion: reduce)").matches);
