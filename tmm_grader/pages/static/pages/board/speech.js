// The construction in words, for the lists and for a screen reader. The page has the sentences.

import { data, find } from "../dom.js";
import { angleOf, minus, size, subscripted, writeNumber } from "../plane.js";
import { angleFor, isLine } from "./geometry.js";

/** @import { Item, Kit } from "./geometry.js" */

export class Speech {
  /** @param {HTMLElement} root @param {Kit} kit */
  constructor(root, kit) {
    this.kit = kit;
    this.sentences = find(root, "[data-sentences]", HTMLElement);
  }

  /** @param {string} key @param {Record<string, string | number>} values */
  say(key, values = {}) {
    return data(this.sentences, key).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
  }

  /** @param {Item} item */
  point(item) {
    return item.names.map(subscripted).join(", ") || this.say("point", { number: item.number });
  }

  /**
   * The line that an item is, or along which it is laid off.
   * @param {Item} item
   * @param {Item[]} items
   */
  line({ move }, items) {
    if (move.do !== "join" && move.do !== "line" && move.do !== "vector") return "";
    const start = this.point(items[move.start]);
    if (move.do === "join") return this.say("join", { start, end: this.point(items[move.end]) });
    return this.say(move.turn % 180 ? "perpendicular" : "parallel", {
      start,
      along: subscripted(move.along),
    });
  }

  /** @param {string} along @param {number} turn */
  way(along, turn) {
    const angle = angleFor(this.kit, along, turn);
    return `${"→↗↑↖←↙↓↘"[Math.round(angle / 45) % 8]} ${Math.round(angle) % 360}°`;
  }

  /** @param {Item} one @param {Item} other */
  segment(one, other) {
    const arm = minus(other.at, one.at);
    const length = writeNumber(Number(size(arm).toFixed(1)), 7);
    const angle = Math.round(angleOf(arm)) % 360;
    return this.say("segment", { start: this.point(one), end: this.point(other), length, angle });
  }

  /**
   * A move, and where its point has come to be.
   * @param {Item} item
   * @param {Item[]} items
   */
  step(item, items) {
    const { move } = item;
    if (isLine(item)) return `${this.say("line", { line: this.line(item, items) })}.`;
    if (move.do === "name")
      return `${this.say("name", { number: move.start, name: subscripted(move.name) })}.`;
    return `${this.say(move.do, this.#details(item, items))}. ${this.segment(items[0], item)}.`;
  }

  /**
   * What goes into the sentence about a point.
   * @param {Item} item
   * @param {Item[]} items
   * @returns {Record<string, string>}
   */
  #details(item, items) {
    const { move } = item;
    switch (move.do) {
      case "vector":
        return {
          length: writeNumber(move.length),
          line: this.line(item, items),
          way: this.way(move.along, move.turn),
        };
      case "meet":
        return {
          one: this.line(items[move.one], items),
          other: this.line(items[move.other], items),
        };
      case "divide":
        return {
          start: this.point(items[move.start]),
          end: this.point(items[move.end]),
          ratio: writeNumber(move.ratio),
        };
      case "triangle":
        return {
          start: this.point(items[move.start]),
          end: this.point(items[move.end]),
          like: subscripted(move.like.join("")),
        };
      default:
        return {};
    }
  }
}
