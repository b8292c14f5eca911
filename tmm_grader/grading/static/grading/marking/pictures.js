// A student's photos and PDF pages, one at a time, each with its own zoom and rotation.

import { find, findAll } from "../../pages/dom.js";

const MOST_ZOOM = 8;

export class Pictures {
  #place = 0;

  /** @param {HTMLElement} frame scrolls when a picture is larger than it @param {HTMLElement} tools */
  constructor(frame, tools) {
    this.frame = frame;
    this.tools = tools;
    this.all = findAll(frame, ".picture", HTMLElement).map((box) => ({
      box,
      image: find(box, "img", HTMLImageElement),
      zoom: 1, // at which the whole picture fits
      quarterTurns: 0,
    }));
    for (const { box, image } of this.all) {
      const showFailure = () => {
        image.hidden = true;
        find(box, ".notice", HTMLElement).hidden = false;
      };
      image.addEventListener("load", () => this.#lay());
      image.addEventListener("error", showFailure);
      if (image.loading !== "lazy" && image.complete && !image.naturalWidth) showFailure();
    }
    new ResizeObserver(() => this.#lay()).observe(frame, { box: "border-box" });
    frame.addEventListener("pointermove", (event) => {
      const isDragged = event.pointerType === "mouse" && event.buttons === 1;
      if (isDragged) frame.scrollBy(-event.movementX, -event.movementY);
    });
    frame.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return; // a plain wheel moves the picture
      event.preventDefault();
      this.magnify(event.deltaY < 0 ? 1.15 : 1 / 1.15);
    });
    this.turnPage(0);
  }

  /** @param {number} step */
  turnPage(step) {
    this.#place = Math.max(0, Math.min(this.all.length - 1, this.#place + step));
    for (const [place, { box, image }] of this.all.entries()) {
      box.hidden = place !== this.#place;
      if (Math.abs(place - this.#place) <= 1) image.loading = "eager";
    }
    const counter = this.tools.querySelector("output");
    if (counter) counter.value = String(this.#place + 1);
    find(this.tools, "[data-original]", HTMLAnchorElement).href =
      this.all[this.#place].box.dataset.file ?? "";
    this.#lay();
    this.frame.scrollTo(0, 0);
  }

  rotate() {
    this.all[this.#place].quarterTurns += 1;
    this.#lay();
  }

  /** About the middle of what is in view. @param {number} factor */
  magnify(factor) {
    const { frame } = this;
    const across = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const down = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    const picture = this.all[this.#place];
    picture.zoom = Math.max(1, Math.min(MOST_ZOOM, picture.zoom * factor));
    this.#lay();
    frame.scrollTo(
      across * frame.scrollWidth - frame.clientWidth / 2,
      down * frame.scrollHeight - frame.clientHeight / 2,
    );
  }

  /** A rotated image keeps its old place in the layout, so its box is given the new size. */
  #lay() {
    const { box, image, zoom, quarterTurns } = this.all[this.#place];
    if (!image.naturalWidth) return;
    const size = [image.naturalWidth, image.naturalHeight];
    const [width, height] = quarterTurns % 2 ? size.reverse() : size;
    const room = [this.frame.offsetWidth - 2, this.frame.offsetHeight - 2];
    const scale = zoom * Math.min(room[0] / width, room[1] / height);
    box.classList.add("fitted");
    box.style.width = `${width * scale}px`;
    box.style.height = `${height * scale}px`;
    image.style.width = `${image.naturalWidth * scale}px`;
    image.style.rotate = `${90 * quarterTurns}deg`;
  }
}
