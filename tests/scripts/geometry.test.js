import assert from "node:assert/strict";
import { test } from "node:test";

import {
  angleFor,
  build,
  crossing,
  linesOf,
  make,
  pointsOf,
} from "../../tmm_grader/pages/static/pages/board/geometry.js";
import { cross, heading, minus, size } from "../../tmm_grader/pages/static/pages/plane.js";
import { assertNear, KIT, randomConstruction, seeded } from "./helpers.js";

const vector = (start, along, turn, length, name) => ({
  do: "vector",
  start,
  along,
  turn,
  length,
  name,
});
const line = (start, along, turn) => ({ do: "line", start, along, turn });
const join = (start, end) => ({ do: "join", start, end });
const meet = (one, other) => ({ do: "meet", one, other });
const divide = (start, end, ratio) => ({ do: "divide", start, end, ratio });
const triangle = (start, end, like, side) => ({
  do: "triangle",
  start,
  end,
  like: [...like],
  side,
});
const name = (start, text) => ({ do: "name", start, name: text });

const last = (...moves) => build(moves, KIT).at(-1);

test("a vector is laid off along a link, or across it", () => {
  assertNear(last(vector(0, "AC", 0, 50)).at, [40, 30]);
  assertNear(last(vector(0, "AC", 90, 50)).at, [-30, 40]);
  assertNear(last(vector(0, "AC", 180, 50)).at, [-40, -30]);
  assertNear(last(vector(0, "AC", 270, -50)).at, [-30, 40]);
  assertNear(last(vector(0, "AB", 0, 10), vector(1, "AC", 0, 5)).at, [14, 3]);
});

test("a direction's angle is given from 0 up to 360", () => {
  const kit = {
    directions: [
      { name: "up", angle: 120 },
      { name: "down", angle: -150 },
    ],
  };
  assert.equal(angleFor(kit, "up", 270), 30);
  assert.equal(angleFor(kit, "down", 90), 300);
});

test("the plan of a slider-crank", () => {
  // pb is 60 mm upwards. bc lies across AC, whose slope is 3/4, so pc = 60 · 3/4 along the guide.
  const c = last(vector(0, "AB", 90, 60), line(1, "AC", 90), line(0, "AB", 0), meet(2, 3));
  assertNear(c.at, [45, 0]);
  assertNear(c.from.flat(), [0, 60, 0, 0]);
});

test("a join goes through both of its points", () => {
  const moves = [vector(0, "AB", 0, 30), vector(0, "AB", 90, 40), join(1, 2)];
  assertNear(last(...moves).along, [-0.6, 0.8]);
  // x/30 + y/40 = 1 meets y = 3x/4 at the foot of the altitude, 24 mm from the pole.
  assertNear(last(...moves, line(0, "AC", 0), meet(3, 4)).at, [19.2, 14.4]);
});

test("a segment is divided inside it or beyond either end", () => {
  const ends = [vector(0, "AB", 0, 10), vector(1, "AC", 0, 50)];
  assertNear(last(...ends, divide(1, 2, 0.25)).at, [20, 7.5]);
  assertNear(last(...ends, divide(1, 2, 1.5)).at, [70, 45]);
  assertNear(last(...ends, divide(1, 2, -1)).at, [-30, -30]);
});

test("a similar triangle is built on the chosen side, whichever way round the scheme has it", () => {
  const base = vector(0, "AB", 90, 40);
  assertNear(last(base, triangle(0, 1, "ABC", "left")).at, [-30, 40]);
  assertNear(last(base, triangle(0, 1, "ABC", "right")).at, [30, 40]);
  assertNear(last(base, triangle(0, 1, "BAC", "left")).at, [-30, 0]);
  assertNear(last(base, triangle(0, 1, "ABD", "left")).at, [0, 10]);
});

test("a name that is given again moves, and the pole keeps its own", () => {
  const namesAfter = (...moves) => build(moves, KIT).map((item) => item.names.join());
  const b = vector(0, "AB", 0, 10, "b");
  assert.deepEqual(namesAfter(b, vector(0, "x", 0, 10, "b")), ["p", "", "b"]);
  assert.deepEqual(namesAfter(b, name(1, "c")), ["p", "b,c", ""]);
  assert.deepEqual(namesAfter(b, name(0, "b")), ["p,b", "", ""]);
  assert.deepEqual(namesAfter(name(0, "b"), b), ["p", "", "b"]);
});

test("naming adds neither a point nor a line", () => {
  const items = build([vector(0, "x", 0, 10), name(1, "b"), line(1, "x", 90)], KIT);
  assert.deepEqual(
    pointsOf(items).map((item) => item.number),
    [0, 1],
  );
  assert.deepEqual(
    linesOf(items).map((item) => item.number),
    [3],
  );
});

test("a move that gives no point or line is not made", () => {
  const moves = [vector(0, "x", 0, 9000), line(0, "x", 0), line(1, "x", 180), name(1, "b")];
  const impossible = {
    "parallel lines": meet(2, 3),
    "a line with itself": meet(2, 2),
    "a point as a line": meet(1, 2),
    "a line as a point": divide(0, 2, 0.5),
    "a naming as a point": line(4, "x", 0),
    "a later item": join(0, 5),
    "a point with itself": join(1, 1),
    "off the board": vector(1, "x", 0, 1001),
    "an unknown link": line(0, "XY", 0),
    "an unknown corner": triangle(0, 1, "ABZ", "left"),
  };
  for (const [why, move] of Object.entries(impossible)) {
    assert.equal(make(move, build(moves, KIT), KIT), null, why);
    assert.throws(() => build([...moves, move], KIT), /Move 5 cannot be made/, why);
  }
});

test("points that differ only by rounding are not joined, but a saved join still opens", () => {
  const thereAndBack = [vector(0, "x", 0, 30), vector(1, "x", 180, 30)];
  const items = build(thereAndBack, KIT);
  assert.ok(size(items[2].at) > 0);
  assert.equal(make(join(0, 2), items, KIT), null);
  assert.equal(linesOf(build([...thereAndBack, join(0, 2)], KIT)).length, 1);
});

test("a crossing lies on both lines, whichever is taken first", () => {
  const random = seeded(2);
  for (let count = 0; count < 500; count += 1) {
    const angle = random.between(0, 360);
    const one = { at: random.point(), along: heading(angle) };
    const other = { at: random.point(), along: heading(angle + random.between(1, 179)) };
    const at = crossing(one, other);
    assertNear(cross(one.along, minus(at, one.at)), 0);
    assertNear(cross(other.along, minus(at, other.at)), 0);
    assertNear(crossing(other, one), at, 1e-7);
  }
});

test("a triangle's sides are in proportion to the scheme's", () => {
  const random = seeded(3);
  for (let count = 0; count < 500; count += 1) {
    const [a, b, c] = [random.point(), random.point(), random.point()];
    const kit = {
      ...KIT,
      points: [
        ["A", ...a],
        ["B", ...b],
        ["C", ...c],
      ],
    };
    const side = random.oneOf(["left", "right"]);
    const length = random.between(1, 50);
    const moves = [vector(0, "AC", 0, 20), vector(1, "x", 90, length), triangle(1, 2, "ABC", side)];
    const [, start, end, third] = build(moves, kit).map((item) => item.at);
    const scale = length / size(minus(b, a));
    assertNear(size(minus(third, start)), scale * size(minus(c, a)));
    assertNear(size(minus(third, end)), scale * size(minus(c, b)));
    assert.equal(cross(minus(end, start), minus(third, start)) > 0, side === "left");
  }
});

test("a plan drawn at half the scale is the same plan, half the size", () => {
  const random = seeded(4);
  for (let count = 0; count < 50; count += 1) {
    const moves = randomConstruction(random, KIT, 20);
    const halved = moves.map((move) =>
      move.do === "vector" ? { ...move, length: move.length / 2 } : move,
    );
    const small = build(halved, KIT);
    for (const { number, at } of build(moves, KIT))
      assertNear(small[number].at, [at[0] / 2, at[1] / 2]);
  }
});
