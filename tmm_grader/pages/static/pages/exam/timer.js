// Counts down from what the server last said. The device's own time of day is never used.

const WARN_SECONDS = 300;

export class Timer {
  #end = 0;

  /** @param {HTMLElement} element @param {number} seconds */
  constructor(element, seconds) {
    this.element = element;
    this.set(seconds);
    setInterval(() => this.#show(), 250);
  }

  /** @param {number} seconds */
  set(seconds) {
    this.#end = performance.now() + 1000 * seconds;
    this.#show();
  }

  get secondsLeft() {
    return Math.max(0, Math.ceil((this.#end - performance.now()) / 1000));
  }

  #show() {
    const left = this.secondsLeft;
    const [hours, minutes, seconds] = [
      Math.floor(left / 3600),
      Math.floor(left / 60) % 60,
      left % 60,
    ];
    const padded = [minutes, seconds].map((part) => String(part).padStart(2, "0")).join(":");
    this.element.textContent = hours ? `${hours}:${padded}` : padded;
    this.element.classList.toggle("ending", left <= WARN_SECONDS);
  }
}
