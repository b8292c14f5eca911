// Points of a plane as [x, y], and SVG elements to draw them with.

/** @typedef {[number, number]} Point */

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
/** @type {(a: Point, k: number) => Point} */
export const scaled = (a, k) => [a[0] * k, a[1] * k];
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
/** @type {(a: Point, b: Point) => number} */
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
/** @type {(a: Point) => number} */
export const size = (a) => Math.hypot(a[0], a[1]);
/** @type {(a: Point) => Point} */
export const unit = (a) => scaled(a, 1 / size(a));
/** As complex numbers. @type {(a: Point, b: Point) => Point} */
export const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
/** Reflected in the x axis, as between a drawing and the screen. @type {(a: Point) => Point} */
export const flipped = (a) => [a[0], -a[1]];
/** In degrees, from 0 up to 360. @type {(a: Point) => number} */
export const angleOf = (a) => ((Math.atan2(a[1], a[0]) * 180) / Math.PI + 360) % 360;

/**
 * The unit vector at this angle.
 * @param {number} degrees
 * @returns {Point}
 */
export function heading(degrees) {
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

/**
 * The least box that holds the points.
 * @param {Point[]} points
 * @returns {{middle: Point, span: Point}}
 */
export function boxAround(points) {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  /** @type {Point} */
  const low = [Math.min(...xs), Math.min(...ys)];
  /** @type {Point} */
  const high = [Math.max(...xs), Math.max(...ys)];
  return { middle: scaled(plus(low, high), 0.5), span: minus(high, low) };
}

/** @param {Point} point @param {Point} start @param {Point} end */
export function distanceToSegment(point, start, end) {
  const along = minus(end, start);
  const share = Math.max(
    0,
    Math.min(1, dot(minus(point, start), along) / (dot(along, along) || 1)),
  );
  return size(minus(point, plus(start, scaled(along, share))));
}

/**
 * Each two of the items, once.
 * @template T
 * @param {T[]} items
 * @returns {[T, T][]}
 */
export function pairsOf(items) {
  /** @type {[T, T][]} */
  const pairs = [];
  items.forEach((one, place) => {
    for (const other of items.slice(place + 1)) pairs.push([one, other]);
  });
  return pairs;
}

/**
 * The item that is least far, if it is within reach. Of equally far ones, the last.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} distance
 * @param {number} reach
 * @returns {T | undefined}
 */
export function nearest(items, distance, reach) {
  if (!items.length) return undefined;
  const best = items.reduce((one, other) =>
    distance(other) <= distance(one) + 1e-6 ? other : one,
  );
  return distance(best) <= reach ? best : undefined;
}

/**
 * A number with either decimal mark, or a fraction of two. NaN if it is neither.
 * @param {string} text
 */
export function readNumber(text) {
  const parts = text.replaceAll(",", ".").replaceAll("−", "-").split("/");
  if (parts.length > 2 || parts.some((part) => !part.trim())) return NaN;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

/** In the page's language. @param {number} value */
export function writeNumber(value, digits = 4) {
  const style = { maximumSignificantDigits: digits, useGrouping: false };
  return value.toLocaleString(document.documentElement.lang, style);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(kind: string, ...points: Point[]) => SVGElement} */
export const stroke = (kind, ...points) => svg("path", { class: kind, d: `M${points.join(" ")}` });
/** @type {(kind: string, centre: Point, radius: number) => SVGElement} */
export const ring = (kind, [cx, cy], r) => svg("circle", { class: kind, cx, cy, r });
/** @type {(kind: string, at: Point, text: string) => SVGElement} */
export const words = (kind, [x, y], text) => svg("text", { class: kind, x, y }, text);

/** b3 as b₃. @param {string} name */
export function subscripted(name) {
  return name.replaceAll("_", "").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}
