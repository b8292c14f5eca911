// A window on a plane whose y goes up: it zooms and pans, and tells a tap from a drag.

import { boxAround, flipped, minus, plus, scaled, size, stroke } from "./plane.js";

/** @import { Point } from "./plane.js" */

/** @typedef {(point: Point, isLast: boolean) => void} Drag */

/**
 * @typedef {object} Listeners
 * @property {() => void} changed
 * @property {(point: Point) => void} tapped
 * @property {(point: Point | null) => void} hovered
 * @property {(point: Point) => Drag | null} [grabbed] may take a drag for itself, in place of panning
 * @property {() => boolean} [fillsScreen] there is no page to scroll, so a plain wheel zooms
 */

const WOBBLE = 6; // pixels that a finger may move and still have tapped

export class Viewport {
  /** @type {Point} */
  centre = [0, 0];
  zoom = 2.4; // pixels to the unit

  /** @param {SVGSVGElement} element @param {Listeners} on */
  constructor(element, on) {
    this.element = element;
    this.on = on;
    element.tabIndex = -1;
    /** @type {{at: Point, centre: Point, drag?: Drag | null, hasMoved?: boolean} | null} */
    let press = null;
    /** @type {(event: MouseEvent) => Point} */
    const pixel = (event) => {
      const { left, top } = element.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    /** Where each finger that is down was last. @type {Map<number, Point>} */
    const fingers = new Map();
    element.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      if (event.isPrimary) fingers.clear();
      fingers.set(event.pointerId, pixel(event));
      element.focus({ preventScroll: true }); // so that Ctrl+Z is heard
      element.setPointerCapture(event.pointerId);
      if (fingers.size > 1) {
        if (press?.hasMoved) press.drag?.(this.fromScreen([...fingers.values()][0]), true);
        press = null; // a pinch is neither a tap nor a drag
        return;
      }
      press = {
        at: pixel(event),
        centre: this.centre,
        drag: on.grabbed?.(this.fromScreen(pixel(event))),
      };
    });
    element.addEventListener("pointermove", (event) => {
      const before = [...fingers.values()];
      if (fingers.has(event.pointerId)) fingers.set(event.pointerId, pixel(event));
      if (fingers.size === 2) return this.#pinch(before, [...fingers.values()]);
      if (!press)
        return on.hovered(event.pointerType === "touch" ? null : this.fromScreen(pixel(event)));
      const [x, y] = minus(pixel(event), press.at);
      press.hasMoved ||= size([x, y]) > WOBBLE;
      if (!press.hasMoved) return;
      if (press.drag) return press.drag(this.fromScreen(pixel(event)), false);
      this.centre = plus(press.centre, scaled([-x, y], 1 / this.zoom));
      on.changed();
    });
    element.addEventListener("pointerup", (event) => {
      fingers.delete(event.pointerId);
      const ended = press;
      const point = this.fromScreen(pixel(event));
      press = null;
      if (ended?.hasMoved) ended.drag?.(point, true);
      else if (ended) on.tapped(point);
    });
    element.addEventListener("pointercancel", (event) => {
      fingers.delete(event.pointerId);
      press = null;
    });
    element.addEventListener("pointerleave", () => on.hovered(null));
    element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !on.fillsScreen?.()) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.magnify(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.fromScreen(pixel(event)));
    });
  }

  /** Keeps what was under two fingers under them. @param {Point[]} before @param {Point[]} now */
  #pinch(before, now) {
    /** @param {Point[]} pair */
    const middle = ([one, other]) => this.fromScreen(scaled(plus(one, other), 0.5));
    /** @param {Point[]} pair */
    const spread = ([one, other]) => Math.max(1, size(minus(one, other)));
    const held = middle(before);
    this.centre = plus(this.centre, minus(held, middle(now)));
    this.magnify(spread(now) / spread(before), held);
  }

  /** In pixels. @returns {Point} */
  get extent() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  /** False while the page hides it, when it has no size to draw to. */
  get isOnScreen() {
    return this.element.clientWidth > 0;
  }

  /** @param {Point} point */
  toScreen(point) {
    const offset = scaled(minus(point, this.centre), this.zoom);
    return plus(flipped(offset), scaled(this.extent, 0.5));
  }

  /** @param {Point} pixel */
  fromScreen(pixel) {
    const offset = scaled(minus(pixel, scaled(this.extent, 0.5)), 1 / this.zoom);
    return plus(flipped(offset), this.centre);
  }

  /** @param {Point} point */
  shows(point, margin = 16) {
    return this.toScreen(point).every(
      (value, axis) => value > margin && value < this.extent[axis] - margin,
    );
  }

  /** @param {number} factor */
  magnify(factor, about = this.centre) {
    const zoom = Math.max(0.005, Math.min(80, this.zoom * factor));
    this.centre = plus(about, scaled(minus(this.centre, about), this.zoom / zoom));
    this.zoom = zoom;
    this.on.changed();
  }

  /**
   * Shows all the points, and no less than `least` units each way.
   * @param {Point[]} points
   * @param {number} least
   * @param {number} margin in pixels
   */
  fit(points, least, margin = 45) {
    const { middle, span } = boxAround(points);
    this.centre = middle;
    this.zoom = Math.min(
      ...span.map(
        (length, axis) => Math.max(this.extent[axis] - 2 * margin, 90) / Math.max(length, least),
      ),
    );
    this.on.changed();
  }

  /** Squared paper, with lines a power of ten apart. */
  grid() {
    const step = 10 ** Math.ceil(Math.log10(11 / this.zoom));
    const [left, top] = this.fromScreen([0, 0]);
    const [width, height] = this.extent;
    const [x, y] = this.toScreen([Math.ceil(left / step) * step, Math.floor(top / step) * step]);
    /** @type {(first: number, end: number) => number[]} */
    const from = (first, end) =>
      Array.from({ length: end / (step * this.zoom) + 1 }, (_, k) => first + k * step * this.zoom);
    return [
      ...from(x, width).map((at) => stroke("squares", [at, 0], [at, height])),
      ...from(y, height).map((at) => stroke("squares", [0, at], [width, at])),
    ];
  }
}
