// A small kit whose answers can be worked by hand, and seeded random constructions.

import assert from "node:assert/strict";

import { build, make } from "../../tmm_grader/pages/static/pages/board/geometry.js";

/** A right triangle with sides 4, 3 and 5, a point on its base, and a guide at 30°. */
export const KIT = {
  pole: "p",
  scale_symbol: "μ_v",
  scale_unit: "",
  points: [
    ["A", 0, 0],
    ["B", 4, 0],
    ["C", 4, 3],
    ["D", 1, 0],
  ],
  directions: [
    { name: "AB", angle: 0, through: ["A", "B"] },
    { name: "AC", angle: (Math.atan2(3, 4) * 180) / Math.PI, through: ["A", "C"] },
    { name: "x", angle: 30, through: ["D"] },
  ],
  triangles: [["A", "B", "C"]],
  names: ["b", "c", "d"],
  most: 150,
};

/** Of two numbers, or of two points. */
export function assertNear(found, expected, tolerance = 1e-9) {
  const wanted = [expected].flat();
  const got = [found].flat();
  const isNear =
    got.length === wanted.length &&
    got.every(
      (value, axis) => Number.isFinite(value) && Math.abs(value - wanted[axis]) <= tolerance,
    );
  assert.ok(isNear, `${found} is not ${expected}`);
}

/** The same seed gives the same numbers: Park and Miller's generator. */
export function seeded(seed) {
  let state = seed;
  function between(low, high) {
    state = (state * 48_271) % 2_147_483_647;
    return low + ((high - low) * state) / 2_147_483_647;
  }
  between(0, 1); // the first number of a small seed is always small
  return {
    between,
    oneOf: (items) => items[Math.floor(between(0, items.length))],
    point: () => [between(-100, 100), between(-100, 100)],
  };
}

/** A move on any earlier items, so it may be one that cannot be made. */
export function randomMove(random, items, kit) {
  const item = () => random.oneOf(items).number;
  const along = random.oneOf(kit.directions).name;
  const turn = random.oneOf([0, 90, 180, 270]);
  const name = random.oneOf(kit.names);
  // Round values make points coincide and lines parallel, as a student's do.
  const length = random.oneOf([0, 30, -30, 60, 9000, random.between(-90, 90)]);
  const ratio = random.oneOf([0, 1, 0.5, -1, random.between(-2, 2)]);
  const moves = [
    { do: "vector", start: item(), along, turn, length, name },
    { do: "line", start: item(), along, turn },
    { do: "join", start: item(), end: item() },
    { do: "meet", one: item(), other: item() },
    { do: "meet", one: item(), other: item(), name },
    { do: "divide", start: item(), end: item(), ratio },
    { do: "name", start: item(), name },
  ];
  if (kit.triangles.length) {
    const side = random.oneOf(["left", "right"]);
    moves.push({
      do: "triangle",
      start: item(),
      end: item(),
      like: random.oneOf(kit.triangles),
      side,
    });
  }
  return random.oneOf(moves);
}

/** So many random moves, each of which the board would take from a student. */
export function randomConstruction(random, kit, count) {
  const moves = [];
  let items = build(moves, kit);
  while (moves.length < count) {
    const move = randomMove(random, items, kit);
    if (!make(move, items, kit)) continue;
    moves.push(move);
    items = build(moves, kit);
  }
  return moves;
}
