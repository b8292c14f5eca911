// A linkage as it is edited, in true millimetres. Whether it is a mechanism is for the server to say.

import { angleOf, cross, distanceToSegment, dot, heading, minus, nearest, plus, scaled, size, times, unit } from "../plane.js";

export const FRAME = "0";
const LETTERS = "ABCDEFGHKLMNQRSTUVW"; // P would give a second p on the plan

const pairsOf = (items) => items.flatMap((one, k) => items.slice(k + 1).map((other) => [one, other]));

/** The shift along `way` that takes a line through the pin. None, if the line runs that way too. */
function shiftOnto(pin, start, along, way) {
  const slope = cross(along, way);
  return scaled(way, Math.abs(slope) < 0.05 ? 0 : cross(along, minus(pin, start)) / slope);
}

/** The least turn about `pivot`, in degrees, that takes a line through the pin. None, if it cannot reach. */
function turnOnto(pin, start, along, pivot) {
  const arm = minus(pin, pivot);
  const forward = dot(along, arm) < 0 ? scaled(along, -1) : along;
  const lean = Math.asin(cross(forward, minus(start, pivot)) / size(arm));
  return Number.isNaN(lean) ? 0 : angleOf(arm) - (lean * 180) / Math.PI - angleOf(forward);
}

export class Linkage {
  /** @param {object} template its `given` is of the velocity-plan family */
  constructor({ given, ranges = {} }) {
    this.ranges = ranges;
    this.points = Object.fromEntries(Object.entries(given.points).map(([name, at]) => [name, scaled(at, 1000)]));
    this.links = { [FRAME]: [], ...structuredClone(given.links) };
    this.slides = structuredClone(given.slides ?? []);
  }

  get given() {
    const points = Object.entries(this.points).map(([name, at]) => [name, at.map((value) => Number((value / 1000).toFixed(9)))]);
    return { points: Object.fromEntries(points), links: this.links, slides: this.slides };
  }

  /** A table may list a point for a link before that point has a place. */
  #placed(link) {
    return (this.links[link] ?? []).filter((name) => name in this.points);
  }

  placesOf(link) {
    return this.#placed(link).map((name) => this.points[name]);
  }

  /** Each as [link, start, end]. */
  get bars() {
    return Object.keys(this.links).filter((link) => link !== FRAME).flatMap((link) => pairsOf(this.placesOf(link)).map((ends) => [link, ...ends]));
  }

  addPoint(at) {
    const free = Array.from({ length: 99 }, (_, k) => LETTERS[k % LETTERS.length] + (Math.floor(k / LETTERS.length) || ""));
    const name = free.find((one) => !(one in this.points));
    this.points[name] = at;
    return name;
  }

  addLink(points) {
    let number = 1;
    while (number in this.links) number += 1;
    this.links[number] = points;
    return String(number);
  }

  toggleFixed(name) {
    const frame = this.links[FRAME];
    this.links[FRAME] = frame.includes(name) ? frame.filter((one) => one !== name) : [...frame, name];
  }

  /** The foot of a place on the link's line, if it is within reach of that. */
  onLineOf(link, at, reach) {
    const [start, end] = this.placesOf(link);
    if (!end) return at;
    const along = unit(minus(end, start));
    return Math.abs(cross(along, minus(at, start))) > reach ? at : plus(start, scaled(along, dot(along, minus(at, start))));
  }

  /** A link that slides, or a new block on a pin. On the frame if `guide` is not a link. */
  addSlider({ point, link, at }, guide, towards) {
    const slide = { block: link ?? this.addLink([point]), guide: guide ?? FRAME };
    slide.angle_deg = (Math.round(angleOf(minus(towards, at)) / 15) * 15) % 180;
    this.slides.push(slide);
    if (!guide || !point) return;
    const tapped = nearest(pairsOf(this.#placed(guide)), (ends) => distanceToSegment(towards, ...ends.map((name) => this.points[name])), Infinity);
    this.#aim(slide, tapped);
  }

  /** Brings the slot, a bar of the guide's link, to the block's pin. That link slides if it can, and else turns. */
  #aim(slide, slot) {
    const [[pin], own] = [this.placesOf(slide.block), this.#placed(slide.guide)];
    const [start, end] = slot.map((name) => this.points[name]);
    const along = end && size(minus(end, start)) ? unit(minus(end, start)) : heading(slide.angle_deg);
    const way = this.slides.find(({ block }) => block === slide.guide);
    const pivot = this.points[own.find((name) => this.links[FRAME].includes(name))] ?? start;
    const [shift, turn] = way ? [shiftOnto(pin, start, along, heading(way.angle_deg)), 0] : [[0, 0], turnOnto(pin, start, along, pivot)];
    for (const name of own) this.points[name] = plus(plus(pivot, shift), times(minus(this.points[name], pivot), heading(turn)));
    slide.angle_deg = (angleOf(along) + turn + 360) % 180;
  }

  /** A straight link stays straight, and a slot along its link stays along it. */
  move(name, at) {
    const isOn = (start, along, place) => Math.abs(cross(unit(along), minus(place, start))) < 0.01;
    const slots = this.slides.flatMap((slide) => {
      const [[pin], own] = [this.placesOf(slide.block), this.#placed(slide.guide)];
      const slot = pin ? own.filter((one) => isOn(pin, heading(slide.angle_deg), this.points[one])) : [];
      return slide.guide !== FRAME && slot.length && slot.length >= Math.min(2, own.length) ? [[slide, slot]] : [];
    });
    for (const [link, own] of Object.entries(this.links)) {
      const others = own.filter((one) => one !== name && one in this.points);
      if (link === FRAME || !own.includes(name) || others.length < 2) continue;
      const start = this.points[others.find((one) => this.links[FRAME].includes(one)) ?? others[0]];
      const [before, after] = [minus(this.points[name], start), minus(at, start)];
      if (!size(before) || !size(after) || !others.every((one) => isOn(start, before, this.points[one]))) continue;
      for (const one of others) this.points[one] = plus(start, scaled(unit(after), dot(unit(before), minus(this.points[one], start))));
    }
    this.points[name] = at;
    for (const [slide, slot] of slots) this.#aim(slide, slot);
  }

  /** The keys of the ranges have the names of points and links in them. */
  #rekey(kinds, change) {
    const changed = ([kind, ...names]) => [kind, ...(kinds.includes(kind) ? names.map(change) : names)].join(" ");
    this.ranges = Object.fromEntries(Object.entries(this.ranges).map(([key, ends]) => [changed(key.split(" ")), ends]));
  }

  /** Swaps the numbers, if both are in use. */
  renumber(link, other) {
    const swapped = (one) => ({ [link]: other, [other]: link })[one] ?? one;
    this.links = Object.fromEntries(Object.entries(this.links).map(([one, points]) => [swapped(one), points]));
    for (const slide of this.slides) [slide.block, slide.guide] = [swapped(slide.block), swapped(slide.guide)];
    this.#rekey(["e"], swapped);
  }

  rename(name, other) {
    this.points = Object.fromEntries(Object.entries(this.points).map(([one, at]) => [one === name ? other : one, at]));
    for (const link in this.links) this.links[link] = this.links[link].map((one) => (one === name ? other : one));
    this.#rekey(["l", "x", "y"], (one) => (one === name ? other : one));
  }

  removeLink(link) {
    const blocks = this.slides.filter((slide) => slide.guide === link).map((slide) => slide.block);
    const own = this.links[link] ?? [];
    this.slides = this.slides.filter((slide) => slide.block !== link && slide.guide !== link);
    delete this.links[link];
    for (const block of blocks) if (this.links[block]?.length < 2) this.removeLink(block);
    for (const name of own) if (!Object.values(this.links).flat().includes(name)) delete this.points[name];
  }

  removePoint(name) {
    delete this.points[name];
    for (const [link, own] of Object.entries(this.links)) {
      if (!own.includes(name) || !(link in this.links)) continue;
      this.links[link] = own.filter((one) => one !== name);
      if (link !== FRAME && own.length < 3) this.removeLink(link);
    }
  }
}
