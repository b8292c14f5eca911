import assert from "node:assert/strict";
import { test } from "node:test";

import * as plane from "../../tmm_grader/pages/static/pages/plane.js";
import { assertNear, seeded } from "./helpers.js";

test("arithmetic of points", () => {
  assert.deepEqual(plane.plus([1, 2], [3, 5]), [4, 7]);
  assert.deepEqual(plane.minus([1, 2], [3, 5]), [-2, -3]);
  assert.deepEqual(plane.times([1, 2], [3, 5]), [-7, 11]);
  assert.deepEqual(plane.flipped([1, 2]), [1, -2]);
  assert.equal(plane.dot([1, 2], [3, 5]), 13);
  assert.equal(plane.cross([1, 2], [3, 5]), -1);
  assertNear(plane.unit([3, -4]), [0.6, -0.8]);
});

test("angles go anticlockwise from the x axis, and are never negative", () => {
  assertNear(plane.heading(30), [Math.sqrt(3) / 2, 0.5]);
  assertNear(plane.angleOf([-1, 1]), 135);
  assertNear(plane.angleOf([0, -2]), 270);
  const random = seeded(1);
  for (let count = 0; count < 200; count += 1) {
    const angle = random.between(0, 360);
    assertNear(plane.angleOf(plane.heading(angle - 720)), angle);
  }
});

test("the distance to a segment is to its nearer end once the foot is off it", () => {
  const distanceFrom = (point) => plane.distanceToSegment(point, [0, 0], [10, 0]);
  assert.equal(distanceFrom([5, 2]), 2);
  assert.equal(distanceFrom([13, 4]), 5);
  assert.equal(distanceFrom([-5, -12]), 13);
  assert.equal(plane.distanceToSegment([4, 5], [1, 1], [1, 1]), 5);
});

test("the box around some points", () => {
  const box = plane.boxAround([
    [1, 7],
    [-3, 2],
    [5, 3],
  ]);
  assert.deepEqual(box, { middle: [1, 4.5], span: [8, 5] });
});

test("each pair comes once", () => {
  const pairs = plane.pairsOf(["a", "b", "c"]).map((pair) => pair.join(""));
  assert.deepEqual(pairs, ["ab", "ac", "bc"]);
});

test("the nearest item must be within reach, and the later one wins a tie", () => {
  assert.equal(plane.nearest([5, -2, 3], Math.abs, 2), -2);
  assert.equal(plane.nearest([5, -2, 3], Math.abs, 1.9), undefined);
  assert.equal(plane.nearest([2, -2], Math.abs, 9), -2);
  assert.equal(plane.nearest([], Math.abs, 9), undefined);
});

test("a typed number may have either decimal mark, and may be a fraction", () => {
  const read = { "1,5": 1.5, " 2.25 ": 2.25, "−3": -3, "35/80": 0.4375, "-1,5 / 0,5": -3 };
  for (const [text, value] of Object.entries(read)) assert.equal(plane.readNumber(text), value);
  for (const text of ["", " ", "1/", "/2", "1/0", "1/2/3", "1,2,3", "5 mm", "Infinity"]) {
    assert.equal(plane.readNumber(text), NaN, text);
  }
});

test("digits of a name become subscripts", () => {
  assert.equal(plane.subscripted("b_3"), "b₃");
  assert.equal(plane.subscripted("S10'"), "S₁₀'");
});
