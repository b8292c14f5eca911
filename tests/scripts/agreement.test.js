// The student sees the browser's construction and is marked on the server's, so they must agree.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

import { build, make, pointsOf } from "../../tmm_grader/pages/static/pages/board/geometry.js";
import { assertNear, KIT, randomConstruction, randomMove, seeded } from "./helpers.js";

const TOLERANCE = 1e-4; // millimetres; the board shows tenths

/** Runs a command of `server_board.py`. */
function askServer(command, cases = []) {
  const printed = execFileSync(".venv/bin/python", ["-m", "tests.scripts.server_board", command], {
    cwd: new URL("../..", import.meta.url),
    input: JSON.stringify(cases),
    maxBuffer: 2 ** 26,
  });
  return JSON.parse(printed);
}

function assertAllAgree(cases) {
  const replies = askServer("build", cases);
  cases.forEach(({ kit, moves }, place) => {
    const theirs = replies[place];
    assert.ok(theirs, `The server refuses ${JSON.stringify(moves)}`);
    const items = build(moves, kit);
    assert.equal(items.length, theirs.items.length);
    for (const item of items) {
      const their = theirs.items[item.number];
      assert.equal(their === null, item.move.do === "name");
      if (their) assertNear(item.at, their.at, TOLERANCE);
      if (item.along || their?.along) assertNear(item.along, their.along, 1e-6);
    }
    const named = pointsOf(items).flatMap((item) => item.names.map((name) => [name, item.at]));
    const [_pole, ...given] = named;
    assert.deepEqual(given.map(([name]) => name).sort(), Object.keys(theirs.named).sort());
    for (const [name, at] of given) assertNear(at, theirs.named[name], TOLERANCE);
  });
}

function opens({ kit, moves }) {
  try {
    build(moves, kit);
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

const keys = askServer("keys");
const kits = [KIT, ...keys.map((key) => key.kit)];

test("the right constructions of real problems", () => {
  assert.ok(keys.length >= 9);
  assertAllAgree(keys);
  for (const { kit, moves } of keys) {
    moves.forEach((move, count) => {
      assert.ok(make(move, build(moves.slice(0, count), kit), kit), "a student can make the move");
    });
  }
});

test("whatever the board lets a student draw, the server draws the same", () => {
  const random = seeded(5);
  const cases = Array.from({ length: 600 }, () => {
    const kit = random.oneOf(kits);
    return { kit, moves: randomConstruction(random, kit, 25) };
  });
  const kinds = new Set(cases.flatMap(({ moves }) => moves.map((move) => move.do)));
  assert.equal(kinds.size, 7);
  assertAllAgree(cases);
});

test("a saved construction opens on the board if the server can read it, and only then", () => {
  const random = seeded(6);
  const cases = [];
  while (cases.length < 1500) {
    const kit = random.oneOf(kits);
    const moves = randomConstruction(random, kit, 8);
    const move = randomMove(random, build(moves, kit), kit);
    // Whether two points coincide exactly is up to each side's rounding.
    if (move.do !== "join") cases.push({ kit, moves: [...moves, move] });
  }
  const isRead = askServer("build", cases).map((reply) => reply !== null);
  assert.deepEqual(new Set(isRead), new Set([true, false]));
  cases.forEach((one, place) => {
    assert.equal(opens(one), isRead[place], JSON.stringify(one.moves));
  });
});

test("constructions at the server's own limits open", () => {
  const nearlyAB = { name: "y", angle: 0.0002, through: [] }; // its sine is 3.5e-6
  const kit = { ...KIT, directions: [...KIT.directions, nearlyAB] };
  const lines = ["AB", "y"].map((along) => ({ do: "line", start: 0, along, turn: 0 }));
  assertAllAgree([
    { kit, moves: [...lines, { do: "meet", one: 1, other: 2 }] },
    { kit, moves: [{ do: "vector", start: 0, along: "AB", turn: 0, length: 10_000 }] },
  ]);
});
