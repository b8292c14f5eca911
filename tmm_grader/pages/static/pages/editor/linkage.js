// A linkage as it is edited, in true millimetres. Whether it is a mechanism is for the server to say.

import {
  angleOf,
  cross,
  distanceToSegment,
  dot,
  heading,
  minus,
  nearest,
  pairsOf,
  plus,
  scaled,
  size,
  times,
  unit,
} from "../plane.js";

/** @import { Point } from "../plane.js" */

/** @typedef {{block: string, guide: string, angle_deg: number}} Slide */

/**
 * @typedef {object} Template a mechanism as the server stores it, in metres
 * @property {{points: Record<string, Point>, links: Record<string, string[]>, slides?: Slide[]}} given
 * @property {Record<string, [number, number]>} [ranges]
 */

/**
 * @typedef {object} Held what the first of an instrument's two taps took
 * @property {string} [point]
 * @property {string} [link]
 * @property {Point} [at] where a line to the second tap starts
 */

export const FRAME = "0";
const LETTERS = "ABCDEFGHKLMNQRSTUVW"; // P would give a second p on the plan

/** @param {Point} start @param {Point} along @param {Point} place */
function isOnLine(start, along, place) {
  return Math.abs(cross(unit(along), minus(place, start))) < 0.01;
}

/**
 * The shift along `way` that takes a line through the pin. None, if the line runs that way too.
 * @param {Point} pin
 * @param {Point} start
 * @param {Point} along
 * @param {Point} way
 */
function shiftOnto(pin, start, along, way) {
  const slope = cross(along, way);
  return scaled(way, Math.abs(slope) < 0.05 ? 0 : cross(along, minus(pin, start)) / slope);
}

/**
 * The least turn about `pivot`, in degrees, that takes a line through the pin. None, if it cannot
 * reach.
 * @param {Point} pin
 * @param {Point} start
 * @param {Point} along
 * @param {Point} pivot
 */
function turnOnto(pin, start, along, pivot) {
  const arm = minus(pin, pivot);
  const forward = dot(along, arm) < 0 ? scaled(along, -1) : along;
  const lean = Math.asin(cross(forward, minus(start, pivot)) / size(arm));
  return Number.isNaN(lean) ? 0 : angleOf(arm) - (lean * 180) / Math.PI - angleOf(forward);
}

export class Linkage {
  /** @param {Template} template */
  constructor({ given, ranges = {} }) {
    this.ranges = ranges;
    this.points = Object.fromEntries(
      Object.entries(given.points).map(([name, at]) => [name, scaled(at, 1000)]),
    );
    /** The names of each link's points. @type {Record<string, string[]>} */
    this.links = { [FRAME]: [], ...structuredClone(given.links) };
    this.slides = structuredClone(given.slides ?? []);
  }

  get given() {
    const points = Object.entries(this.points).map(([name, at]) => [
      name,
      at.map((value) => Number((value / 1000).toFixed(9))),
    ]);
    return { points: Object.fromEntries(points), links: this.links, slides: this.slides };
  }

  /** A table may list a point for a link before that point has a place. @param {string} link */
  #placed(link) {
    return (this.links[link] ?? []).filter((name) => name in this.points);
  }

  /** @param {string} link */
  placesOf(link) {
    return this.#placed(link).map((name) => this.points[name]);
  }

  /** Each as its link, start and end. @returns {[string, Point, Point][]} */
  get bars() {
    /** @type {[string, Point, Point][]} */
    const bars = [];
    for (const link of Object.keys(this.links)) {
      if (link === FRAME) continue;
      for (const [start, end] of pairsOf(this.placesOf(link))) bars.push([link, start, end]);
    }
    return bars;
  }

  /** Gives it the first free name of A, B, … W, A1, B1, …, and returns that. @param {Point} at */
  addPoint(at) {
    for (let count = 0; ; count += 1) {
      const name = LETTERS[count % LETTERS.length] + (Math.floor(count / LETTERS.length) || "");
      if (name in this.points) continue;
      this.points[name] = at;
      return name;
    }
  }

  /** @param {string[]} points */
  addLink(points) {
    let number = 1;
    while (number in this.links) number += 1;
    this.links[number] = points;
    return String(number);
  }

  /** @param {string} name */
  toggleFixed(name) {
    const frame = this.links[FRAME];
    this.links[FRAME] = frame.includes(name)
      ? frame.filter((one) => one !== name)
      : [...frame, name];
  }

  /**
   * The foot of a place on the link's line, if it is within reach of that.
   * @param {string} link
   * @param {Point} at
   * @param {number} reach
   */
  onLineOf(link, at, reach) {
    const [start, end] = this.placesOf(link);
    if (!end) return at;
    const along = unit(minus(end, start));
    return Math.abs(cross(along, minus(at, start))) > reach
      ? at
      : plus(start, scaled(along, dot(along, minus(at, start))));
  }

  /**
   * A link that slides, or a new block on a pin. On the frame if `guide` is not a link.
   * @param {Held} held
   * @param {string | undefined} guide
   * @param {Point} towards
   */
  addSlider({ point, link, at }, guide, towards) {
    const block = point ? this.addLink([point]) : link;
    if (!block || !at) return;
    const angle = (Math.round(angleOf(minus(towards, at)) / 15) * 15) % 180;
    const slide = { block, guide: guide ?? FRAME, angle_deg: angle };
    this.slides.push(slide);
    if (!guide || !point) return;
    const tapped = nearest(
      pairsOf(this.#placed(guide)),
      ([start, end]) => distanceToSegment(towards, this.points[start], this.points[end]),
      Infinity,
    );
    if (tapped) this.#aim(slide, tapped);
  }

  /**
   * Brings the slot, a bar of the guide's link, to the block's pin. That link slides if it can, and
   * else turns.
   * @param {Slide} slide
   * @param {string[]} slot names of its points
   */
  #aim(slide, slot) {
    const [pin] = this.placesOf(slide.block);
    const own = this.#placed(slide.guide);
    const [start, end] = slot.map((name) => this.points[name]);
    const along =
      end && size(minus(end, start)) ? unit(minus(end, start)) : heading(slide.angle_deg);
    const way = this.slides.find(({ block }) => block === slide.guide);
    const fixed = own.find((name) => this.links[FRAME].includes(name));
    const pivot = fixed ? this.points[fixed] : start;
    /** @type {Point} */
    const shift = way ? shiftOnto(pin, start, along, heading(way.angle_deg)) : [0, 0];
    const turn = way ? 0 : turnOnto(pin, start, along, pivot);
    for (const name of own)
      this.points[name] = plus(
        plus(pivot, shift),
        times(minus(this.points[name], pivot), heading(turn)),
      );
    slide.angle_deg = (angleOf(along) + turn + 360) % 180;
  }

  /**
   * A straight link stays straight, and a slot along its link stays along it.
   * @param {string} name
   * @param {Point} at
   */
  move(name, at) {
    const slots = this.slides.flatMap((slide) => {
      const [pin] = this.placesOf(slide.block);
      const own = this.#placed(slide.guide);
      const slot = pin
        ? own.filter((one) => isOnLine(pin, heading(slide.angle_deg), this.points[one]))
        : [];
      return slide.guide !== FRAME && slot.length && slot.length >= Math.min(2, own.length)
        ? [{ slide, slot }]
        : [];
    });
    for (const [link, own] of Object.entries(this.links)) {
      const others = own.filter((one) => one !== name && one in this.points);
      if (link === FRAME || !own.includes(name) || others.length < 2) continue;
      const start = this.points[others.find((one) => this.links[FRAME].includes(one)) ?? others[0]];
      const before = minus(this.points[name], start);
      const after = minus(at, start);
      if (
        !size(before) ||
        !size(after) ||
        !others.every((one) => isOnLine(start, before, this.points[one]))
      )
        continue;
      for (const one of others)
        this.points[one] = plus(
          start,
          scaled(unit(after), dot(unit(before), minus(this.points[one], start))),
        );
    }
    this.points[name] = at;
    for (const { slide, slot } of slots) this.#aim(slide, slot);
  }

  /**
   * The keys of the ranges have the names of points and links in them.
   * @param {string[]} kinds of range
   * @param {(name: string) => string} change
   */
  #rekey(kinds, change) {
    /** @param {string[]} words of a key */
    const changed = ([kind, ...names]) =>
      [kind, ...(kinds.includes(kind) ? names.map(change) : names)].join(" ");
    this.ranges = Object.fromEntries(
      Object.entries(this.ranges).map(([key, ends]) => [changed(key.split(" ")), ends]),
    );
  }

  /**
   * Swaps the numbers, if both are in use.
   * @param {string} link
   * @param {string} other
   */
  renumber(link, other) {
    /** @param {string} one */
    const swapped = (one) => ({ [link]: other, [other]: link })[one] ?? one;
    this.links = Object.fromEntries(
      Object.entries(this.links).map(([one, points]) => [swapped(one), points]),
    );
    for (const slide of this.slides)
      [slide.block, slide.guide] = [swapped(slide.block), swapped(slide.guide)];
    this.#rekey(["e"], swapped);
  }

  /** @param {string} name @param {string} other */
  rename(name, other) {
    this.points = Object.fromEntries(
      Object.entries(this.points).map(([one, at]) => [one === name ? other : one, at]),
    );
    for (const link in this.links)
      this.links[link] = this.links[link].map((one) => (one === name ? other : one));
    this.#rekey(["l", "x", "y"], (one) => (one === name ? other : one));
  }

  /** @param {string} link */
  removeLink(link) {
    const blocks = this.slides.filter((slide) => slide.guide === link).map((slide) => slide.block);
    const own = this.links[link] ?? [];
    this.slides = this.slides.filter((slide) => slide.block !== link && slide.guide !== link);
    delete this.links[link];
    for (const block of blocks) if (this.links[block]?.length < 2) this.removeLink(block);
    for (const name of own)
      if (!Object.values(this.links).flat().includes(name)) delete this.points[name];
  }

  /** @param {string} name */
  removePoint(name) {
    delete this.points[name];
    for (const [link, own] of Object.entries(this.links)) {
      if (!own.includes(name) || !(link in this.links)) continue;
      this.links[link] = own.filter((one) => one !== name);
      if (link !== FRAME && own.length < 3) this.removeLink(link);
    }
  }
}
