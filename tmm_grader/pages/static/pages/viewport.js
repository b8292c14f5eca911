// A window on a plane whose y goes up: it zooms and pans, and tells a tap from a drag.

import { minus, plus, scaled, size, stroke } from "./plane.js";

const WOBBLE = 6; // pixels that a finger may move and still have tapped

export class Viewport {
  /** @type {import("./plane.js").Point} */
  centre = [0, 0];
  zoom = 2.4; // pixels to the unit

  /**
   * @param {SVGSVGElement} element
   * @param {object} on `changed()`, `tapped(point)`, `hovered(point | null)`; and `grabbed(point)`,
   *   which may take a drag for itself by returning a function of the point and of whether it is the last
   */
  constructor(element, on) {
    Object.assign(this, { element, on });
    element.tabIndex = -1;
    let press = null;
    const pixel = (event) => {
      const { left, top } = element.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      element.focus({ preventScroll: true }); // so that Ctrl+Z is heard
      element.setPointerCapture(event.pointerId);
      press = { at: pixel(event), centre: this.centre, drag: on.grabbed?.(this.fromScreen(pixel(event))) };
    });
    element.addEventListener("pointermove", (event) => {
      if (!press) return on.hovered(event.pointerType === "touch" ? null : this.fromScreen(pixel(event)));
      const [x, y] = minus(pixel(event), press.at);
      press.hasMoved ||= size([x, y]) > WOBBLE;
      if (!press.hasMoved) return;
      if (press.drag) return press.drag(this.fromScreen(pixel(event)), false);
      this.centre = plus(press.centre, scaled([-x, y], 1 / this.zoom));
      on.changed();
    });
    element.addEventListener("pointerup", (event) => {
      const [ended, point] = [press, this.fromScreen(pixel(event))];
      press = null;
      if (ended?.hasMoved) ended.drag?.(point, true);
      else if (ended) on.tapped(point);
    });
    element.addEventListener("pointercancel", () => (press = null));
    element.addEventListener("pointerleave", () => on.hovered(null));
    element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.magnify(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.fromScreen(pixel(event)));
    });
  }

  get extent() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  toScreen(point) {
    const [x, y] = scaled(minus(point, this.centre), this.zoom);
    return plus([x, -y], scaled(this.extent, 0.5));
  }

  fromScreen(pixel) {
    const [x, y] = scaled(minus(pixel, scaled(this.extent, 0.5)), 1 / this.zoom);
    return plus([x, -y], this.centre);
  }

  shows(point, margin = 16) {
    return this.toScreen(point).every((value, axis) => value > margin && value < this.extent[axis] - margin);
  }

  magnify(factor, about = this.centre) {
    const zoom = Math.max(0.005, Math.min(80, this.zoom * factor));
    this.centre = plus(about, scaled(minus(this.centre, about), this.zoom / zoom));
    this.zoom = zoom;
    this.on.changed();
  }

  /** Shows all the points, and no less than `least` units each way. */
  fit(points, least) {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const [low, high] = [Math.min, Math.max].map((end) => [end(...xs), end(...ys)]);
    this.centre = scaled(plus(low, high), 0.5);
    this.zoom = Math.min(...minus(high, low).map((span, axis) => Math.max(this.extent[axis] - 90, 90) / Math.max(span, least)));
    this.on.changed();
  }

  /** Squared paper, with lines a power of ten apart. */
  grid() {
    const step = 10 ** Math.ceil(Math.log10(11 / this.zoom));
    const [[left, top], [width, height]] = [this.fromScreen([0, 0]), this.extent];
    const [x, y] = this.toScreen([Math.ceil(left / step) * step, Math.floor(top / step) * step]);
    const from = (first, end) => Array.from({ length: end / (step * this.zoom) + 1 }, (_, k) => first + k * step * this.zoom);
    return [
      ...from(x, width).map((at) => stroke("squares", [at, 0], [at, height])),
      ...from(y, height).map((at) => stroke("squares", [0, at], [width, at])),
    ];
  }
}
