// The linkage on the editor's paper.

import {
  cross,
  heading,
  minus,
  nearest,
  plus,
  ring,
  scaled,
  stroke,
  subscripted,
  times,
  words,
} from "../plane.js";
import { FRAME } from "./linkage.js";

/** @import { Point } from "../plane.js" */
/** @import { Viewport } from "../viewport.js" */
/** @import { Held, Linkage } from "./linkage.js" */

/** @type {Point[]} */
const BLOCK = [
  [-17, -11],
  [17, -11],
  [17, 11],
  [-17, 11],
  [-17, -11],
]; // all in pixels
/** @type {Point[]} */
const STAND = [
  [0, 0],
  [-9, 18],
  [9, 18],
  [0, 0],
];

/**
 * A hatched line.
 * @param {(corner: Point) => Point} place puts it on the screen
 * @param {number} half of its length
 */
function ground(place, half) {
  const hatches = Array.from({ length: half / 3 + 1 }, (_, k) =>
    stroke("found", place([6 * k - half, 0]), place([6 * k - half - 5, 6])),
  );
  return [stroke("thick", place([-half, 0]), place([half, 0])), ...hatches];
}

/**
 * @param {Linkage} linkage
 * @param {Viewport} view
 * @param {object} pointer
 * @param {Held | null} pointer.held
 * @param {Point[] | null} pointer.rubber a line from the first tap to the pointer
 */
export function drawLinkage(linkage, view, { held, rubber }) {
  const drawn = [];
  const written = [];
  for (const { block, guide, angle_deg } of linkage.slides) {
    const [pin] = linkage.placesOf(block);
    if (!pin) continue;
    /** @param {Point} corner */
    const place = (corner) => plus(view.toScreen(pin), times(corner, heading(-angle_deg)));
    drawn.push(
      stroke("thin", place([-60, 0]), place([60, 0])),
      stroke("thick joint", ...BLOCK.map(place)),
    );
    const start = nearest(
      linkage.placesOf(guide),
      (at) => Math.abs(cross(heading(angle_deg), minus(at, pin))),
      Infinity,
    );
    if (guide === FRAME) drawn.push(...ground((corner) => place(plus(corner, [0, 13])), 30));
    else if (start) drawn.push(stroke("thick", view.toScreen(start), view.toScreen(pin)));
    written.push(words("number", place([-26, -18]), block));
  }
  const numbered = new Set();
  for (const [link, ...ends] of linkage.bars) {
    const [start, end] = ends.map((at) => view.toScreen(at));
    drawn.push(stroke(held?.link === link ? "thick chosen" : "thick", start, end));
    if (!numbered.has(link))
      written.push(words("number", plus(scaled(start, 0.6), scaled(end, 0.4)), link));
    numbered.add(link);
  }
  for (const [name, place] of Object.entries(linkage.points)) {
    const at = view.toScreen(place);
    if (linkage.links[FRAME].includes(name)) {
      drawn.push(
        stroke("thick", ...STAND.map((corner) => plus(at, corner))),
        ...ground((corner) => plus(at, plus(corner, [0, 18])), 15),
      );
    }
    const joint = ring(held?.point === name ? "thick joint picked" : "thick joint", at, 5);
    joint.dataset.point = name;
    written.push(joint, words("name", plus(at, [14, -16]), subscripted(name)));
  }
  if (rubber) drawn.push(stroke("ghost", ...rubber.map((at) => view.toScreen(at))));
  view.element.replaceChildren(...view.grid(), ...drawn, ...written);
}
