// A linkage as it is edited, in true millimetres. Whether it is a mechanism is for the server to say.

import { angleOf, cross, dot, heading, minus, plus, scaled, size, times, unit } from "../plane.js";

export const FRAME = "0";
const LETTERS = "ABCDEFGHKLMNQRSTUVW"; // P would give a second p on the plan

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

  placesOf(link) {
    return (this.links[link] ?? []).map((name) => this.points[name]).filter(Boolean);
  }

  /** Each as [link, start, end]. */
  get bars() {
    return Object.keys(this.links).filter((link) => link !== FRAME).flatMap((link) => {
      const own = this.placesOf(link);
      return own.flatMap((start, k) => own.slice(k + 1).map((end) => [link, start, end]));
    });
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
    if (guide && point) this.#aim(slide);
  }

  /** Turns the guide's link about its pivot, so that its line passes through the block's pin. */
  #aim(slide) {
    const [[pin], own] = [this.placesOf(slide.block), this.links[slide.guide]];
    const held = own.find((name) => this.links[FRAME].includes(name)) ?? own[0];
    const [start, other] = [this.points[held], this.points[own.find((name) => name !== held)]];
    if (!size(minus(pin, start))) return;
    slide.angle_deg = angleOf(minus(pin, start)) % 180;
    if (!other) return;
    const turn = heading(((slide.angle_deg - angleOf(minus(other, start)) + 450) % 180) - 90);
    for (const name of own) this.points[name] = plus(start, times(minus(this.points[name], start), turn));
  }

  /** A straight link stays straight, and a slot along its link stays along it. */
  move(name, at) {
    const isOn = (start, along, place) => Math.abs(cross(unit(along), minus(place, start))) < 0.01;
    const aimed = this.slides.filter(({ block, guide, angle_deg }) => {
      const [[pin], own] = [this.placesOf(block), this.placesOf(guide)];
      return guide !== FRAME && pin && own.length && own.slice(0, 2).every((place) => isOn(pin, heading(angle_deg), place));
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
    for (const slide of aimed) this.#aim(slide);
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
