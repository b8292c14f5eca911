// Makes a construction's moves. The server makes them again, in `problems/sheet/board.py`.

import { cross, flipped, heading, minus, plus, scaled, size, times, unit } from "../plane.js";

/** @import { Point } from "../plane.js" */

/**
 * @typedef {object} Kit what the server tells the board about the problem
 * @property {string} pole
 * @property {[string, number, number][]} points of the scheme, each as its name, x and y
 * @property {{name: string, angle: number, through: string[]}[]} directions
 * @property {string[][]} triangles
 * @property {string[]} names for the plan's points
 * @property {number} most moves in a construction
 */

/**
 * A step of a construction. `start`, `end`, `one` and `other` are numbers of earlier items.
 * @typedef {{do: "line", start: number, along: string, turn: number}} LineMove
 * @typedef {{do: "join", start: number, end: number}} JoinMove
 * @typedef {{name?: string} & (
 *   | LineMove
 *   | JoinMove
 *   | {do: "vector", start: number, along: string, turn: number, length: number}
 *   | {do: "meet", one: number, other: number}
 *   | {do: "divide", start: number, end: number, ratio: number}
 *   | {do: "triangle", start: number, end: number, like: string[], side: string}
 *   | {do: "name", start: number, name: string}
 * )} Move
 */

/**
 * @typedef {object} Item what a move makes: a point, or with `along` a line through one
 * @property {number} number the pole is 0
 * @property {Point} at
 * @property {Point} [along]
 * @property {Point[]} from points that are joined to it
 * @property {string[]} names
 * @property {Move | {do: "pole"}} move
 */

/** @typedef {Item & {along: Point, move: LineMove | JoinMove}} Line */

/**
 * @typedef {object} Limits
 * @property {number} farthest from the pole that a point may be, in millimetres
 * @property {number} leastSine of the angle between lines that meet
 * @property {number} leastJoin distance between points that are joined, in millimetres
 */

/** A saved construction is held to the server's own limits. @type {Limits} */
const SAVED_LIMITS = { farthest: 10_000, leastSine: 1e-6, leastJoin: 0 };
/**
 * A new move keeps clear of them, because the server rounds differently. Two points that differ
 * here only by rounding may be one point there, or give a line that runs another way.
 * @type {Limits}
 */
const NEW_LIMITS = { farthest: 9_999.999, leastSine: 1e-5, leastJoin: 1e-6 };

/** @param {Item} item @returns {item is Line} */
export const isLine = (item) => item.along !== undefined;
/** @param {Item} item */
export const isPoint = (item) => !isLine(item) && item.move.do !== "name";
/** @param {Item[]} items */
export const pointsOf = (items) => items.filter(isPoint);
/** @param {Item[]} items */
export const linesOf = (items) => items.filter(isLine);

/**
 * Where two lines cross, or null if they are parallel.
 * @param {{at: Point, along: Point}} one
 * @param {{at: Point, along: Point}} other
 */
export function crossing(one, other, leastSine = NEW_LIMITS.leastSine) {
  const sine = cross(one.along, other.along);
  if (Math.abs(sine) < leastSine) return null;
  return plus(one.at, scaled(one.along, cross(minus(other.at, one.at), other.along) / sine));
}

/**
 * In degrees. NaN if the kit has no such direction.
 * @param {Kit} kit @param {string} along @param {number} turn
 */
export function angleFor(kit, along, turn) {
  const direction = kit.directions.find((one) => one.name === along);
  return direction ? (direction.angle + turn + 360) % 360 : NaN;
}

/**
 * A point of the scheme. NaNs if there is none.
 * @param {Kit} kit
 * @param {string} name
 * @returns {Point}
 */
export function schemePoint(kit, name) {
  const found = kit.points.find((point) => point[0] === name);
  return found ? [found[1], found[2]] : [NaN, NaN];
}

/**
 * A triangle's third corner, if the first is 0 and the second 1, on that side of the line between.
 * @param {Kit} kit @param {string[]} corners @param {string} side
 * @returns {Point}
 */
function shape(kit, corners, side) {
  const [first, second, third] = corners.map((corner) => schemePoint(kit, corner));
  const base = minus(second, first);
  const [x, y] = scaled(times(minus(third, first), flipped(base)), 1 / size(base) ** 2);
  return [x, side === "left" ? Math.abs(y) : -Math.abs(y)];
}

/**
 * Where a move's point or line is. Null if an item that it builds on is not of the right kind.
 * @param {Move} move @param {Item[]} items @param {Kit} kit @param {Limits} limits
 * @returns {Pick<Item, "at" | "along" | "from"> | null}
 */
function locate(move, items, kit, limits) {
  /** @param {number} number */
  const point = (number) => pointsOf(items).find((item) => item.number === number)?.at;
  /** @param {number} number */
  const line = (number) => linesOf(items).find((item) => item.number === number);

  if (move.do === "meet") {
    const one = line(move.one);
    const other = line(move.other);
    if (!one || !other) return null;
    const at = crossing(one, other, limits.leastSine);
    return at && { at, from: [one.at, other.at] };
  }

  const start = point(move.start);
  if (!start) return null;
  if (move.do === "name") return { at: start, from: [] };
  if (move.do === "line" || move.do === "vector") {
    const along = heading(angleFor(kit, move.along, move.turn));
    if (move.do === "line") return { at: start, along, from: [] };
    return { at: plus(start, scaled(along, move.length)), from: [start] };
  }

  const end = point(move.end);
  if (!end) return null;
  const base = minus(end, start);
  if (move.do === "join") {
    return size(base) > limits.leastJoin ? { at: start, along: unit(base), from: [] } : null;
  }
  /** @type {Point} */
  const ratio = move.do === "divide" ? [move.ratio, 0] : shape(kit, move.like, move.side);
  return { at: plus(start, times(base, ratio)), from: [start, end] };
}

/**
 * The item that a move would add, or null if the move cannot be made.
 * @param {Move} move @param {Item[]} items @param {Kit} kit
 * @returns {Item | null}
 */
export function make(move, items, kit, limits = NEW_LIMITS) {
  const place = locate(move, items, kit, limits);
  if (!place) return null;
  const isSound = size(place.at) <= limits.farthest && !place.along?.some(Number.isNaN);
  return isSound ? { number: items.length, names: [], move, ...place } : null;
}

/**
 * The pole, and an item for each move. Throws a RangeError if a move cannot be made.
 * A name that is given again moves to the later point.
 * @param {Move[]} moves @param {Kit} kit
 */
export function build(moves, kit) {
  /** @type {Item[]} */
  const items = [{ number: 0, at: [0, 0], from: [], names: [], move: { do: "pole" } }];
  for (const move of moves) {
    const made = make(move, items, kit, SAVED_LIMITS);
    if (!made) throw new RangeError(`Move ${items.length} cannot be made`);
    items.push(made);
    if (!move.name) continue;
    for (const item of items) item.names = item.names.filter((name) => name !== move.name);
    const named = move.do === "name" ? items[move.start] : made;
    named.names.push(move.name);
  }
  items[0].names.unshift(kit.pole);
  return items;
}
