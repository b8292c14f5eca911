// The editor of an instructor's own mechanism. The drawing is a hidden field of its form.

import { post } from "../answers/request.js";
import { byId, controlOf, data, find, targetOf } from "../dom.js";
import { distanceToSegment, minus, nearest, size } from "../plane.js";
import { Viewport } from "../viewport.js";
import { drawLinkage } from "./drawing.js";
import { Linkage } from "./linkage.js";
import { changeOf, showTables } from "./tables.js";

/** @import { Point } from "../plane.js" */
/** @import { Drag } from "../viewport.js" */
/** @import { Held, Template } from "./linkage.js" */

const SNAP = 12; // pixels
const PAUSE = 300; // milliseconds

const form = byId("editor", HTMLFormElement);
const paper = find(form, "[data-part=paper]", SVGSVGElement);
const field = controlOf(form, "drawing");
/** @param {string} name */
const part = (name) => find(form, `[data-part="${name}"]`, HTMLElement);
const tool = () => find(form, ".instruments :checked", HTMLInputElement);
/** Earlier texts of the field. @type {string[]} */
const done = [];
/** @type {string[]} */
const undone = [];
let linkage = new Linkage(JSON.parse(field.value));
/** @type {Held | null} */
let held = null;
/** @type {Point | null} */
let hover = null;
let surveys = 0;

const view = new Viewport(paper, {
  changed: paint,
  tapped: tap,
  grabbed: grab,
  hovered(at) {
    hover = at;
    if (held) paint();
  },
});
const reach = () => SNAP / view.zoom;

/**
 * To a millimetre, or to five when zoomed out.
 * @param {Point} at
 * @returns {Point}
 */
function rounded([x, y]) {
  const step = view.zoom > 2.5 ? 1 : 5;
  return [step * Math.round(x / step), step * Math.round(y / step)];
}

/** @param {Point} at */
function pointAt(at) {
  return nearest(
    Object.keys(linkage.points),
    (name) => size(minus(linkage.points[name], at)),
    reach(),
  );
}

/** @param {Point} at @param {string} [without] a point whose links are left out */
function linkAt(at, without) {
  const bars = linkage.bars.filter(([link]) => !without || !linkage.links[link].includes(without));
  return nearest(bars, ([, start, end]) => distanceToSegment(at, start, end), reach())?.[0];
}

/** @param {Point} at */
function blockAt(at) {
  const blocks = linkage.slides
    .map(({ block }) => block)
    .filter((block) => linkage.placesOf(block).length);
  return nearest(blocks, (block) => size(minus(linkage.placesOf(block)[0], at)), 2 * reach());
}

/** The point that is there, or else a new one. @param {Point} at */
function pointFor(at) {
  return pointAt(at) ?? linkage.addPoint(rounded(at));
}

function fit() {
  const places = Object.values(linkage.points);
  view.fit(places.length ? places : [[0, 0]], places.length > 1 ? 20 : 300);
}

/**
 * @typedef {object} Tool
 * @property {(at: Point) => Held | null} [hold] what a first tap holds, if the tool needs two
 * @property {(at: Point, held: Held) => void} finish what the last tap does
 */

/** @type {Record<string, Tool>} */
const TOOLS = {
  pivot: { finish: (at) => linkage.toggleFixed(pointFor(at)) },
  link: {
    hold(at) {
      const point = pointAt(at);
      return point ? { point, at: linkage.points[point] } : { at };
    },
    finish(at, { at: start }) {
      if (start && size(minus(at, start)) > reach())
        linkage.addLink([pointFor(start), pointFor(at)]);
    },
  },
  point: {
    hold(at) {
      const link = linkAt(at);
      return link ? { link } : null;
    },
    finish(at, { link }) {
      if (!link) return;
      const name = pointAt(at) ?? linkage.addPoint(linkage.onLineOf(link, rounded(at), reach()));
      if (!linkage.links[link].includes(name)) linkage.links[link].push(name);
    },
  },
  slider: {
    hold(at) {
      const point = pointAt(at);
      if (point) return { point, at: linkage.points[point] };
      const link = linkAt(at);
      return link ? { link, at } : null;
    },
    finish(at, first) {
      const ownPoint = first.link ? linkage.links[first.link][0] : first.point;
      linkage.addSlider(first, linkAt(at, ownPoint), at);
    },
  },
  crank: {
    finish(at) {
      const link = linkAt(at);
      if (link) linkage.renumber(link, "1");
    },
  },
  move: {
    hold(at) {
      const point = pointAt(at);
      return point ? { point } : null;
    },
    finish(at, { point }) {
      if (point) linkage.move(point, rounded(at));
    },
  },
  erase: {
    finish(at) {
      const point = pointAt(at);
      const link = blockAt(at) ?? linkAt(at);
      if (point) linkage.removePoint(point);
      else if (link) linkage.removeLink(link);
    },
  },
};

function paint() {
  drawLinkage(linkage, view, { held, rubber: held?.at && hover ? [held.at, hover] : null });
}

/** @param {Point} at */
function tap(at) {
  const { hold, finish } = TOOLS[tool().value];
  if (hold && !held) {
    held = hold(at);
  } else {
    finish(at, held ?? {});
    record();
  }
  paint();
}

/** @param {Point} at @returns {Drag | null} */
function grab(at) {
  const name = tool().value === "move" && pointAt(at);
  if (!name) return null;
  return (to, isLast) => {
    linkage.move(name, rounded(to));
    if (isLast) record();
    else paint();
  };
}

/** Writes the changed linkage into the field, as one step that can be undone. */
function record() {
  /** @type {Template} */
  const template = JSON.parse(field.value);
  const text = JSON.stringify({
    ...template,
    ranges: linkage.ranges,
    given: { ...template.given, ...linkage.given },
  });
  if (text !== field.value) {
    done.push(field.value);
    undone.length = 0;
  }
  show(text);
}

/** @param {string} text */
function show(text) {
  if (text !== field.value) form.dispatchEvent(new Event("input")); // so that leaving is guarded
  field.value = text;
  held = null;
  linkage = new Linkage(JSON.parse(text));
  part("undo").ariaDisabled = String(!done.length);
  part("redo").ariaDisabled = String(!undone.length);
  paper.classList.toggle("drags", tool().value === "move");
  part("help").textContent = data(tool(), "help");
  showTables(form, linkage);
  paint();
  surveys += 1;
  setTimeout(survey, PAUSE, surveys);
}

/** Asks the server about the drawing, unless it has changed again. @param {number} number */
async function survey(number) {
  if (number !== surveys) return;
  try {
    const response = await post(
      data(form, "survey"),
      new URLSearchParams({ drawing: field.value }),
      30,
    );
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const fragment = await response.text();
    if (number === surveys) part("survey").innerHTML = fragment;
  } catch {
    part("survey").textContent = data(form, "offline");
  }
}

/**
 * Undoes or redoes a change.
 * @param {string[]} from
 * @param {string[]} to
 */
function step(from, to) {
  const text = from.pop();
  if (text === undefined) return;
  to.push(field.value);
  show(text);
}

/** @type {Record<string, () => void>} */
const actions = {
  fit,
  undo: () => step(done, undone),
  redo: () => step(undone, done),
  closer: () => view.magnify(1.4),
  farther: () => view.magnify(1 / 1.4),
};
form.addEventListener("click", (event) => {
  const action = targetOf(event).closest("button")?.dataset.part;
  if (action) actions[action]?.();
});
form.addEventListener("change", (event) => {
  const target = targetOf(event);
  if (target.matches("[name=tool]")) return show(field.value);
  const make = target.closest("[data-table]") && changeOf(target, linkage);
  if (!make) return;
  make();
  record();
  if (!Object.values(linkage.points).every((at) => view.shows(at))) fit();
});
form.addEventListener("keydown", (event) => {
  const target = targetOf(event);
  if ((event.ctrlKey || event.metaKey) && event.code === "KeyZ" && target === paper)
    actions[event.shiftKey ? "redo" : "undo"]();
  if (event.key !== "Enter" || !target.closest("[data-table]")) return;
  event.preventDefault(); // it ends the cell, and does not send the form
  target.dispatchEvent(new Event("change", { bubbles: true }));
});
show(field.value);
fit();
