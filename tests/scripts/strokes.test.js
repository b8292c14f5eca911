import assert from "node:assert/strict";
import { test } from "node:test";

import {
  circle,
  joinAnswer,
  passesNear,
  readStrokes,
  simplified,
  splitAnswer,
  writeStrokes,
} from "../../tmm_grader/pages/static/pages/answers/strokes.js";

test("words and strokes part as they were joined", () => {
  for (const words of ["", "Two\nlines\n", "a\n[sketch] of mine"]) {
    for (const strokes of ["", "M1,2 3,4M5,6 5,6"]) {
      assert.deepEqual(splitAnswer(joinAnswer(words, strokes)), { words, strokes });
    }
  }
});

test("strokes are written in whole numbers, on the paper", () => {
  const written = writeStrokes([
    [
      [-5, 1.6],
      [1200, 900],
    ],
  ]);
  assert.equal(written, "M0,2 1000,800");
  assert.equal(writeStrokes(readStrokes(written + written)), written + written);
});

test("a simplified stroke keeps its corner, a loop its shape, and a dot two points", () => {
  assert.equal(
    writeStrokes([simplified(readStrokes("M0,0 25,1 50,0 50,25 50,50")[0])]),
    "M0,0 50,0 50,50",
  );
  const loop = circle([300, 300], [400, 300]);
  assert.ok(loop.every((point) => passesNear(simplified(loop), point, 1.3)));
  assert.equal(writeStrokes([simplified([[7, 8]])]), "M7,8 7,8");
});

test("the eraser reaches a stroke between its points, but not beyond its end", () => {
  const [stroke] = readStrokes("M0,0 100,0");
  assert.ok(passesNear(stroke, [50, 10], 16));
  assert.ok(!passesNear(stroke, [120, 0], 16));
});
