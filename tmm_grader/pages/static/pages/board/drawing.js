// What the board shows: the plan so far, and a small scheme on which a link can be picked.

import {
  boxAround,
  flipped,
  heading,
  minus,
  nearest,
  plus,
  ring,
  scaled,
  size,
  stroke,
  subscripted,
  svg,
  times,
  unit,
  words,
} from "../plane.js";
import { linesOf, pointsOf, schemePoint } from "./geometry.js";

/** @import { Point } from "../plane.js" */
/** @import { Viewport } from "../viewport.js" */
/** @import { Item, Kit, Line } from "./geometry.js" */

/** The small scheme's size. @type {Point} */
const SCHEME = [150, 116];

/** @param {Line} line */
function lineLabel({ move }) {
  if (move.do === "join") return "";
  return (move.turn % 180 ? "⊥" : "∥") + subscripted(move.along);
}

/** @param {string} kind @param {Point} start @param {Point} end */
function arrow(kind, start, end) {
  if (size(minus(start, end)) < 14) return [];
  const back = unit(minus(start, end));
  const barbs = [3, -3].map((side) => plus(end, times(back, [13, side])));
  return [stroke(kind, start, end), stroke(`${kind} head`, barbs[0], end, barbs[1])];
}

/** @param {Item} item @param {Viewport} view @param {string} kind */
function inked(item, view, kind) {
  const at = view.toScreen(item.at);
  if (item.along) {
    const far = scaled(flipped(item.along), size(at) + size(view.extent));
    return [stroke(`thin ${kind}`, minus(at, far), plus(at, far))];
  }
  const starts = item.from.map((point) => view.toScreen(point));
  if (item.move.do === "vector") return arrow(`thick ${kind}`, starts[0], at);
  return starts.map((start) => stroke(`found ${kind}`, start, at));
}

/**
 * Of some places for a label, the one farthest from all that is written already.
 * It is added to `taken`.
 * @param {Point[]} places @param {Point[]} taken
 */
function roomiest(places, taken) {
  /** @param {Point} place */
  const room = (place) => Math.min(70, ...taken.map((other) => size(minus(place, other))));
  const best = nearest([...places].reverse(), (place) => -room(place), 0) ?? places[0];
  taken.push(best);
  return best;
}

/**
 * Whether the line goes through the point by its construction.
 * @param {Line} line
 * @param {Item} point
 */
function goesThrough(line, { at, move }) {
  const isCrossedThere = move.do === "meet" && [move.one, move.other].includes(line.number);
  return isCrossedThere || size(minus(line.at, at)) < 1e-6;
}

/**
 * @param {Item[]} items
 * @param {Viewport} view
 * @param {object} pointer
 * @param {Item | null} pointer.ghost what a tap would draw
 * @param {number[]} pointer.picked numbers of the points that the instrument holds
 * @param {Point} [pointer.hovered] what a tap would snap to
 */
export function drawPlan(items, view, { ghost, picked, hovered }) {
  const points = pointsOf(items);
  const pole = view.toScreen([0, 0]);
  const drawn = items
    .filter((item) => item.move.do !== "name")
    .flatMap((item) => inked(item, view, ""));
  const taken = points.map((item) => view.toScreen(item.at));
  for (const item of points) {
    const at = view.toScreen(item.at);
    if (item.number && item.names.length && item.move.do !== "vector")
      drawn.push(...arrow("thick", pole, at));
    for (const start of [pole, ...item.from.map((point) => view.toScreen(point))]) {
      if (size(minus(start, at)) <= 20) continue;
      const inwards = scaled(unit(minus(start, at)), 18);
      taken.push(plus(at, inwards), minus(start, inwards));
    }
    for (const line of linesOf(items).filter((one) => goesThrough(one, item))) {
      taken.push(...[18, -18].map((reach) => plus(at, scaled(flipped(line.along), reach))));
    }
  }
  for (const item of points) {
    const at = view.toScreen(item.at);
    const text = item.names.map(subscripted).join(", ") || String(item.number);
    const round = Array.from({ length: 12 }, (_, k) =>
      plus(at, scaled(heading(30 * k - 60), 15 + 4 * text.length)),
    );
    const point = ring(picked.includes(item.number) ? "point picked" : "point", at, 4);
    point.dataset.point = text;
    drawn.push(point, words(item.names.length ? "name" : "number", roomiest(round, taken), text));
  }
  for (const line of linesOf(items)) {
    const places = [60, -60, 110, -110, 35, -35].map((reach) =>
      plus(line.at, scaled(line.along, reach / view.zoom)),
    );
    const shown = places.filter((place) => view.shows(place)).map((place) => view.toScreen(place));
    if (shown.length) drawn.push(words("number", roomiest(shown, taken), lineLabel(line)));
  }
  if (ghost)
    drawn.push(...inked(ghost, view, "ghost"), ring("point ghost", view.toScreen(ghost.at), 4));
  if (hovered) drawn.push(ring("snapped", view.toScreen(hovered), 10));
  view.element.replaceChildren(...view.grid(), ...drawn);
}

/**
 * Each line has its name in `data-along`.
 * @param {Kit} kit @param {SVGSVGElement} element @param {string | undefined} chosen
 */
export function drawScheme(kit, element, chosen) {
  const { middle, span } = boxAround(kit.points.map(([, x, y]) => [x, y]));
  const zoom = Math.min(...span.map((length, axis) => (SCHEME[axis] - 36) / (length || 1e-9)));
  /** @param {string} name */
  const placeOf = (name) =>
    plus(scaled(flipped(minus(schemePoint(kit, name), middle)), zoom), scaled(SCHEME, 0.5));
  const lines = kit.directions
    .filter((one) => one.through.length)
    .map(({ name, angle, through }) => {
      const isLink = through.length > 1; // a guide goes through one point only
      const ends = isLink
        ? through.map(placeOf)
        : [17, -17].map((reach) => plus(placeOf(through[0]), scaled(heading(-angle), reach)));
      const kind = `${isLink ? "thick" : "thin"} ${name === chosen ? "chosen" : ""}`;
      return svg("g", { "data-along": name }, stroke("target", ...ends), stroke(kind, ...ends));
    });
  const joints = new Set(kit.directions.flatMap((one) => one.through));
  const points = [...joints].flatMap((name) => [
    ring("joint", placeOf(name), 2.5),
    words("letter", plus(placeOf(name), [8, -8]), subscripted(name)),
  ]);
  element.setAttribute("viewBox", `0 0 ${SCHEME.join(" ")}`);
  element.replaceChildren(...lines, ...points);
}
