// Makes a construction's moves. The server makes them again, in `problems/sheet/board.py`.

import { cross, heading, minus, plus, scaled, size, times, unit } from "../plane.js";

const FARTHEST = 10_000; // millimetres

/**
 * @typedef {object} Item what a move makes: a point, or with `along` a line through one
 * @property {number} number the pole is 0
 * @property {import("../plane.js").Point} at
 * @property {import("../plane.js").Point} [along]
 * @property {import("../plane.js").Point[]} from points that are joined to it
 * @property {string[]} names
 * @property {object} move
 */

/** @param {Item} one @param {Item} other */
export function crossing(one, other) {
  const sine = cross(one.along, other.along);
  return Math.abs(sine) < 1e-5 ? [NaN, NaN] : plus(one.at, scaled(one.along, cross(minus(other.at, one.at), other.along) / sine));
}

export const angleFor = (kit, along, turn) => (kit.directions.find((one) => one.name === along).angle + turn + 360) % 360;

function shape(kit, corners, side) {
  const [first, second, third] = corners.map((corner) => kit.points.find(([name]) => name === corner).slice(1));
  const base = minus(second, first);
  const [x, y] = scaled(times(minus(third, first), [base[0], -base[1]]), 1 / size(base) ** 2);
  return [x, side === "left" ? Math.abs(y) : -Math.abs(y)];
}

/** @returns {Item | null} null if the move cannot be made */
export function make(move, items, kit) {
  const [start, end] = [items[move.start]?.at, items[move.end]?.at];
  const between = (ratio) => ({ at: plus(start, times(minus(end, start), ratio)), from: [start, end] });
  const made = {
    vector: () => ({ at: plus(start, scaled(heading(angleFor(kit, move.along, move.turn)), move.length)), from: [start] }),
    line: () => ({ at: start, along: heading(angleFor(kit, move.along, move.turn)) }),
    join: () => ({ at: start, along: unit(minus(end, start)) }),
    meet: () => ({ at: crossing(items[move.one], items[move.other]), from: [items[move.one].at, items[move.other].at] }),
    divide: () => between([move.ratio, 0]),
    triangle: () => between(shape(kit, move.like, move.side)),
    name: () => ({ at: start }),
  }[move.do]();
  const isSound = size(made.at) < FARTHEST && !made.along?.some(Number.isNaN);
  return isSound ? { number: items.length, from: [], names: [], move, ...made } : null;
}

/** A name that is given again moves to the later point. @returns {Item[]} */
export function build(moves, kit) {
  const items = [{ number: 0, at: [0, 0], from: [], names: [kit.pole], move: {} }];
  for (const move of moves) {
    items.push(make(move, items, kit));
    if (!move.name) continue;
    for (const item of items) item.names = item.names.filter((name, place) => name !== move.name || !(item.number || place));
    items[move.do === "name" ? move.start : items.length - 1].names.push(move.name);
  }
  return items;
}

export const pointsOf = (items) => items.filter((item) => !item.along && item.move.do !== "name");
export const linesOf = (items) => items.filter((item) => item.along);
