// Points of a plane as [x, y], and SVG elements to draw them with.

/** @typedef {[number, number]} Point */

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const scaled = (a, k) => [a[0] * k, a[1] * k];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const size = (a) => Math.hypot(a[0], a[1]);
export const unit = (a) => scaled(a, 1 / size(a));
/** As complex numbers. */
export const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const heading = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const angleOf = (a) => ((Math.atan2(a[1], a[0]) * 180) / Math.PI + 360) % 360;

/** @param {Point} point @param {Point} start @param {Point} end */
export function distanceToSegment(point, start, end) {
  const along = minus(end, start);
  const share = Math.max(0, Math.min(1, dot(minus(point, start), along) / (dot(along, along) || 1)));
  return size(minus(point, plus(start, scaled(along, share))));
}

/** The item that is least far, if it is within reach. @template T @param {T[]} items @param {(item: T) => number} distance */
export function nearest(items, distance, reach) {
  const best = items.reduce((one, other) => (distance(other) <= distance(one) + 1e-6 ? other : one), items[0]);
  return best !== undefined && distance(best) <= reach ? best : undefined;
}

/** A number with either decimal mark, or a fraction of two. NaN if it is neither. */
export function readNumber(text) {
  const parts = text.replaceAll(",", ".").replaceAll("−", "-").split("/");
  if (parts.length > 2 || parts.some((part) => !part.trim())) return NaN;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

export const writeNumber = (value, digits = 4) =>
  value.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: digits, useGrouping: false });

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const stroke = (kind, ...points) => svg("path", { class: kind, d: `M${points.join(" ")}` });
export const ring = (kind, [cx, cy], r) => svg("circle", { class: kind, cx, cy, r });
export const words = (kind, [x, y], text) => svg("text", { class: kind, x, y }, text);

/** b3 as b₃. */
export const subscripted = (name) => name.replaceAll("_", "").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
