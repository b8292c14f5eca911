// One slider and one button for all the moving figures of a page, which keep in step.

const films = [...document.querySelectorAll(".films svg")];
const [button, slider] = [document.getElementById("play"), document.getElementById("turn")];
const SECONDS = Number(slider.dataset.seconds);

let isPlaying = false;

/** @param {boolean} play */
function run(play) {
  isPlaying = play;
  for (const film of films) {
    film.setCurrentTime((slider.value / 360) * SECONDS + 1e-4);
    play ? film.unpauseAnimations() : film.pauseAnimations();
  }
  button.textContent = button.dataset[play ? "pause" : "play"];
}

button.addEventListener("click", () => run(!isPlaying));
slider.addEventListener("input", () => run(false));
setInterval(() => {
  if (isPlaying) slider.value = ((films[0].getCurrentTime() / SECONDS) % 1) * 360;
}, 50);
slider.closest("[hidden]").hidden = false;
run(!matchMedia("(prefers-reduced-motion: reduce)").matches);
