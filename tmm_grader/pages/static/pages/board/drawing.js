// What the board shows: the plan so far, and a small scheme on which a link can be picked.

import { heading, minus, nearest, plus, ring, scaled, size, stroke, subscripted, svg, times, unit, words } from "../plane.js";
import { linesOf, pointsOf } from "./geometry.js";

const SCHEME = [150, 116]; // the small scheme's size

export const lineLabel = ({ move }) => (move.along ? (move.turn % 180 ? "⊥" : "∥") + subscripted(move.along) : "");

function arrow(kind, start, end) {
  const back = unit(minus(start, end));
  const barbs = [3, -3].map((side) => plus(end, times(back, [13, side])));
  return size(minus(start, end)) < 14 ? [] : [stroke(kind, start, end), stroke(`${kind} head`, barbs[0], end, barbs[1])];
}

function inked(item, view, kind) {
  const at = view.toScreen(item.at);
  if (item.along) {
    const along = [item.along[0], -item.along[1]];
    const far = scaled(along, size(at) + size(view.extent));
    return [stroke(`thin ${kind}`, minus(at, far), plus(at, far))];
  }
  const starts = item.from.map((point) => view.toScreen(point));
  return item.move.do === "vector" ? arrow(`thick ${kind}`, starts[0], at) : starts.map((start) => stroke(`found ${kind}`, start, at));
}

/** Of some places for a label, the one farthest from all that is written already. */
function roomiest(places, taken) {
  const room = (place) => Math.min(70, ...taken.map((other) => size(minus(place, other))));
  taken.push(nearest([...places].reverse(), (place) => -room(place), 0));
  return taken.at(-1);
}

/** @param {import("./geometry.js").Item[]} items @param {import("../viewport.js").Viewport} view */
export function drawPlan(items, view, { ghost, picked, hovered }) {
  const points = pointsOf(items);
  const drawn = items.filter((item) => item.move.do !== "name").flatMap((item) => inked(item, view, ""));
  const taken = points.map((item) => view.toScreen(item.at));
  for (const item of points) {
    const at = view.toScreen(item.at);
    if (item.number && item.names.length && item.move.do !== "vector") drawn.push(...arrow("thick", view.toScreen([0, 0]), at));
    for (const start of [[0, 0], ...item.from].map((point) => view.toScreen(point))) {
      if (size(minus(start, at)) > 20) taken.push(plus(at, scaled(unit(minus(start, at)), 18)));
    }
    for (const line of linesOf(items).filter((one) => size(minus(one.at, item.at)) < 1e-6 || [item.move.one, item.move.other].includes(one.number))) {
      taken.push(...[18, -18].map((reach) => plus(at, scaled([line.along[0], -line.along[1]], reach))));
    }
  }
  for (const item of points) {
    const at = view.toScreen(item.at);
    const text = item.names.map(subscripted).join(", ") || String(item.number);
    const round = Array.from({ length: 12 }, (_, k) => plus(at, scaled(heading(30 * k - 60), 15 + 4 * text.length)));
    const point = ring(picked.includes(item.number) ? "point picked" : "point", at, 4);
    point.dataset.point = text;
    drawn.push(point, words(item.names.length ? "name" : "number", roomiest(round, taken), text));
  }
  for (const line of linesOf(items)) {
    const places = [60, -60, 110, -110, 35, -35].map((reach) => plus(line.at, scaled(line.along, reach / view.zoom)));
    const shown = places.filter((place) => view.shows(place)).map((place) => view.toScreen(place));
    if (shown.length) drawn.push(words("number", roomiest(shown, taken), lineLabel(line)));
  }
  if (ghost) drawn.push(...inked(ghost, view, "ghost"), ring("point ghost", view.toScreen(ghost.at), 4));
  if (hovered) drawn.push(ring("snapped", view.toScreen(hovered), 10));
  view.element.replaceChildren(...view.grid(), ...drawn);
}

/** Each line has its name in `data-along`. */
export function drawScheme(kit, element, chosen) {
  const [xs, ys] = [1, 2].map((axis) => kit.points.map((point) => point[axis]));
  const [low, high] = [Math.min, Math.max].map((end) => [end(...xs), end(...ys)]);
  const zoom = Math.min(...minus(high, low).map((span, axis) => (SCHEME[axis] - 36) / (span || 1e-9)));
  const middle = scaled(plus(low, high), 0.5);
  const places = new Map(kit.points.map(([name, x, y]) => [name, plus(scaled([x - middle[0], middle[1] - y], zoom), scaled(SCHEME, 0.5))]));
  const lines = kit.directions.filter((one) => one.through.length).map(({ name, angle, through }) => {
    const ends = through.length > 1 ? through.map((point) => places.get(point)) : [17, -17].map((reach) => plus(places.get(through[0]), scaled(heading(-angle), reach)));
    const kind = `${through.length > 1 ? "thick" : "thin"} ${name === chosen ? "chosen" : ""}`;
    return svg("g", { "data-along": name }, stroke("target", ...ends), stroke(kind, ...ends));
  });
  const ends = new Set(kit.directions.flatMap((one) => one.through));
  const points = [...ends].flatMap((name) => [ring("joint", places.get(name), 2.5), words("letter", plus(places.get(name), [8, -8]), subscripted(name))]);
  element.setAttribute("viewBox", `0 0 ${SCHEME.join(" ")}`);
  element.replaceChildren(...lines, ...points);
}
