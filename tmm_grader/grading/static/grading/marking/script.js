// One script on the screen: which of its parts shows, and how large the student's work is.

import { closest, data, find, findAll } from "../../pages/dom.js";
import { addUpTicks, keepWithinCap } from "./marks.js";
import { Pictures } from "./pictures.js";

const ZOOM_STEP = 1.25;
const FITTING_ZOOMS = [1, 0.95, 0.9, 0.85, 0.8]; // any smaller would be hard to read
const PAN_STEP = 80; // pixels

/** Shrinks what a box holds until the box need not scroll, if that can be done. @param {HTMLElement} box */
function fit(box) {
  for (const zoom of FITTING_ZOOMS) {
    box.style.setProperty("--zoom", String(zoom));
    if (box.scrollHeight <= box.clientHeight) return;
  }
  box.style.removeProperty("--zoom");
}

export class Script {
  /** @param {HTMLElement} element which is already in the page */
  constructor(element) {
    this.element = element;
    this.form = find(element, "#review", HTMLFormElement);
    this.shown = find(this.form, "[name=shown]", HTMLInputElement);
    this.tabs = findAll(element, "[data-shows]", HTMLAnchorElement);
    const frame = element.querySelector(".pictures");
    const tools = find(element, ".work-tools", HTMLElement);
    this.pictures = frame instanceof HTMLElement ? new Pictures(frame, tools) : null;
    findAll(element, ".key-points", HTMLElement).forEach(addUpTicks);
    findAll(element, ".deduction", HTMLElement).forEach(keepWithinCap);
    // A form that came back with an error holds changes from the start.
    this.asStored = "unsaved" in element.dataset ? null : this.#marks();

    /** @type {Record<string, () => void>} */
    this.tools = {
      zoomIn: () => this.#magnify(ZOOM_STEP),
      zoomOut: () => this.#magnify(1 / ZOOM_STEP),
      rotate: () => this.pictures?.rotate(),
      enlarge: () => this.#toggleOnlyPicture(),
      previousPicture: () => this.pictures?.turnPage(-1),
      nextPicture: () => this.pictures?.turnPage(1),
    };
    for (const button of findAll(tools, "[data-tool]", HTMLButtonElement)) {
      button.addEventListener("click", this.tools[data(button, "tool")]);
      // It must not take the focus, or the next Enter would press it again instead of saving.
      button.addEventListener("mousedown", (event) => event.preventDefault());
    }
    for (const tab of this.tabs) {
      tab.addEventListener("click", (event) => {
        event.preventDefault();
        this.show(data(tab, "shows"));
      });
    }
    this.show(this.shown.value);
    findAll(element, "input[aria-invalid=true]", HTMLElement).at(0)?.focus();
  }

  get isChanged() {
    return this.#marks() !== this.asStored;
  }

  noteSaved() {
    this.asStored = this.#marks();
  }

  /** The marks of the part that shows. */
  get pane() {
    return find(this.element, ".marks-pane:not([hidden])", HTMLElement);
  }

  get #text() {
    return find(this.element, ".work-text:not([hidden])", HTMLElement);
  }

  /** @param {string} name */
  show(name) {
    this.shown.value = name;
    for (const one of findAll(this.element, "[data-part]", HTMLElement)) {
      one.hidden = one.dataset.part !== name;
    }
    for (const tab of this.tabs) tab.ariaCurrent = String(tab.dataset.shows === name);
    this.fit();
    this.#firstToFill().focus({ preventScroll: true });
  }

  showNextPart() {
    const place = this.tabs.findIndex((tab) => tab.dataset.shows === this.shown.value);
    this.show(data(this.tabs[(place + 1) % this.tabs.length], "shows"));
  }

  fit() {
    if (!this.#text.matches(".problem")) fit(this.#text);
    findAll(this.pane, ".key-points", HTMLElement).forEach(fit);
  }

  /** Moves the picture if it is larger than its frame, and otherwise the text. @param {number} across @param {number} down */
  pan(across, down) {
    const frame = this.pictures?.frame;
    const isZoomed =
      frame && (frame.scrollHeight > frame.clientHeight || frame.scrollWidth > frame.clientWidth);
    (isZoomed ? frame : this.#text).scrollBy(across * PAN_STEP, down * PAN_STEP);
  }

  /** Where there are key points, the focus stays out of the fields, so that digits tick them. */
  #firstToFill() {
    const { pane } = this;
    if (pane.querySelector(".key-points")) return pane;
    const wanted = ":scope > .verdict-row > input, [name^=reply-]:placeholder-shown";
    return findAll(pane, wanted, HTMLElement).at(0) ?? pane;
  }

  /** @param {number} factor */
  #magnify(factor) {
    if (this.pictures) {
      this.pictures.magnify(factor);
      return;
    }
    const zoom = Number(this.#text.style.getPropertyValue("--zoom") || 1) * factor;
    this.#text.style.setProperty("--zoom", String(Math.max(0.6, Math.min(3, zoom))));
  }

  #toggleOnlyPicture() {
    if (!this.pictures) return;
    const work = closest(this.pictures.frame, ".work", HTMLElement);
    const isOn = work.classList.toggle("only-picture");
    find(work, "[data-tool=enlarge]", HTMLElement).ariaPressed = String(isOn);
  }

  #marks() {
    const fields = findAll(this.form, "input:not([type=hidden])", HTMLInputElement);
    return JSON.stringify(fields.map((field) => [field.value, field.checked]));
  }
}
